import { didYouMean } from "../../common/nearest.js";
import type { StateValue } from "../../protocol/world.js";
import { formatBlockText, parseBlockText } from "../../protocol/world-blocks.js";
import { BLOCK_TYPES, type BlockType } from "./types.js";

/** The states of a block, by name. */
export type BlockStates = Readonly<Record<string, StateValue>>;

/** A block, its text (`"stone"`, `"minecraft:oak_stairs[facing=east]"`), or its type and states. */
export type BlockLike = Block | string | { readonly type: string; readonly states?: BlockStates };

const byStateId = new Map<number, Block>();
const byText = new Map<string, Block>();
const MAX_REMEMBERED_TEXTS = 4096;

/** A type of block with its states. It is immutable and has no position; equal blocks are `===`. */
export class Block {
  /** Empty space. */
  static get AIR(): Block {
    return AIR;
  }

  /** Minecraft's id without its namespace, such as `oak_stairs`. */
  readonly type: string;
  /** Every state of the type, such as `{ facing: "east", waterlogged: false }`. */
  readonly states: BlockStates;
  readonly #kind: BlockType;
  readonly #stateId: number;
  #text: string | undefined;

  private constructor(kind: BlockType, stateId: number, states: BlockStates) {
    this.type = kind.id;
    this.states = Object.freeze(states);
    this.#kind = kind;
    this.#stateId = stateId;
    Object.freeze(this);
  }

  /** Finds a block. States left out take their defaults. Throws a `RangeError` if there is none. */
  static of(block: BlockLike, states?: BlockStates): Block {
    if (states) return Block.of(block).with(states);
    if (block instanceof Block) return block;
    if (typeof block === "string") return byText.get(block) ?? Block.#parse(block);
    if (typeof block?.type === "string") return Block.of(block.type, block.states);
    throw new TypeError(`A block must be an id such as "stone", not ${String(block)}.`);
  }

  static #parse(text: string): Block {
    const { type, states } = parseBlockText(text);
    const kind = BLOCK_TYPES.get(type);
    if (!kind) {
      throw new RangeError(`There is no block "${type}".${didYouMean(type, BLOCK_TYPES.keys())}`);
    }
    const block = Block.#withStateId(kind, kind.defaultStateId).with(states);
    if (byText.size < MAX_REMEMBERED_TEXTS) byText.set(text, block);
    return block;
  }

  static #withStateId(kind: BlockType, stateId: number): Block {
    let block = byStateId.get(stateId);
    if (block) return block;
    let rest = stateId - kind.firstStateId;
    const pairs = kind.states.toReversed().map(({ name, values }) => {
      const value = values[rest % values.length]!;
      rest = Math.floor(rest / values.length);
      return [name, value] as const;
    });
    block = new Block(kind, stateId, Object.fromEntries(pairs.reverse()));
    byStateId.set(stateId, block);
    return block;
  }

  /** Whether it is one of the three kinds of air. */
  get isAir(): boolean {
    return this.type === "air" || this.type === "cave_air" || this.type === "void_air";
  }

  /** Whether it stops a player. Air, water and flowers do not. */
  get solid(): boolean {
    return this.#kind.solid;
  }

  /** @internal */
  get kind(): BlockType {
    return this.#kind;
  }

  /** @internal Minecraft 26.3's number for it. It changes between versions, so never store it. */
  get stateId(): number {
    return this.#stateId;
  }

  /** This block with some states changed. Throws a `RangeError` for an unknown state or value. */
  with(states: BlockStates): Block {
    const kind = this.#kind;
    for (const name of Object.keys(states)) {
      if (Object.hasOwn(this.states, name)) continue;
      const known = Object.keys(this.states).join(", ") || "none";
      throw new RangeError(`${kind.id} has no state "${name}". It has: ${known}.`);
    }
    let offset = 0;
    for (const { name, values } of kind.states) {
      const wanted = String(states[name] ?? this.states[name]);
      const index = values.findIndex((value) => String(value) === wanted);
      if (index < 0) {
        const known = values.join(", ");
        throw new RangeError(`"${name}" of ${kind.id} cannot be "${wanted}". It can be: ${known}.`);
      }
      offset = offset * values.length + index;
    }
    return Block.#withStateId(kind, kind.firstStateId + offset);
  }

  /** Its type and all its states, as `Block.of` reads them. */
  toString(): string {
    return (this.#text ??= formatBlockText(this));
  }
}

const AIR = Block.of("air");
