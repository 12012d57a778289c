import { bodyAt, shifted, type Aabb, type BlockLookup } from "../../../src/protocol/shapes";
import type { Bounds, Pose, Position } from "../../../src/protocol/world";
import { isFree, keepToEdge, slide } from "./collide";
import {
  blockAt,
  eachBlockIn,
  fluidOf,
  immersion,
  isClimbing,
  slipperinessOf,
  SNARES,
} from "./surroundings";

const WIDTH = 0.6;
const GRAVITY = 0.08;
const JUMP_SPEED = Math.fround(0.42);
const LADDER_SPEED = 0.15;
const RADIANS = Math.PI / 180;
/** Ticks between the jumps of a key that is held. */
const JUMP_DELAY = 10;
const STANCES = {
  standing: { height: 1.8, eyes: 1.62 },
  sneaking: { height: 1.5, eyes: 1.27 },
  swimming: { height: 0.6, eyes: 0.4 },
} as const;

/** What the player asks for in one tick. `forward` and `right` run from -1 to 1. */
export interface Input {
  readonly forward: number;
  readonly right: number;
  readonly jump: boolean;
  readonly sneak: boolean;
  readonly sprint: boolean;
}

/** All else that decides a step. */
export interface Conditions {
  readonly blocks: BlockLookup;
  readonly bounds: Bounds | null;
  readonly walkSpeed: number;
  readonly flySpeed: number;
  readonly spectating: boolean;
  /** Drawing a bow or eating. */
  readonly usingItem: boolean;
  readonly tooHungryToSprint: boolean;
  /** The level of an effect, or of an enchantment on the armour. 0 for none. */
  levelOf(id: string): number;
}

/** A player's body, which moves by Java Edition's rules. Each `step` is one tick. */
export class Body implements Pose {
  x = 0;
  y = 0;
  z = 0;
  yaw = 0;
  pitch = 0;
  velocity = { x: 0, y: 0, z: 0 };
  onGround = false;
  flying = false;
  sprinting = false;
  stance: keyof typeof STANCES = "standing";
  #swimming = false;
  #hitWall = false;
  /** A wall that is only brushed does not end a sprint. */
  #ranIntoWall = false;
  #jumpDelay = 0;
  #snare: readonly [number, number] | undefined;

  get pose(): Pose {
    return { x: this.x, y: this.y, z: this.z, yaw: this.yaw, pitch: this.pitch };
  }

  get eyeHeight(): number {
    return STANCES[this.stance].eyes;
  }

