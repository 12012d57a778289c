import { assertJson, frozenCopy, isObject, type JsonValue } from "../../common/json.js";
import { didYouMean } from "../../common/nearest.js";
import {
  BANNER_PATTERNS,
  DYE_COLORS,
  MAX_SIGN_LINE,
  type BannerLayer,
  type ShownBlockData,
  type SignText,
} from "../../protocol/block-data.js";
import { toSkin } from "../items/components.js";
import { ItemStack, type ItemStackJson } from "../items/item-stack.js";
import type { Block } from "./block.js";

/** What a block holds beside its type and states. It is immutable, and an empty part is left out. */
export interface BlockData extends ShownBlockData {
  /** Every slot of a container. Clients see them only in an open window. */
  readonly items?: readonly (ItemStack | null)[];
  /** A plugin's own JSON values, on any block but air. They stay on the server. */
  readonly tags?: { readonly [key: string]: JsonValue };
}

/** A change to a block's data. What it leaves out stays, a sign's other side too, and null removes a part. */
export type BlockDataChange = {
  readonly [Part in Exclude<keyof BlockData, "sign">]?: BlockData[Part] | null;
} & { readonly sign?: Partial<SignText> | null };

type Part = keyof BlockData;

const BLANK_SIDE: readonly string[] = Object.freeze(["", "", "", ""]);
export const BLANK_SIGN: SignText = Object.freeze({ front: BLANK_SIDE, back: BLANK_SIDE });
/** The game draws no more. */
export const MAX_BANNER_LAYERS = 16;

const SLOTS: readonly (readonly [types: RegExp, slots: number])[] = [
  [/^(?!ender_)(.+_)?(chest|barrel|shulker_box)$/, 27],
  [/^(dispenser|dropper|crafter)$/, 9],
  [/^chiseled_bookshelf$/, 6],
  [/^(hopper|brewing_stand)$/, 5],
  [/campfire$/, 4],
  [/(furnace|^smoker|_shelf)$/, 3],
];

const ownParts = new Map<string, Exclude<Part, "tags"> | null>();

/** How many slots a block has; 0 if it is no container. */
export function slotsOf({ type }: Block): number {
  return SLOTS.find(([types]) => types.test(type))?.[1] ?? 0;
}

/** The part of block data that is this kind of block's own, if any. */
export function partOf(block: Block): Exclude<Part, "tags"> | null {
  let part = ownParts.get(block.type);
  if (part === undefined) ownParts.set(block.type, (part = findPart(block)));
  return part;
}

function findPart(block: Block): Exclude<Part, "tags"> | null {
  const { type } = block;
  if (type.endsWith("_sign")) return "sign";
  if (type.endsWith("_banner")) return "banner";
  if (type === "player_head" || type === "player_wall_head") return "skin";
  return slotsOf(block) > 0 ? "items" : null;
}

/** Each checks and copies one part, and gives undefined for an empty one. */
const PARTS: { [P in Part]-?: (value: never, block: Block, old: BlockData) => BlockData[P] } = {
  sign: (sign: Partial<SignText>, _block, old) => toSign(sign, old.sign ?? BLANK_SIGN),
  skin: toSkin,
  banner: toBanner,
  items: toItems,
  tags: toTags,
};

const HOLDERS = { sign: "a sign", skin: "a player head", banner: "a banner", items: "a container" };

/** The data of `block` after a change, or null if none is left. Throws for what it cannot hold. */
export function changedData(
  block: Block,
  old: BlockData | null,
  change: BlockDataChange,
): BlockData | null {
  assertKeys(change, Object.keys(PARTS), "Block data");
  const data: Record<string, unknown> = { ...old };
  for (const [part, value] of Object.entries(change) as [Part, unknown][]) {
    if (value === undefined) continue;
    if (value !== null && part === "tags" && block.isAir) throw new RangeError("Air has no tags.");
    if (value !== null && part !== "tags" && part !== partOf(block)) {
      throw new RangeError(`Only ${HOLDERS[part]} has "${part}", and this block is ${block.type}.`);
    }
    data[part] = value === null ? undefined : PARTS[part](value as never, block, old ?? {});
    if (data[part] === undefined) delete data[part];
  }
  return Object.keys(data).length > 0 ? Object.freeze(data) : null;
}

