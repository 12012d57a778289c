import { check, Reader } from "./bytes.js";
import { readBlockEntity } from "./block-entities.js";
import type { Context } from "./context.js";

const SECTIONS = 24;
const MIN_Y = -64;

function unpack(longs: bigint[], bits: number, count: number) {
  const perLong = Math.floor(64 / bits);
  check(longs.length === Math.ceil(count / perLong), `${longs.length} longs hold ${count} values`);
  const values = [];
  for (let long of longs) {
    for (let n = 0; n < perLong && values.length < count; n++, long >>= BigInt(bits)) {
      values.push(Number(BigInt.asUintN(bits, long)));
    }
  }
  return values;
}

/** A paletted container. The number of its longs is not sent: it follows from the bits. */
function readContainer(input: Reader, count: number, [least, most]: number[], kinds: number) {
  const bits = input.unsigned();
  const isDirect = bits > most;
  check(bits === 0 || bits >= least, `a palette has ${bits} bits`);
  check(!isDirect || bits === Math.ceil(Math.log2(kinds)), `direct values have ${bits} bits`);
  const palette = isDirect ? [] : bits === 0 ? [input.varInt()] : input.list(input.varInt);
  check(palette.length <= 2 ** bits, "a palette is too long for its bits");
  check(
    palette.every((id) => id >= 0 && id < kinds),
    "a palette has an unknown id",
  );
  if (bits === 0) return () => palette[0];
  const longs = input.list(input.long, Math.ceil(count / Math.floor(64 / bits)));
  const values = unpack(longs, bits, count);
  check(
    values.every((value) => value < (isDirect ? kinds : palette.length)),
    "a value is unknown",
  );
  return (index: number) => (isDirect ? values[index] : palette[values[index]]);
}

function readBiomes(input: Reader, c: Context) {
  const at = readContainer(input, 64, [1, 3], c.size("worldgen/biome"));
  return (x: number, y: number, z: number) =>
    c.key("worldgen/biome", at(((y & 12) << 2) | (z & 12) | ((x & 12) >> 2)));
}

/** New biomes for a chunk that the client has. */
export function readChunkBiomes(input: Reader, c: Context) {
  const [z, x, data] = [input.int(), input.int(), new Reader(input.blob())];
  const sections = data.list(() => readBiomes(data, c), SECTIONS);
  data.end("a chunk's biomes");
  const biome = (x: number, y: number, z: number) => sections[(y - MIN_Y) >> 4](x, y, z);
  return { x, z, biome };
}

export function readChunk(input: Reader, c: Context) {
  const x = input.int();
  const z = input.int();
  const heightmaps = new Map(
    input.list(() => [input.varInt(), unpack(input.list(input.long), 9, 256)]),
  );
  const data = new Reader(input.blob());
  const sections = data.list(() => {
    const blocks = data.short();
    const fluids = data.short();
    const at = readContainer(data, 4096, [4, 8], c.version.states.length);
    return { blocks, fluids, at, biome: readBiomes(data, c) };
  }, SECTIONS);
  data.end("a chunk's data");
  const blockEntities = input.list(() => {
    const place = input.unsigned();
    return {
      x: place >> 4,
      z: place & 15,
      y: input.short(),
      ...readBlockEntity(input, c),
    };
  });

  const { skyLight, blockLight, hasSkyLight } = readLight(input, c);
  sections.forEach(({ blocks }, i) => {
    check(blocks === 0 || hasSkyLight(i), `section ${i} has no sky light`);
  });

  const state = (x: number, y: number, z: number) =>
    sections[(y - MIN_Y) >> 4].at(indexOf(x, y, z));
  const biome = (x: number, y: number, z: number) => sections[(y - MIN_Y) >> 4].biome(x, y, z);
  return { x, z, heightmaps, sections, blockEntities, state, biome, skyLight, blockLight };
}

export function readLight(input: Reader, c: Context) {
  const mask = () => {
    const [width, parts] =
      c.protocol >= 777 ? [8, [...input.blob()].map(BigInt)] : [64, input.list(input.long)];
    const bits = parts.reduce(
      (sum, part, i) => sum | (BigInt.asUintN(width, part) << BigInt(i * width)),
      0n,
    );
    check(bits >> BigInt(SECTIONS + 2) === 0n, "a light mask is too long");
    return Array.from({ length: SECTIONS + 2 }, (_, i) => ((bits >> BigInt(i)) & 1n) === 1n);
  };
  const [skyMask, blockMask, darkSky, darkBlock] = [mask(), mask(), mask(), mask()];
  const light = (sent: boolean[], dark: boolean[], otherwise: number) => {
    const arrays = input.list(input.blob);
    check(arrays.length === sent.filter(Boolean).length, "a mask does not count its arrays");
    check(
      arrays.every(({ length }) => length === 2048),
      "a light array has the wrong size",
    );
    check(
      sent.every((bit, i) => !bit || !dark[i]),
      "a section is both lit and dark",
    );
    const bySection = sent.map((bit) => bit && arrays.shift());
    return (x: number, y: number, z: number) => {
      const section = ((y - MIN_Y) >> 4) + 1;
      const array = bySection[section];
      if (!array) return dark[section] ? 0 : otherwise;
      const index = indexOf(x, y, z);
      return (array[index >> 1] >> (index & 1 ? 4 : 0)) & 15;
    };
  };
  const skyLight = light(skyMask, darkSky, 15);
  const blockLight = light(blockMask, darkBlock, 0);
  const hasSkyLight = (section: number) => skyMask[section + 1] || darkSky[section + 1];
  return { skyLight, blockLight, hasSkyLight };
}

function indexOf(x: number, y: number, z: number) {
  return (y & 15) * 256 + (z & 15) * 16 + (x & 15);
}
