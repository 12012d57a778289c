import type { Entity } from "../../api/world/entity.js";
import type { Location } from "../../api/world/location.js";
import { MIN_Y } from "../../protocol/world.js";
import { isEnterable } from "../destination.js";
import { PlayerDeathEvent, PlayerRespawnEvent } from "../entity-events.js";
import { VOID_Y } from "../physics/ground.js";
import { dropsOf, loseItems } from "./drops.js";
import type { PlayerEntity } from "./player-entity.js";

/** Takes a player from a blow to their respawn, whatever the handlers do on the way. */
export class DeathSequence {
  /** How many blows and deaths are under way, one inside another. */
  #depth = 0;
  #wasTeleported = false;
  #respawn: PlayerRespawnEvent | null = null;

  constructor(private readonly player: PlayerEntity) {}

  /** While it is true, a player who is kicked must not be saved yet. */
  get underWay(): boolean {
    return this.#depth > 0;
  }

  /** Runs what may end in a death. */
  during<T>(run: () => T): T {
    this.#depth++;
    try {
      return run();
    } finally {
      if (--this.#depth === 0) this.#wasTeleported = false;
      // Kicked by a handler of the void's damage, they would meet it again at each join.
      const { removed, spectating, location } = this.player;
      if (removed && !spectating && location.y < VOID_Y)
        this.player.place(respawnOf(this.player, "void"));
    }
  }

  /** A handler's teleport holds: it becomes the place of the respawn. */
  teleporting(to: Location): void {
    this.#wasTeleported = this.underWay;
    if (this.#respawn && isEnterable(to)) this.#respawn.location = to;
  }

  /** `revive` gives back the health and ends the effects. */
  die(cause: string, killer: Entity | null, revive: () => void): void {
    const { player } = this;
    const { location, isolation, context } = player;
    const death = new PlayerDeathEvent(player, cause, killer, () => dropsOf(player));
    // A handler that sends them out of an isolated world brings this forward, so their own items are safe.
    isolation.unfinished = () => {
      isolation.unfinished = null;
      player.epoch++;
      // A handler that reads the list later must not be given the items of the other side.
      void death.drops;
      revive();
      loseItems(player, death, location);
    };
    const mayBeHidden = player.rules !== null;
    context.host.events.call(death);
    // A kick forgets from whom they were hidden.
    if (death.deathMessage && (player.present || !mayBeHidden))
      context.host.announceDeath(death.deathMessage, player, killer);
    isolation.unfinished?.();

    const choose = (): Location =>
      this.#wasTeleported || !location.world.loaded ? player.location : respawnOf(player, cause);
    const to = player.present ? this.#ask(choose()) : null;
    player.forceTo(to && isEnterable(to) ? to : choose());
  }

  #ask(proposed: Location): Location {
    const event = (this.#respawn = new PlayerRespawnEvent(this.player, proposed));
    this.player.context.host.events.call(event);
    this.#respawn = null;
    return event.location;
  }
}

/**
 * Where a dead player comes back unless a handler says otherwise. One who fell out of the world is
 * not put over the void again, where they would die without end.
 */
function respawnOf(player: PlayerEntity, cause: string): Location {
  const spawn = player.world.loaded ? player.world.spawnLocation : player.returnLocation;
  if (cause !== "void" || player.allowFlight) return spawn;
  const choices = [spawn, player.returnLocation, player.context.defaultWorld.spawnLocation];
  return choices.find(hasGround) ?? spawn;
}

function hasGround({ world, x, y, z }: Location): boolean {
  for (let at = Math.min(y, world.highestBlockY(x, z) ?? -Infinity); at >= MIN_Y; at--) {
    if (world.getBlock({ x, y: at, z }).solid) return true;
  }
  return false;
}
