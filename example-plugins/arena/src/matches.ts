import {
  EntityDamageByEntityEvent,
  EventHandler,
  GameEvent,
  injectable,
  Player,
  PlayerChangedWorldEvent,
  PlayerQuitEvent,
  Scheduler,
  Server,
  type World,
} from "pailkit";
import { TEMPLATE } from "./floor.js";
import { Match } from "./match.js";
import { Scores } from "./scores.js";
import { MatchScreen } from "./screen.js";
import { Settings } from "./settings.js";

/** A match is over, and its players are back. */
export class MatchEndEvent extends GameEvent {}

/** The matches that are running, each in a world of its own. */
@injectable()
export class Matches {
  private readonly running = new Map<World, Match>();
  private count = 0;

  constructor(
    private readonly server: Server,
    private readonly scheduler: Scheduler,
    private readonly settings: Settings,
    private readonly scores: Scores,
  ) {}

  has(player: Player): boolean {
    return this.running.has(player.world);
  }

  /** Resolves when the match is over. If the plugin is disabled first, its worlds go with it. */
  async play(players: readonly Player[]): Promise<void> {
    const { worlds, events } = this.server;
    const world = await worlds.create(`${TEMPLATE}-${++this.count}`, { template: TEMPLATE });
    const screen = new MatchScreen(this.server, world);
    const match = new Match(world, this.scheduler, this.settings, this.scores, screen);
    this.running.set(world, match);
    try {
      await match.play(players);
    } finally {
      this.running.delete(world);
      screen.remove();
      await worlds.delete(world); // everyone in it goes back to where they came from
    }
    events.call(new MatchEndEvent());
  }

  say(text: string): void {
    for (const match of this.running.values()) match.say(text);
  }

  @EventHandler()
  onQuit({ player }: PlayerQuitEvent): void {
    this.running.get(player.world)?.forget(player);
  }

  @EventHandler()
  onChangedWorld({ player, from }: PlayerChangedWorldEvent): void {
    this.running.get(from)?.forget(player);
  }

  @EventHandler({ ignoreCancelled: true })
  onHit(event: EntityDamageByEntityEvent): void {
    const { attacker, entity } = event;
    const match = this.running.get(entity.world);
    if (!match || !(attacker instanceof Player) || !(entity instanceof Player)) return;
    // A hit of 0 hurts nobody, and still shields its target from the next for half a second.
    if (match.shove(attacker, entity)) event.amount = 0;
    else event.cancel();
  }
}