  get #box(): Aabb {
    return bodyAt(this, WIDTH, STANCES[this.stance].height);
  }

  place({ x, y, z, yaw, pitch }: Pose): void {
    Object.assign(this, { x, y, z, yaw, pitch });
    this.velocity = { x: 0, y: 0, z: 0 };
  }

  step(input: Input, conditions: Conditions): void {
    const { blocks, levelOf } = conditions;
    const { velocity } = this;
    const water = this.flying ? null : immersion(blocks, this.#box, "water");
    const inWater = !!water?.depth;
    const lavaDepth = this.flying ? 0 : immersion(blocks, this.#box, "lava").depth;
    velocity.x += 0.014 * (water?.x ?? 0);
    velocity.z += 0.014 * (water?.z ?? 0);
    this.#chooseGait(input, conditions, inWater);

    if (Math.hypot(velocity.x, velocity.z) < 0.003) velocity.x = velocity.z = 0;
    if (Math.abs(velocity.y) < 0.003) velocity.y = 0;
    if (this.#jumpDelay > 0) this.#jumpDelay--;
    const depth = water?.depth || lavaDepth;
    if (!input.jump) this.#jumpDelay = 0;
    else if (depth > (this.onGround ? 0.4 : 0)) velocity.y += 0.04;
    else if (this.onGround && !this.flying && this.#jumpDelay === 0) this.#jump(conditions);
    if (inWater && input.sneak) velocity.y -= 0.04;

    const gravity = velocity.y <= 0 && levelOf("slow_falling") ? 0.01 : GRAVITY;
    if (depth > 0) this.#swim(input, conditions, inWater, gravity);
    else this.#travel(input, conditions, gravity);
    if (this.onGround && !conditions.spectating) this.flying = false;
  }

  #chooseGait(input: Input, conditions: Conditions, inWater: boolean): void {
    const { blocks, spectating, usingItem, levelOf } = conditions;
    const submerged = inWater && fluidOf(blockAt(blocks, this, this.eyeHeight)) === "water";
    const wading = inWater && !submerged && !this.#swimming;
    const mayGoOn =
      input.forward > 0 &&
      !conditions.tooHungryToSprint &&
      !levelOf("blindness") &&
      !wading &&
      (this.#swimming || !this.#ranIntoWall);
    const mayStart = !usingItem && (submerged || this.flying || !input.sneak);
    this.sprinting = mayGoOn && (this.sprinting || (input.sprint && mayStart));
    this.#swimming = this.sprinting && (this.#swimming ? inWater : submerged);

    const wanted = this.#swimming
      ? "swimming"
      : input.sneak && !this.flying
        ? "sneaking"
        : "standing";
    const fits = (stance: keyof typeof STANCES) =>
      spectating ||
      isFree(this.#obstacles(blocks, input), bodyAt(this, WIDTH, STANCES[stance].height));
    this.stance = ([wanted, "sneaking", "swimming"] as const).find(fits) ?? wanted;
  }

  #jump({ blocks, levelOf }: Conditions): void {
    const { velocity } = this;
    const sticky = this.#floor(blocks, 0.5)?.type === "honey_block";
    velocity.y = Math.max(
      velocity.y,
      JUMP_SPEED * (sticky ? 0.5 : 1) + 0.1 * levelOf("jump_boost"),
    );
    if (this.sprinting) {
      velocity.x -= 0.2 * Math.sin(this.yaw * RADIANS);
      velocity.z += 0.2 * Math.cos(this.yaw * RADIANS);
    }
    this.#jumpDelay = JUMP_DELAY;
  }

  #travel(input: Input, conditions: Conditions, gravity: number): void {
    const { blocks, levelOf } = conditions;
    const { velocity, onGround, flying, sprinting } = this;
    const flySpeed = 0.05 * conditions.flySpeed;
    if (flying) velocity.y += 3 * flySpeed * (Number(input.jump) - Number(input.sneak));
    const rising = velocity.y;
    const slip = onGround ? slipperinessOf(this.#floor(blocks, 0.500001)) : 1;
    const inAir = flying ? flySpeed * (sprinting ? 2 : 1) : sprinting ? 0.026 : 0.02;
    this.#accelerate(
      input,
      conditions,
      onGround ? (this.#speed(conditions) * 0.216) / slip ** 3 : inAir,
    );

    if (!flying && isClimbing(blocks, this)) {
      const holdsOn = input.sneak && blockAt(blocks, this)?.type !== "scaffolding";
      velocity.x = Math.max(-LADDER_SPEED, Math.min(velocity.x, LADDER_SPEED));
      velocity.z = Math.max(-LADDER_SPEED, Math.min(velocity.z, LADDER_SPEED));
      velocity.y = Math.max(velocity.y, holdsOn ? 0 : -LADDER_SPEED);
    }
    this.#move(input, conditions);
    if ((this.#hitWall || input.jump) && isClimbing(blocks, this)) velocity.y = 0.2;

    const levitation = levelOf("levitation");
    velocity.y += levitation ? (0.05 * levitation - velocity.y) * 0.2 : -gravity;
    velocity.y = flying ? rising * 0.6 : velocity.y * 0.98;
    velocity.x *= slip * 0.91;
    velocity.z *= slip * 0.91;
  }

  #swim(input: Input, conditions: Conditions, inWater: boolean, gravity: number): void {
    const { blocks, levelOf } = conditions;
    const { velocity, y: before } = this;
    if (this.#swimming) {
      const gaze = -Math.sin(this.pitch * RADIANS);
      if (gaze <= 0 || input.jump || fluidOf(blockAt(blocks, this, 0.9)))
        velocity.y += (gaze - velocity.y) * (gaze < -0.2 ? 0.085 : 0.06);
    }
    const strider = inWater ? Math.min(3, levelOf("depth_strider")) / (this.onGround ? 3 : 6) : 0;
    let drag = inWater ? (this.sprinting ? 0.9 : 0.8) : 0.5;
    drag = inWater && levelOf("dolphins_grace") ? 0.96 : drag + (0.546 - drag) * strider;
    this.#accelerate(input, conditions, 0.02 + (this.#speed(conditions) - 0.02) * strider);
    this.#move(input, conditions);
    if (inWater && this.#hitWall && isClimbing(blocks, this)) velocity.y = 0.2;
    velocity.x *= drag;
    velocity.z *= drag;
    if (inWater) velocity.y = velocity.y * 0.8 - (this.sprinting ? 0 : gravity / 16);
    else velocity.y = velocity.y * 0.5 - gravity / 4;

    // Swimming against a bank that has room above it hops out.
    const above = shifted(this.#box, velocity.x, velocity.y + 0.6 - this.y + before, velocity.z);
    if (!this.#hitWall || !isFree(blocks, above)) return;
    let isDry = true;
    eachBlockIn(blocks, above, (block) => (isDry &&= !fluidOf(block)));
    if (isDry) velocity.y = 0.3;
  }

  #speed({ walkSpeed, levelOf }: Conditions): number {
    const effects = (1 + 0.2 * levelOf("speed")) * Math.max(0, 1 - 0.15 * levelOf("slowness"));
    return 0.1 * walkSpeed * effects * (this.sprinting ? 1.3 : 1);
  }

  #accelerate({ forward, right }: Input, conditions: Conditions, amount: number): void {
    const creeps = this.stance !== "standing" && !this.#swimming;
    const sneakSpeed = Math.min(1, 0.3 + 0.15 * conditions.levelOf("swift_sneak"));
    const eased = 0.98 * (creeps ? sneakSpeed : 1) * (conditions.usingItem ? 0.2 : 1);
    const scale = (amount * eased) / Math.max(1, eased * Math.hypot(forward, right));
    const [sin, cos] = [Math.sin(this.yaw * RADIANS), Math.cos(this.yaw * RADIANS)];
    this.velocity.x -= (forward * sin + right * cos) * scale;
    this.velocity.z += (forward * cos - right * sin) * scale;
  }

  #move(input: Input, { blocks, bounds, spectating }: Conditions): void {
    const { velocity } = this;
    let wanted: Position = { ...velocity };
    if (this.#snare && !this.flying) {
      const [sideways, upward] = this.#snare;
      wanted = { x: wanted.x * sideways, y: wanted.y * upward, z: wanted.z * sideways };
      velocity.x = velocity.y = velocity.z = 0;
    }
    if (input.sneak && this.onGround && !this.flying && wanted.y <= 0)
      wanted = keepToEdge(this.#obstacles(blocks, { sneak: false }), this.#box, wanted);
    const allowed = bounds ? within(bounds, this.#box, wanted) : wanted;
    const made = spectating
      ? allowed
      : slide(this.#obstacles(blocks, input), this.#box, allowed, this.onGround);
    this.x += made.x;
    this.y += made.y;
    this.z += made.z;

    const [hitX, hitZ] = [Math.abs(made.x - wanted.x) > 1e-7, Math.abs(made.z - wanted.z) > 1e-7];
    const heading = this.yaw * RADIANS + Math.atan2(input.right, input.forward);
    const along = made.z * Math.cos(heading) - made.x * Math.sin(heading);
    this.#hitWall = hitX || hitZ;
    this.#ranIntoWall =
      this.#hitWall && along <= Math.hypot(made.x, made.z) * Math.cos(8 * RADIANS);
    this.onGround = wanted.y < 0 && made.y !== wanted.y;
    if (hitX) velocity.x = 0;
    if (hitZ) velocity.z = 0;
    if (!spectating) this.#touchBlocks(blocks, input.sneak, made.y !== wanted.y);
  }

  #touchBlocks(blocks: BlockLookup, sneaks: boolean, stopped: boolean): void {
    const { velocity } = this;
    const floor = this.#floor(blocks, 0.2)?.type ?? "";
    const bounce = sneaks ? 0 : floor === "slime_block" ? 1 : floor.endsWith("_bed") ? 0.66 : 0;
    if (stopped) velocity.y = bounce && velocity.y < 0 ? -velocity.y * bounce : 0;
    let brake = 1;
    if (this.onGround && bounce === 1 && velocity.y < 0.1) brake = 0.4 + 0.2 * velocity.y;
    if (!this.flying && /^(soul_sand|honey_block)$/.test(this.#floor(blocks, 0.500001)?.type ?? ""))
      brake *= 0.4;

    this.#snare = undefined;
    eachBlockIn(blocks, this.#box, ({ type, states }, x, y, z) => {
      this.#snare ??= SNARES[type];
      if (type === "honey_block" && !this.onGround && velocity.y < -0.08) {
        if (velocity.y < -0.13) brake *= -0.05 / velocity.y;
        velocity.y = -0.05;
      } else if (type === "bubble_column" && !this.flying) {
        const isTop = blocks(x, y + 1, z)?.type === "air";
        velocity.y = states.drag
          ? Math.max(isTop ? -0.9 : -0.3, velocity.y - 0.03)
          : Math.min(isTop ? 1.8 : 0.7, velocity.y + (isTop ? 0.1 : 0.06));
      }
    });
    velocity.x *= brake;
    velocity.z *= brake;
  }

  /** Scaffolding holds only a body that is on top of it and does not sneak. */
  #obstacles(blocks: BlockLookup, { sneak }: Pick<Input, "sneak">): BlockLookup {
    return (x, y, z) => {
      const block = blocks(x, y, z);
      return block?.type === "scaffolding" && (sneak || this.y < y + 1 - 1e-5) ? null : block;
    };
  }

  /** The block `depth` under the feet. Over an edge, it is the one that holds the body up. */
  #floor(blocks: BlockLookup, depth: number) {
    let floor = blockAt(blocks, this, -depth);
    if (!this.onGround || floor?.solid) return floor;
    const [west, , north, east, , south] = this.#box;
    const y = Math.floor(this.y - depth);
    eachBlockIn(blocks, [west, y, north, east, y + 1, south], (block) => {
      if (block.solid) floor = block;
    });
    return floor;
  }
}

/** The world's bounds stop a body as a wall does. */
function within({ minX, minZ, maxX, maxZ }: Bounds, box: Aabb, motion: Position): Position {
  const limit = (length: number, back: number, forth: number) =>
    Math.max(Math.min(0, back), Math.min(length, Math.max(0, forth)));
  return {
    x: limit(motion.x, minX - box[0], maxX + 1 - box[3]),
    y: motion.y,
    z: limit(motion.z, minZ - box[2], maxZ + 1 - box[5]),
  };
}