/** Reads what `JSON.stringify` made of a block's data. Throws if it is damaged. */
export function parseData(block: Block, text: string): BlockData | null {
  const json = JSON.parse(text) as BlockDataChange & { items?: (ItemStackJson | null)[] };
  const items = json.items?.map((item) => item && ItemStack.fromJSON(item as ItemStackJson));
  return changedData(block, null, { ...json, items });
}

/** What clients may see of it, or null. */
export function shownData(data: BlockData | null | undefined): ShownBlockData | null {
  if (data?.sign) return { sign: data.sign };
  if (data?.skin) return { skin: data.skin };
  return data?.banner ? { banner: data.banner } : null;
}

function toSign(change: Partial<SignText>, old: SignText): SignText | undefined {
  const flags = ["frontGlows", "backGlows", "waxed"] as const;
  const colors = ["frontColor", "backColor"] as const;
  assertKeys(change, ["front", "back", ...colors, ...flags], "A sign");
  const sign: { -readonly [K in keyof SignText]: SignText[K] } = {
    front: toSignLines(change.front ?? old.front),
    back: toSignLines(change.back ?? old.back),
  };
  for (const key of colors) {
    const color = oneOf(change[key] ?? old[key] ?? "black", DYE_COLORS, "dye colour");
    if (color !== "black") sign[key] = color;
  }
  for (const key of flags) if (change[key] ?? old[key]) sign[key] = true;
  const isBlank = sign.front === BLANK_SIDE && sign.back === BLANK_SIDE;
  return isBlank && Object.keys(sign).length === 2 ? undefined : Object.freeze(sign);
}

/** A checked copy, filled up to four lines. */
export function toSignLines(lines: readonly string[]): readonly string[] {
  if (!Array.isArray(lines) || lines.length > 4 || lines.some((line) => typeof line !== "string")) {
    throw new TypeError("A side of a sign is a list of up to four strings.");
  }
  const four = BLANK_SIDE.map((blank, index): string => lines[index] ?? blank);
  if (four.some((line) => line.length > MAX_SIGN_LINE)) {
    throw new RangeError(`A line of a sign has at most ${MAX_SIGN_LINE} characters.`);
  }
  return four.some(Boolean) ? Object.freeze(four) : BLANK_SIDE;
}

function toBanner(layers: readonly BannerLayer[]): BlockData["banner"] {
  if (!Array.isArray(layers) || layers.length > MAX_BANNER_LAYERS || !layers.every(isObject)) {
    throw new TypeError(`A banner is a list of up to ${MAX_BANNER_LAYERS} { pattern, color }.`);
  }
  const copies = layers.map(({ pattern, color }) =>
    Object.freeze({
      pattern: oneOf(pattern, BANNER_PATTERNS, "banner pattern"),
      color: oneOf(color, DYE_COLORS, "dye colour"),
    }),
  );
  return copies.length > 0 ? Object.freeze(copies) : undefined;
}

function toItems(items: readonly (ItemStack | null)[], block: Block): BlockData["items"] {
  const size = slotsOf(block);
  if (!Array.isArray(items) || items.some((item) => item && !(item instanceof ItemStack))) {
    throw new TypeError("A block's items are a list of ItemStack, with null for an empty slot.");
  }
  if (items.length > size) {
    throw new RangeError(
      `${items.length} stacks do not fit in the ${size} slots of ${block.type}.`,
    );
  }
  const slots = Array.from({ length: size }, (_, slot): ItemStack | null => items[slot] || null);
  return slots.some(Boolean) ? Object.freeze(slots) : undefined;
}

function toTags(tags: unknown): BlockData["tags"] {
  if (!isObject(tags)) throw new TypeError("A block's tags must be an object.");
  assertJson(tags, "tags");
  const copy = frozenCopy(tags);
  return Object.keys(copy).length > 0 ? copy : undefined;
}

function oneOf<T extends string>(value: unknown, known: readonly T[], kind: string): T {
  if (known.includes(value as T)) return value as T;
  throw new RangeError(
    `There is no ${kind} "${String(value)}".${didYouMean(String(value), known)}`,
  );
}

function assertKeys(value: unknown, known: readonly string[], name: string): void {
  if (!isObject(value)) throw new TypeError(`${name} is an object with ${known.join(", ")}.`);
  const stray = Object.keys(value).find((key) => !known.includes(key));
  if (stray !== undefined) {
    throw new RangeError(`${name} has no "${stray}". It has: ${known.join(", ")}.`);
  }
}
