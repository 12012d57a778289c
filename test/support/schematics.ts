import { gzipSync } from "node:zlib";
import nbt from "prismarine-nbt";

export interface Build {
  size: [width: number, height: number, length: number];
  /** Block texts and their numbers. */
  palette: Record<string, number>;
  /** Numbers from the palette, x changing fastest, then z, then y. */
  blocks: number[];
}

function varints(numbers: number[]) {
  const bytes: number[] = [];
  for (let number of numbers) {
    for (; number >= 0x80; number >>>= 7) bytes.push((number & 0x7f) - 0x80);
    bytes.push(number);
  }
  return nbt.byteArray(bytes);
}

/** The NBT of a Sponge schematic, written by another library than the one that reads it. */
export function spongeNbt(version: number, { size, palette, blocks }: Build) {
  const entries = Object.entries(palette).map(([text, number]) => [text, nbt.int(number)]);
  const Palette = nbt.comp(Object.fromEntries(entries));
  const chest = { Id: nbt.string("minecraft:chest"), Pos: nbt.intArray([0, 0, 0]) };
  const BlockEntities = nbt.list(nbt.comp([chest]));
  const shared = {
    Version: nbt.int(version),
    DataVersion: nbt.int(3700),
    Metadata: nbt.comp({ Date: nbt.long([0, 1]), Scale: nbt.double(1), Name: nbt.string("Lobby") }),
    Width: nbt.short(size[0]),
    Height: nbt.short(size[1]),
    Length: nbt.short(size[2]),
    Offset: nbt.intArray([-1, 0, -1]),
  };
  const Blocks = nbt.comp({ Palette, Data: varints(blocks), BlockEntities });
  const root =
    version === 3
      ? nbt.comp({ Schematic: nbt.comp({ ...shared, Blocks }) }, "")
      : nbt.comp({ ...shared, Palette, BlockData: varints(blocks), BlockEntities }, "Schematic");
  return nbt.writeUncompressed(root as nbt.NBT);
}

export function spongeFile(version: number, build: Build) {
  return gzipSync(spongeNbt(version, build));
}

/** Three by two by two, with a different block at each corner that tells the axes apart. */
export const HUT: Build = {
  size: [3, 2, 2],
  palette: {
    "minecraft:air": 0,
    "minecraft:stone": 1,
    "minecraft:oak_stairs[facing=east,half=top,shape=straight,waterlogged=true]": 200,
    "minecraft:repeater[delay=3,facing=south,locked=false,powered=false]": 3,
    "minecraft:oak_log[axis=z]": 20000,
  },
  blocks: [1, 0, 200, 3, 0, 0, 20000, 0, 0, 0, 0, 1],
};
