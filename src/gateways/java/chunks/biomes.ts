import { CELLS_IN_SECTION, DEFAULT_BIOME, type Biomes } from "../../../minecraft/chunks/biomes.js";
import type { PacketWriter } from "../codec/writer.js";
import { packLongs } from "./sections.js";

const LIST = "worldgen/biome";
const MAX_PALETTE_BITS = 3;

/** The biomes of one section, counted from the bottom. One that the version lacks is shown as plains. */
export function writeBiomes(out: PacketWriter, biomes: Biomes | null, level: number): void {
  const { version } = out;
  if (!biomes) return void out.u8(0).id(LIST, DEFAULT_BIOME);
  const ids = biomes.palette.map((id) =>
    version.id(LIST, version.has(LIST, id) ? id : DEFAULT_BIOME),
  );
  const cells = Array.from({ length: CELLS_IN_SECTION }, (_, cell) => {
    return ids[biomes.cells[level * CELLS_IN_SECTION + cell] ?? 0]!;
  });
  const palette = [...new Set(cells)];
  const bits = Math.ceil(Math.log2(palette.length));
  if (bits === 0) {
    out.u8(0).varInt(palette[0]!);
  } else if (bits <= MAX_PALETTE_BITS) {
    out.u8(bits).list(palette, (id) => out.varInt(id));
    out.raw(packLongs(CELLS_IN_SECTION, bits, (cell) => palette.indexOf(cells[cell]!)));
  } else {
    const direct = Math.ceil(Math.log2(version.names(LIST).length));
    out.u8(direct).raw(packLongs(CELLS_IN_SECTION, direct, (cell) => cells[cell]!));
  }
}
