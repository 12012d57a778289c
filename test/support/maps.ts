import { crc32, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import nbt from "prismarine-nbt";

// Small map files, whose NBT is written by another library than the one that reads it.

/* eslint-disable @typescript-eslint/no-explicit-any -- NBT of any shape */
class Typed {
  constructor(
    readonly type: string,
    readonly value: any,
  ) {}
}

export const byte = (value: number) => new Typed("byte", value);
export const short = (value: number) => new Typed("short", value);
export const bytes = (values: ArrayLike<number>) =>
  new Typed("byteArray", [...Int8Array.from(values)]);
export const ints = (values: number[]) => new Typed("intArray", values);

/** Numbers packed into longs. With `spanning`, one may lie across two longs. */
export function packed(values: number[], bits: number, spanning = false) {
  const width = spanning ? 64 : Math.floor(64 / bits) * bits;
  const stream = values
    .map((value) => [...value.toString(2).padStart(bits, "0")].reverse().join(""))
    .join("");
  const longs = stream.match(new RegExp(`.{1,${width}}`, "g"))!.map((part) => {
    const long = BigInt(`0b${[...part].reverse().join("")}`);
    return [Number(BigInt.asIntN(32, long >> 32n)), Number(BigInt.asIntN(32, long))];
  });
  return new Typed("longArray", longs);
}

function tagOf(value: any): Typed {
  if (value instanceof Typed) return value;
  if (typeof value === "string") return new Typed("string", value);
  if (typeof value === "number") return new Typed(Number.isInteger(value) ? "int" : "float", value);
  if (Array.isArray(value)) {
    const items = value.map(tagOf);
    return new Typed("list", {
      type: items[0]?.type ?? "end",
      value: items.map((each) => each.value),
    });
  }
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return new Typed(
    "compound",
    Object.fromEntries(entries.map(([key, each]) => [key, tagOf(each)])),
  );
}

/** Plain values as NBT: a whole number is an int, and an object a compound. */
export function toNbt(root: object, format: "big" | "little" = "big") {
  return nbt.writeUncompressed({ name: "", ...tagOf(root) } as any, format);
}

export const nbtFile = (root: object) => gzipSync(toNbt(root));

/** `oak_stairs[facing=east]` as the game's `{ Name, Properties }`. */
export function state(text: string) {
  const [name, list] = text.split(/[[\]]/);
  const Properties = list && Object.fromEntries(list.split(",").map((pair) => pair.split("=")));
  return { Name: name!.includes(":") ? name : `minecraft:${name}`, Properties };
}

/** A Sponge schematic that is one row of blocks along x. `entities` go by their x. */
export function spongeRow(
  dataVersion: number,
  blocks: string[],
  entities: Record<number, object> = {},
  more = {},
) {
  return nbtFile({
    Version: 2,
    DataVersion: dataVersion,
    Width: short(blocks.length),
    Height: short(1),
    Length: short(1),
    Palette: Object.fromEntries(
      [...new Set(blocks)].map((block) => [block, blocks.indexOf(block)]),
    ),
    BlockData: bytes(blocks.map((block) => blocks.indexOf(block))),
    BlockEntities: Object.entries(entities).map(([x, tags]) => ({
      ...tags,
      Pos: ints([+x, 0, 0]),
    })),
    ...more,
  });
}

/** An MCEdit schematic. A layer's rows go south, and each cell is `id`, `id:data` or `.` for air. */
export function mcEdit(layers: string[][], more: object = {}) {
  const cells = layers
    .flat()
    .flatMap((row) => row.split(" ").map((cell) => cell.split(":").map(Number)));
  return nbtFile({
    Materials: "Alpha",
    Width: short(layers[0]![0]!.split(" ").length),
    Height: short(layers.length),
    Length: short(layers[0]!.length),
    Blocks: bytes(cells.map(([id]) => id || 0)),
    Data: bytes(cells.map(([, data]) => data ?? 0)),
    ...more,
  });
}

/** A section of 1.18 or later. `placeAt` takes the index of a block, with x changing fastest. */
export function section(y: number, palette: string[], placeAt = (_index: number) => 0, more = {}) {
  const bits = Math.max(4, Math.ceil(Math.log2(palette.length)));
  const places = Array.from({ length: 4096 }, (_, index) => placeAt(index));
  const data = palette.length > 1 ? packed(places, bits) : undefined;
  return { Y: byte(y), block_states: { palette: palette.map(state), data }, ...more };
}

export function chunk(sections: object[], more: object = {}) {
  return { DataVersion: 3953, Status: "minecraft:full", sections, ...more };
}

/** A chunk from before 1.13 with one section, from y = 64. Blocks go by `x y z` within it. */
export function oldChunk(blocks: Record<string, [id: number, data?: number]>, more: object = {}) {
  const [ids, data] = [new Uint8Array(4096), new Uint8Array(2048)];
  for (const [at, [id, value = 0]] of Object.entries(blocks)) {
    const [x, y, z] = at.split(" ").map(Number) as [number, number, number];
    const index = y * 256 + z * 16 + x;
    ids[index] = id;
    data[index >> 1]! |= index % 2 ? value << 4 : value;
  }
  return { Level: { Sections: [{ Y: byte(4), Blocks: bytes(ids), Data: bytes(data) }], ...more } };
}

/** A region file. Each chunk goes by its slot, and is NBT to compress with zlib, or a type and its bytes. */
export function region(chunks: Record<number, object | [compression: number, data: Uint8Array]>) {
  const parts = [Buffer.alloc(8192)];
  let sector = 2;
  for (const [slot, each] of Object.entries(chunks)) {
    const [type, data] = Array.isArray(each) ? each : [2, deflateSync(toNbt(each))];
    const part = Buffer.alloc(Math.ceil((data.length + 5) / 4096) * 4096);
    part.writeUInt32BE(data.length + 1);
    part[4] = type;
    part.set(data, 5);
    parts[0]!.writeUInt32BE(sector * 256 + part.length / 4096, Number(slot) * 4);
    sector += part.length / 4096;
    parts.push(part);
  }
  return Buffer.concat(parts);
}

/** lz4-java's stream, with one block in which every run of a byte is a match. */
export function lz4(data: Buffer) {
  const out: number[] = [];
  const extra = (length: number) => {
    for (let rest = length - 15; rest >= 0; rest -= 255) out.push(Math.min(rest, 255));
  };
  const sequence = (literals: Buffer, match: number) => {
    out.push((Math.min(literals.length, 15) << 4) | Math.min(Math.max(match - 4, 0), 15));
    extra(literals.length);
    out.push(...literals);
    if (match > 0) out.push(1, 0);
    extra(match - 4);
  };
  let start = 0;
  for (const run of data.toString("latin1", 0, data.length - 12).matchAll(/([^])\1{4,}/g)) {
    sequence(data.subarray(start, run.index + 1), run[0].length - 1);
    start = run.index + run[0].length;
  }
  sequence(data.subarray(start), 0);
  const header = (method: number, packedSize: number, size: number) => {
    return Buffer.concat([
      Buffer.from("LZ4Block"),
      Buffer.of(method),
      little([4, packedSize], [4, size], [4, 0]),
    ]);
  };
  return Buffer.concat([
    header(0x26, out.length, data.length),
    Buffer.from(out),
    header(0x16, 0, 0),
  ]);
}

function little(...fields: [size: number, value: number][]) {
  return Buffer.concat(
    fields.map(([size, value]) => Buffer.from(Uint32Array.of(value).buffer, 0, size)),
  );
}

/** A zip of these files. `claimed` is the size that it gives for each. */
export function zip(files: Record<string, string | Uint8Array>, claimed?: number) {
  const [entries, directory]: [Buffer[], Buffer[]] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), deflateRawSync(content)];
    const size = claimed ?? Buffer.byteLength(content);
    const shared = little(
      [2, 20],
      [2, 0x800],
      [2, 8],
      [4, 0],
      [4, crc32(content)],
      [4, data.length],
      [4, size],
      [2, name.length],
      [2, 0],
    );
    entries.push(Buffer.concat([little([4, 0x04034b50]), shared, name, data]));
    const tail = little([2, 0], [2, 0], [2, 0], [4, 0], [4, offset]);
    directory.push(Buffer.concat([little([4, 0x02014b50], [2, 20]), shared, tail, name]));
    offset += entries.at(-1)!.length;
  }
  const [listing, count] = [Buffer.concat(directory), directory.length];
  const end = little(
    [4, 0x06054b50],
    [4, 0],
    [2, count],
    [2, count],
    [4, listing.length],
    [4, offset],
    [2, 0],
  );
  return Buffer.concat([...entries, listing, end]);
}

