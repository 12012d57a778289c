import { bodyAt, boxesIn, sweep, type Aabb, type BlockLookup } from "../../protocol/shapes.js";
import type { Position } from "../../protocol/world.js";
import { enchantmentOf } from "../combat/wear.js";
import type { LiveWorld } from "../live-world.js";
import type { PlayerEntity } from "../players/player-entity.js";
import { Arc, JUMP, riseOf, type Rise } from "./arc.js";
import { footingOf, isCarried, type Footing } from "./footing.js";
import { canPass, obstacles, slimBody, STEP, WIDTH } from "./paths.js";
import { LONGEST_STALL_MS, type Moment } from "./recent-changes.js";

/**
 * A client has heard of something once its moves have come in this many later ticks. That is a second
 * for one that is walking, and it stretches with a stall.
 */
const LAG_TICKS = 20;
/** A player may sneak, or crawl, without a word to the server. */
const SNEAKING = 1.5;
const CRAWLING = 0.6;
const CRAWL_MOVES = 3;
/** A new wall excuses only moves of one tick's length, and not for as long as a new floor does. */
const TICK_STEP = 0.95;
const WALL_STALL_MS = 3000;
/** The fastest that a bubble column or a flight sends a player upward. */
const FASTEST_CLIMB = 4;
const LONGEST_DROP = 64;

/** What was true of the player lately, and may still be so on their client. */
interface Leeway {
  readonly kind: "ghost" | "free" | "glide" | "slow" | "boost" | "push";
  /** A level of jump boost, or a push's upward speed. */
  readonly amount: number;
  /** It ends when the count of ticks with moves has passed this, or at `expires`. */
  readonly until: number;
  readonly expires: number;
}

/** Follows one player's moves under the rule `fairPlay`. In doubt it sides with the player. */
export class MoveCheck {
  readonly #arc = new Arc();
  #world: LiveWorld | null = null;
  #teleportId = -1;
  #last: Position | null = null;
  #lastRise = 0;
  #wasHeld = false;
  #crawlsFor = 0;
  /** The last teleport, and then the last ticks in which moves came. */
  #teleported!: Moment;
  #heard: Moment[] = [];
  #heardCount = 0;
  #heardAt = -1;
  #leeways: Leeway[] = [];

  constructor(private readonly player: PlayerEntity) {}

  /** Since when a player who is under way may have missed changes. One who is not has missed none. */
  get unsureSince(): Moment {
    this.#sync();
    return this.#heard[0] ?? this.player.world.recentChanges.now;
  }

  get #boost(): number {
    return Math.max(0, ...this.#amounts("boost"));
  }

  get mayCrawl(): boolean {
    return this.#crawlsFor > 0 || this.#has("glide");
  }

