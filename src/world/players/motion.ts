import type { Location } from "../../api/world/location.js";
import { inRange } from "../../common/checks.js";
import { NORMAL_ATTRIBUTES, type PlayerAttributes } from "../../protocol/bodies.js";
import type { Position } from "../../protocol/world.js";
import { refereeOf } from "../fair-play/referee.js";
import { STILL, toVelocity } from "../physics/knockback.js";
import { followFall } from "./falling.js";
import type { PlayerEntity } from "./player-entity.js";

const MAX_SPEED = 10;
/** A client that has sent no move for longer than this is standing still. */
const STALE_TICKS = 2;

/** How a player moves. Their client does the physics, and the server follows and nudges it. */
export class PlayerMotion {
  sprinting = false;
  /** A sprint gives one harder hit, and must then be started again. */
  sprintSpent = false;
  /** How far they have dropped since they last stood or rose. It is kept only where a rule needs it. */
  fallen = 0;
  #walkSpeed = 1;
  #flySpeed = 1;
  #velocity = STILL;
  #velocityAt = 0;
  #isPushed = false;
  #shown: PlayerAttributes = NORMAL_ATTRIBUTES;

  constructor(private readonly player: PlayerEntity) {}

  /** The last move, or the velocity that was set since. */
  get velocity(): Position {
    return this.player.context.tick - this.#velocityAt > STALE_TICKS ? STILL : this.#velocity;
  }

  set velocity(wanted: Position) {
    const { player } = this;
    const velocity = toVelocity(wanted);
    this.#remember(velocity, true);
    player.budget.allow(velocity, player.context.clock);
    refereeOf(player)?.moves.pushed(velocity);
    player.deliver({ type: "velocity", ...velocity }, null);
  }

  /** As in the game, a push adds to an earlier push and to a fall, but not to walking. */
  get momentum(): Position {
    if (this.#isPushed) return this.velocity;
    return this.player.onGround
      ? STILL
      : { x: 0, y: Math.max(-4, Math.min(1, this.velocity.y)), z: 0 };
  }

  get walkSpeed(): number {
    return this.#walkSpeed;
  }

  set walkSpeed(speed: number) {
    this.#walkSpeed = inRange(speed, "walkSpeed", 0, MAX_SPEED);
    this.showAttributes();
  }

  get flySpeed(): number {
    return this.#flySpeed;
  }

  set flySpeed(speed: number) {
    this.#flySpeed = inRange(speed, "flySpeed", 0, MAX_SPEED);
    this.showAttributes();
  }

  /** Call it after the player was put where they moved to. It may hurt them. */
  moved(from: Location, to: Location): void {
    this.#remember({ x: to.x - from.x, y: to.y - from.y, z: to.z - from.z }, false);
    const { fallDamage, armor } = to.world.rules;
    if (fallDamage || armor) followFall(this.player, from, to);
    else this.fallen = 0;
  }

  teleported(): void {
    this.fallen = 0;
    this.#velocity = STILL;
  }

  showAttributes(): void {
    const now = {
      walkSpeed: this.#walkSpeed,
      flySpeed: this.#flySpeed,
      absorption: this.player.absorption,
    };
    const names = Object.keys(now) as (keyof PlayerAttributes)[];
    if (names.every((name) => now[name] === this.#shown[name])) return;
    this.#shown = now;
    this.player.deliver({ type: "attributes", ...now }, null);
  }

  #remember(velocity: Position, isPushed: boolean): void {
    this.#velocity = velocity;
    this.#velocityAt = this.player.context.tick;
    this.#isPushed = isPushed;
  }
}
