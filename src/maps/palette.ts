import { Block } from "../minecraft/blocks/block.js";
import { readForeignBlock } from "../minecraft/blocks/lenient.js";
import {
  formatBlockText,
  parseBlockText,
  parseStateValue,
  plainId,
  type BlockText,
} from "../protocol/world-blocks.js";
import { LimitError } from "./limits.js";
import { Compound, type Tag } from "./nbt.js";
import { blockOfId, blockOfOldName } from "./upgrade/numeric-ids.js";
import { SINCE } from "./upgrade/versions.js";

const MAX_ENTRIES = 0xffff;

/** What is not as the map had it, in an entry of a palette. */
export interface Loss {
  /** For the report. */
  readonly what: string;
  /** The map's text for a block that became air. */
  readonly unknown?: string;
}

/** Today's blocks for those that a map names, numbered as they are met. Number 0 is no block at all. */
export class MapPalette {
  readonly blocks: Block[] = [Block.of("structure_void")];
  readonly losses = new Map<number, Loss>();
  readonly #places = new Map<Block, number>([[this.blocks[0]!, 0]]);
  readonly #byText = new Map<string, number>();
  readonly #byId = new Int32Array(4096 * 16).fill(-1);

  placeOf(block: Block): number {
    let place = this.#places.get(block);
    if (place === undefined) this.#places.set(block, (place = this.#add(block)));
    return place;
  }

  /** For text such as `minecraft:oak_stairs[facing=east]`. Throws on bad syntax. */
  placeOfText(text: string, version: number): number {
    return this.#remembered(text, version, () => parseBlockText(text));
  }

  /** For the game's `{ Name, Properties }`, or the `{ id, properties }` and bare name of 26.3. */
  placeOfState(state: Tag, version: number): number {
    if (typeof state === "string") return this.placeOfText(state, version);
    const entry = state instanceof Compound ? state : new Compound();
    // A list of mixed types wraps each of its strings.
    if (entry.has("")) return this.placeOfText(entry.string("") ?? "", version);
    const name = entry.string("Name") ?? entry.string("id");
    if (name === undefined) throw new Error("its palette has a block without a name.");
    const properties = [...(entry.compound("Properties") ?? entry.compound("properties") ?? [])];
    return this.#remembered(
      `${name}[${properties.join()}]`,
      version,
      () => {
        const states = properties.map(([key, value]) => [key, parseStateValue(String(value))]);
        return { type: plainId(name), states: Object.fromEntries(states) as BlockText["states"] };
      },
      true,
    );
  }

  /** For a numeric id below 4096 and its data value. `name` is the map's own name for the id. */
  placeOfId(id: number, data: number, name?: string): number {
    const key = id * 16 + data;
    if (this.#byId[key]! < 0) {
      const text = name === undefined ? blockOfId(id, data) : null;
      this.#byId[key] = text ? this.#upgraded(text, 0) : this.#unknown(name ?? `id ${id}`);
    }
    return this.#byId[key]!;
  }

  #remembered(text: string, version: number, read: () => BlockText, mayBeOld = false): number {
    const isOld = mayBeOld && version < SINCE.names;
    const key = `${isOld ? 0 : version < SINCE.stoneSlab ? 1 : 2} ${text}`;
    let place = this.#byText.get(key);
    if (place !== undefined) return place;
    const given = read();
    const renamed = isOld ? blockOfOldName(given) : given;
    place = renamed
      ? this.#upgraded(renamed, version, isOld ? undefined : given, mayBeOld ? undefined : text)
      : this.#unknown(given.type);
    if (this.#byText.size < MAX_ENTRIES) this.#byText.set(key, place);
    return place;
  }

  /** `given` is for blocks whose states should all still exist. */
  #upgraded(old: BlockText, version: number, given?: BlockText, text?: string): number {
    const today = upgraded(old, version);
    const block = readForeignBlock(today);
    if (!block) return this.#unknown(old.type, text ?? formatBlockText(old));
    const lost = Object.keys(given ? today.states : {}).find(
      (name) => block.states[name] !== today.states[name],
    );
    if (lost === undefined) return this.placeOf(block);
    const what = `the unknown state ${lost}=${today.states[lost]} of ${block.type}, by its default`;
    return this.#add(block, { what });
  }

  #unknown(name: string, text = name): number {
    return this.#add(Block.AIR, { what: `the unknown block ${name}, by air`, unknown: text });
  }

  #add(block: Block, loss?: Loss): number {
    if (this.blocks.length > MAX_ENTRIES) {
      throw new LimitError(`it has over ${MAX_ENTRIES} different blocks.`);
    }
    if (loss) this.losses.set(this.blocks.length, loss);
    return this.blocks.push(block) - 1;
  }
}

const WALL_SIDES = new Set(["north", "east", "south", "west"]);
const HEART_STATES = { true: "awake", false: "uprooted", active: "awake", disabled: "uprooted" };

/** The changes since 1.13 that are more than a new name. */
function upgraded({ type, states }: BlockText, version: number): BlockText {
  if (type === "stone_slab" && version < SINCE.stoneSlab) {
    return { type: "smooth_stone_slab", states };
  }
  if (type === "cauldron") {
    return states.level ? { type: "water_cauldron", states } : { type, states: {} };
  }
  if (type.endsWith("_wall")) {
    const entries = Object.entries(states).map(([name, value]) => {
      const isOld = WALL_SIDES.has(name) && typeof value === "boolean";
      return [name, !isOld ? value : value ? "low" : "none"] as const;
    });
    return { type, states: Object.fromEntries(entries) };
  }
  if (type === "jigsaw" && states.facing) {
    const across = { up: "north", down: "south" }[String(states.facing)] ?? "up";
    return { type, states: { orientation: `${states.facing}_${across}` } };
  }
  if (type === "creaking_heart" && (states.active ?? states.creaking) !== undefined) {
    const { active, creaking, ...rest } = states;
    const state = HEART_STATES[String(active ?? creaking) as "true"] ?? "dormant";
    return { type, states: { ...rest, creaking_heart_state: state } };
  }
  return { type, states };
}