  /** Notes what the player may do now, which a move that is held up may rely on later. */
  tick(): void {
    const { player } = this;
    if (!player.present || !player.world.rules.fairPlay) {
      this.#world = null;
      return void player.context.ticking.delete(this);
    }
    this.#sync();
    const { hand, offHand, chest } = player.equipment;
    const glides =
      chest?.type === "elytra" ||
      enchantmentOf(hand, "riptide") + enchantmentOf(offHand, "riptide") > 0;
    if (player.spectating) this.#allow("ghost");
    if (glides) this.#allow("glide");
    if (glides || player.allowFlight || player.levelOf("levitation") > 0) this.#allow("free");
    if (player.levelOf("slow_falling") > 0) this.#allow("slow");
    const boost = player.levelOf("jump_boost");
    // They may jump before their next move from the ground.
    if (boost > this.#boost) this.#arc.raise(riseOf(JUMP + 0.1 * boost));
    if (boost > 0) this.#allow("boost", boost);
  }

  pushed({ y }: Position): void {
    this.#sync();
    // A push downward comes back as a bounce.
    this.#allow("push", Math.abs(y));
    this.#arc.raise(riseOf(Math.abs(y)));
  }

  /** Why a move cannot be honest, or null. A player who hovers is put down. */
  objectionTo(to: Position): string | null {
    const { location: from, world, context } = this.player;
    this.tick();
    const since = this.#heard.length < LAG_TICKS ? this.#teleported : this.#heard[0]!;
    if (!this.#has("ghost") && !this.#canPass(from, to, since)) return "through a block";

    const footing = footingOf(world, from, to);
    if (this.#has("push") || this.#has("slow")) this.#arc.hold(context.clock);
    const isFree =
      this.#has("free") || !this.player.tracker.chunkTracker?.holds({ x: to.x >> 4, z: to.z >> 4 });
    const isStanding = to.y - footing.ground < 0.05;
    // Whatever was there before may have been a floor, a ladder or slime.
    const isUnsure = !isStanding && world.recentChanges.touch(footing.area, since);
    const ceiling = this.#arc.next(context.clock);
    const stride = Math.hypot(to.x - from.x, to.z - from.z);
    const fits =
      to.y <= ceiling + (isStanding ? Math.max(STEP, stride - 1) : 0) ||
      (this.#wasHeld && footing.isHeld);
    if (!fits && !isFree && !isCarried(world, to)) return this.#putDown();

    this.#pushOff(to, to.y - from.y, footing, isFree || !fits || footing.isHeld, isUnsure);
    this.#hear(from, to);
    if (footing.isWet) this.#crawlsFor = CRAWL_MOVES;
    return null;
  }

  #canPass(from: Position, to: Position, since: Moment): boolean {
    const { blockAt, recentChanges } = this.player.world;
    const isShort =
      Math.hypot(to.x - from.x, to.z - from.z) <= TICK_STEP ||
      this.#has("push") ||
      this.#has("free");
    const isUnderRoof = boxesIn(blockAt, slimBody(from, SNEAKING)).length > 0;
    this.#crawlsFor = isUnderRoof ? CRAWL_MOVES : this.#crawlsFor - 1;
    const height = this.mayCrawl ? CRAWLING : SNEAKING;
    // A jump or a fall is under way by itself, even if this is the first that is heard of it.
    const moving = from.y !== to.y || isUnderRoof;
    const isNew = (cell: Aabb): boolean =>
      cell[4] <= from.y + 0.5
        ? recentChanges.touch(cell, since)
        : isShort && recentChanges.touch(cell, moving ? since : this.unsureSince, WALL_STALL_MS);
    // One whom blocks have closed in on may still be upright, and free to leave all of them.
    const start = slimBody(from, isUnderRoof ? this.player.height : height);
    const passes = (blocks: BlockLookup): boolean => canPass(blocks, start, from, to, height);
    return passes(obstacles(blockAt)) || passes(obstacles(blockAt, isNew));
  }

  /** Starts a new arc if there is something to push off from. */
  #pushOff(to: Position, rise: number, footing: Footing, isHeld: boolean, isUnsure: boolean): void {
    const isNear = to.y - footing.ground < 0.05 || (rise !== 0 && footing.ground > -Infinity);
    const fall = footing.isBouncy || isUnsure ? 0.2 - Math.min(rise, this.#lastRise) : 0;
    const speed = Math.min(FASTEST_CLIMB, Math.max(fall, isHeld ? rise : 0));
    const base = isHeld || isUnsure ? to.y : footing.ground;
    if (isHeld || isUnsure || isNear)
      this.#arc.start(base, this.#riseFrom(speed), this.player.context.clock, rise > 0);
    this.#lastRise = rise;
    this.#wasHeld = footing.isHeld;
  }

  /** From a jump or a greater speed, and the pushes that may be on their way. */
  #riseFrom(speed: number): Rise {
    return [Math.max(speed, JUMP + 0.1 * this.#boost), ...this.#amounts("push")]
      .map(riseOf)
      .reduce((a, b) => ({ height: a.height + b.height, ticks: Math.max(a.ticks, b.ticks) }));
  }

  /** Put back where they were, they would hang there for good. */
  #putDown(): string {
    const { location, world } = this.player;
    const { y } = sweep(world.blockAt, bodyAt(location, WIDTH, CRAWLING), {
      x: 0,
      y: -LONGEST_DROP,
      z: 0,
    });
    if (y < 0 && !this.#wasHeld) this.player.place(location.add(0, y, 0));
    return "hovering";
  }

  #hear(from: Position, { x, y, z }: Position): void {
    const { now } = this.player.world.recentChanges;
    this.#last = { x, y, z };
    if (this.#heardAt === now.clock && this.#heard.length > 0) return;
    if (this.#heardAt !== now.clock) this.#heardCount++;
    this.#heardAt = now.clock;
    // To confirm a teleport is not yet to be under way.
    if (this.#heard.length === 0 && x === from.x && y === from.y && z === from.z) return;
    if (this.#heard.push(now) > LAG_TICKS) this.#heard.shift();
  }

  #allow(kind: Leeway["kind"], amount = 0): void {
    const isRenewed = (old: Leeway): boolean =>
      kind !== "push" && old.kind === kind && old.amount === amount;
    const leeway = {
      kind,
      amount,
      until: this.#heardCount + LAG_TICKS,
      expires: this.player.context.clock + LONGEST_STALL_MS,
    };
    this.#leeways = [...this.#leeways.filter((old) => !isRenewed(old)), leeway];
  }

  #amounts(wanted: Leeway["kind"]): number[] {
    return this.#leeways.filter(({ kind }) => kind === wanted).map(({ amount }) => amount);
  }

  #has(wanted: Leeway["kind"]): boolean {
    return this.#leeways.some(({ kind }) => kind === wanted);
  }

  /** Drops what has run out, and starts afresh after a teleport: the client has heard all before it. */
  #sync(): void {
    const { world, location, teleportId, context, velocity } = this.player;
    if (this.#leeways.length > 0)
      this.#leeways = this.#leeways.filter(
        ({ until, expires }) => until >= this.#heardCount && expires >= context.clock,
      );
    if (world === this.#world && teleportId === this.#teleportId) return;
    const isNew = this.#world === null;
    const isPutBack =
      world === this.#world && this.#last !== null && location.distanceTo(this.#last) === 0;
    this.#world = world;
    this.#teleportId = teleportId;
    this.#teleported = world.recentChanges.now;
    this.#heard = [];
    this.#lastRise = 0;
    this.#last = location;
    this.#leeways = this.#leeways.filter(({ kind }) => kind === "push" || kind === "boost");
    context.ticking.add(this);
    const footing = footingOf(world, location, location);
    this.#wasHeld = footing.isHeld;
    if (footing.isWet) this.#crawlsFor = CRAWL_MOVES;
    // Being put back in mid-air gives no second jump.
    if (isPutBack && footing.ground === -Infinity) this.#arc.hold(context.clock);
    else
      this.#arc.start(
        location.y,
        this.#riseFrom(isNew ? Math.min(FASTEST_CLIMB, velocity.y) : 0),
        context.clock,
      );
  }
}
