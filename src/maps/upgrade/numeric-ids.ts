import { parseBlockText, type BlockText } from "../../protocol/world-blocks.js";
import { BLOCK_NAMES, BLOCKS, ITEM_NAMES, ITEMS } from "./legacy.generated.js";

function rowsOf(table: string): [id: number, values: string[]][] {
  const rows = table.split("\n").map((row) => row.split(" "));
  return rows.map(([id, ...values]) => [Number(id), values]);
}

/** Reads a generated table of ids and names. */
export function namesById(table: string): Map<number, string> {
  return new Map(rowsOf(table).map(([id, [name]]) => [id, name!]));
}

function idsByName(...tables: string[]): Map<string, number> {
  return new Map(tables.flatMap(rowsOf).map(([id, [name]]) => [name!, id]));
}

const blocks = new Map(rowsOf(BLOCKS));
const items = new Map(rowsOf(ITEMS));
export const BLOCK_IDS: ReadonlyMap<string, number> = idsByName(BLOCK_NAMES);
export const ITEM_IDS: ReadonlyMap<string, number> = idsByName(BLOCK_NAMES, ITEM_NAMES);

/** As in the game, a data value that means nothing gives the id's plain block or item. */
function pick(values: readonly string[] | undefined, ...wanted: number[]): string | undefined {
  return [...wanted.map((data) => values?.[data]), ...(values ?? [])].find((v) => v && v !== "-");
}

/** The block of 1.13 for a numeric id and its data value, or null for an id that the game never had. */
export function blockOfId(id: number, data: number): BlockText | null {
  const text = pick(blocks.get(id), data, data & 7);
  if (text === undefined) return null;
  const { type, states } = parseBlockText(text);
  return { type, states: { ...states, ...corrections(type, data) } };
}

/** Where the generated table differs from the game's own upgrade. */
function corrections(type: string, data: number): BlockText["states"] {
  const isFlat = [0, 5, 6, 7].includes(data & 7);
  if (type === "lever" && isFlat) return { facing: (data & 7) % 6 === 0 ? "west" : "north" };
  if (type.endsWith("_button") && isFlat) return { facing: "north" };
  if (type.endsWith("_trapdoor")) return { powered: false };
  if (type === "comparator") return { powered: data >= 8 };
  return type.endsWith("_stairs") ? { shape: "straight" } : {};
}

/** The item of 1.13 for a numeric id and its damage, and whether the damage was used to choose it. */
export function itemOfId(id: number, damage: number): { type: string; isVariant: boolean } | null {
  const variants = items.get(id);
  const type = pick(variants, damage);
  return type === undefined ? null : { type, isVariant: variants!.length > 1 };
}

/** Words of 1.12's `variant`, `type` and `color` that 1.13 spells otherwise. */
const VARIANTS = new Map(
  Object.entries({
    silver: "light_gray",
    smooth_granite: "polished_granite",
    smooth_diorite: "polished_diorite",
    smooth_andesite: "polished_andesite",
    smooth_sandstone: "cut_sandstone",
    smooth_red_sandstone: "cut_red_sandstone",
    mossy_stonebrick: "mossy_stone_bricks",
    cracked_stonebrick: "cracked_stone_bricks",
    chiseled_stonebrick: "chiseled_stone_bricks",
    wood_old: "petrified_oak",
    tall_grass: "grass",
    houstonia: "azure_bluet",
    syringa: "lilac",
    double_grass: "tall_grass",
    double_fern: "large_fern",
    double_rose: "rose_bush",
    paeonia: "peony",
    lines_x: "quartz_pillar",
    lines_y: "quartz_pillar",
    lines_z: "quartz_pillar",
  }),
);

/** In the order of their data values. */
const LEVER_FACINGS = "down_x east west south north up_z up_x down_z".split(" ");
const BUTTON_FACINGS = "down east west south north up".split(" ");
const MUSHROOM_PARTS =
  "all_inside north_west north north_east west center east south_west south south_east stem - - - all_outside all_stem".split(
    " ",
  );

/**
 * The block of 1.13 for a name and states of 1.12, as in structures and Litematica's early files.
 * It finds the data value that the states stand for, and then keeps those states that still exist.
 */
export function blockOfOldName({ type, states }: BlockText): BlockText | null {
  const id = BLOCK_IDS.get(type);
  if (id === undefined) return null;
  const { facing, half, variant, ...rest } = states;
  const data = dataValueOf(id, type, states);
  const found = blockOfId(id, Math.max(data, 0))!;
  const kept = { ...rest, half: half ?? "" };
  if (type.includes("slab")) return { ...found, states: { type: half ?? "double" } };
  if (String(variant).startsWith("lines_"))
    return { ...found, states: { axis: String(variant).at(-1)! } };
  const isMounted = found.states.face !== undefined;
  return {
    ...found,
    states: { ...found.states, ...kept, ...(!isMounted && facing && { facing }) },
  };
}

function dataValueOf(id: number, type: string, states: BlockText["states"]): number {
  const facing = String(states.facing);
  if (type === "lever") return LEVER_FACINGS.indexOf(facing);
  if (type.endsWith("_button")) return BUTTON_FACINGS.indexOf(facing);
  if (type.endsWith("torch")) return BUTTON_FACINGS.indexOf(facing);
  if (type === "skull") return facing === "up" ? 1 : 2;
  if (type === "anvil") return Number(states.damage) * 4 || 0;
  if (type === "sponge") return Number(states.wet === true);
  if (type.endsWith("mushroom_block")) return MUSHROOM_PARTS.indexOf(String(states.variant));
  const old = String(states.variant ?? states.color ?? states.type);
  const word = VARIANTS.get(old) ?? old;
  const types = blocks.get(id)!.map((text) => text.split("[")[0]!);
  const exact = types.indexOf(word);
  const data = exact >= 0 ? exact : types.findIndex((each) => each.startsWith(`${word}_`));
  if (states.seamless === true && type.startsWith("double_")) return data + 8;
  return states.axis === "none" ? data + 12 : data;
}