export const SIGN = { x: 34, y: 81, z: 5 };
export const CHEST = { x: 35, y: 81, z: 5 };
export const HEAD = { x: 36, y: 81, z: 5 };
export const BANNER = { x: 37, y: 81, z: 5 };
export const SKIN = { textures: "dGV4dHVyZXM=", signature: "c2lnbmVk" };

/** A world of 1.21 in a swamp: one chunk of floor at y = 80, with its spawn, a sign, a chest, a head and a banner. */
export function lobby(prefix = "") {
  const palette = ["air", "stone", "oak_sign[rotation=8]", "chest", "player_head", "red_banner"];
  const things = 256 + 5 * 16;
  const placeAt = (index: number) =>
    index < 256 ? 1 : index >= things + 2 && index <= things + 5 ? index - things : 0;
  const side = (lines: string[], color: string) => ({
    messages: lines.map((line) => JSON.stringify(line)),
    color,
  });
  const property = { name: "textures", value: SKIN.textures, signature: SKIN.signature };
  const block_entities = [
    {
      ...SIGN,
      front_text: side(["Shop", "", "", ""], "blue"),
      back_text: side(["", "Exit", "", ""], "black"),
    },
    { ...CHEST, Items: [{ Slot: byte(13), id: "minecraft:diamond", count: 16 }] },
    { ...HEAD, profile: { properties: [property] } },
    { ...BANNER, patterns: [{ pattern: "minecraft:creeper", color: "lime" }] },
  ];
  const floor = section(5, palette, placeAt, { biomes: { palette: ["minecraft:swamp"] } });
  return {
    [`${prefix}level.dat`]: nbtFile({
      Data: { LevelName: "Lobby", SpawnX: 34, SpawnY: 81, SpawnZ: 3, SpawnAngle: 12.5 },
    }),
    [`${prefix}region/r.0.0.mca`]: region({ 2: chunk([floor], { block_entities }) }),
  };
}
