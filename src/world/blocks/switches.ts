import { facingOf, sideAt, turned } from "../../minecraft/blocks/faces.js";
import { switchOf, type Switch } from "../../minecraft/blocks/switches.js";
import { findOtherHalf } from "../../minecraft/placing/neighbors.js";
import type { Position } from "../../protocol/world.js";
import type { LiveWorld } from "../live-world.js";
import type { PlayerEntity } from "../players/player-entity.js";
import { change, sourceOf } from "./editing.js";
import { isStandingOn } from "./stepping.js";

/** How far the game's sounds carry. */
const EARSHOT = 16;

/** A button or a plate that is down. */
interface Pressed {
  readonly at: Position;
  readonly type: string;
  readonly by: PlayerEntity;
  due: number;
}

/** Moves one world's doors, buttons and plates, under the rule `interactiveBlocks`. */
export class Switches {
  readonly #pressed = new Map<string, Pressed>();

  constructor(private readonly world: LiveWorld) {}

  /** Opens, closes or presses a block. `isPredicted` says that the player's client has played the sound. */
  operate(player: PlayerEntity, at: Position, isPredicted = false): void {
    const { world } = this;
    const block = world.getBlock(at);
    const kind = switchOf(block.type);
    if (!kind || !world.rules.interactiveBlocks) return;
    const isOn = Boolean(block.states[kind.state]);
    if (kind.ticks > 0) {
      const key = `${at.x} ${at.y} ${at.z}`;
      // One that a crash or a map left down gets its timer here.
      if (!isOn || !this.#pressed.has(key))
        this.#pressed.set(key, {
          at,
          type: block.type,
          by: player,
          due: world.context.tick + kind.ticks,
        });
      world.context.ticking.add(this);
      if (isOn) return;
    }
    const ahead = sideAt(player.location.yaw);
    // A gate swings away from whoever opens it.
    if (!isOn && block.type.endsWith("_gate") && facingOf(block) === turned(ahead, 2))
      world.setBlock(at, block.with({ facing: ahead }));
    // The game leaves a lever's click to the server.
    this.#move(at, kind, !isOn, player, isPredicted && block.type !== "lever");
  }

  tick(): void {
    const { context, loaded } = this.world;
    for (const [key, pressed] of this.#pressed) {
      if (loaded && pressed.due > context.tick) continue;
      const isHeld =
        loaded && this.world.playerBodies.some((player) => isStandingOn(player, pressed.at));
      if (isHeld) pressed.due += switchOf(pressed.type)!.ticks;
      else this.#release(key, pressed);
    }
    if (this.#pressed.size === 0) context.ticking.delete(this);
  }

  /** Call it before the world's last save, or they would be down when it is opened again. */
  releaseAll(): void {
    for (const [key, pressed] of this.#pressed) this.#release(key, pressed);
  }

  #release(key: string, { at, type, by }: Pressed): void {
    this.#pressed.delete(key);
    const kind = switchOf(type)!;
    const block = this.world.loaded ? this.world.getBlock(at) : null;
    if (block?.type === type && block.states[kind.state]) this.#move(at, kind, false, by, false);
  }

  #move(at: Position, kind: Switch, on: boolean, by: PlayerEntity, skipsMover: boolean): void {
    const { world } = this;
    const states = { [kind.state]: kind.state === "power" ? Number(on) : on };
    const other = findOtherHalf(at, sourceOf(world));
    change(world, at, world.getBlock(at).with(states));
    if (other) change(world, other.at, other.block.with(states));

    const middle = { x: at.x + 0.5, y: at.y + 0.5, z: at.z + 0.5 };
    const index = on ? 0 : 1;
    const options = {
      at: middle,
      volume: kind.volume,
      pitch: kind.pitches[index],
      category: "block",
    } as const;
    for (const listener of world.playerBodies) {
      const hears = listener === by ? !skipsMover : by.isVisibleTo(listener);
      if (hears && listener.location.distanceTo(middle) <= EARSHOT)
        listener.playSound(kind.sounds[index], options);
    }
  }
}
