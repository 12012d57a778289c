import { heed, type Reader } from "./bytes.js";
import type { Context } from "./context.js";
import { readNbt, toText, type Data } from "./nbt.js";
import { words, type Version } from "./version.js";

/** The blocks that the game draws, or draws on, only by way of their block entity. */
const DRAWN: [type: string, blocks: RegExp][] = [
  ["hanging_sign", /_hanging_sign$/],
  ["sign", /_sign$/],
  ["skull", /_skull$|(?<!piston)_head$/],
  ["banner", /_banner$/],
  ["bed", /_bed$/],
  ["chest", /^chest$|copper_chest$/],
  ["trapped_chest", /^trapped_chest$/],
  ["ender_chest", /^ender_chest$/],
  ["shulker_box", /shulker_box$/],
];

/** The type of block entity that draws a block state, if it is of the kinds above. */
export function drawnBy(version: Version, state: number) {
  const [block] = version.state(state).split("[");
  const type = DRAWN.find(([, blocks]) => blocks.test(block))?.[0];
  return type && version.list("block_entity_type").includes(type) ? type : undefined;
}

export const isDrawing = (type: string) => DRAWN.some(([each]) => each === type);

const DYES = words("*");

function toLines(side: Data): string[] {
  if (!side) return ["", "", "", ""];
  heed(side.messages?.length === 4, "a sign's side does not have four lines");
  heed(DYES.includes(side.color ?? "black"), `a sign is dyed "${side.color}"`);
  return side.messages.map((line: Data) => toText(line).plain);
}

/** The type and the data. A sign also has `lines`, the plain text of its `front` and `back`. */
export function readBlockEntity(r: Reader, c: Context) {
  const type = r.varInt();
  const typeName = c.version.name("block_entity_type", type);
  const data = readNbt(r);
  for (const { pattern, color } of typeName === "banner" ? (data?.patterns ?? []) : []) {
    const patterns = c.registries.get("minecraft:banner_pattern") ?? [];
    const isKnown = patterns.some(({ key }) => key === pattern || key === `minecraft:${pattern}`);
    heed(isKnown && DYES.includes(color), `a banner has the layer ${color} ${pattern}`);
  }
  if (!typeName.endsWith("sign")) return { type, typeName, data };
  const lines = { front: toLines(data?.front_text), back: toLines(data?.back_text) };
  return { type, typeName, data, lines };
}
