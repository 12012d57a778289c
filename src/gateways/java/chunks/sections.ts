import { SECTION_VOLUME } from "../../../protocol/world.js";
import type { SectionData } from "../../../world/messages.js";
import type { PacketWriter } from "../codec/writer.js";
import { traitsOf, type BlockTraits } from "./blocks.js";

const MIN_PALETTE_BITS = 4;
const MAX_PALETTE_BITS = 8;

/** A section, read once for its own chunk's packet and for the light of those around it. */
export class JavaSection {
  static readonly #known = new WeakMap<SectionData, JavaSection>();

  readonly isEmpty: boolean;
  /** The places of the blocks that give light, and of those that need a block entity. */
  readonly emitters: number[] = [];
  readonly blockEntities: number[] = [];
  readonly #traits: readonly BlockTraits[];

  static of(data: SectionData): JavaSection {
    let section = JavaSection.#known.get(data);
    if (!section) JavaSection.#known.set(data, (section = new JavaSection(data)));
    return section;
  }

  private constructor(private readonly data: SectionData) {
    this.#traits = data.palette.map(traitsOf);
    this.isEmpty = this.#traits.every(({ isAir }) => isAir);
    if (!this.#traits.some((traits) => traits.emission > 0 || traits.blockEntity !== null)) return;
    for (let index = 0; index < SECTION_VOLUME; index++) {
      const { emission, blockEntity } = this.at(index);
      if (emission > 0) this.emitters.push(index);
      if (blockEntity !== null) this.blockEntities.push(index);
    }
  }

  at(index: number): BlockTraits {
    return this.#traits[this.data.paletteIndexAt(index)]!;
  }

  /** Its counts of blocks and of fluids, and its blocks. */
  write(out: PacketWriter): void {
    const { data } = this;
    const { version } = out;
    const states = data.palette.map((block) => version.stateId(block));
    // A block and its stand-in may both be here, and the game's palette cannot hold a number twice.
    const palette = [...new Set(states)];
    const count = (test: (traits: BlockTraits) => boolean): number => {
      if (!this.#traits.some(test)) return 0;
      if (this.#traits.every(test)) return SECTION_VOLUME;
      let found = 0;
      for (let index = 0; index < SECTION_VOLUME; index++) if (test(this.at(index))) found++;
      return found;
    };
    out.i16(count(({ isAir }) => !isAir)).i16(count(({ hasFluid }) => hasFluid));

    const bits = Math.max(MIN_PALETTE_BITS, Math.ceil(Math.log2(palette.length)));
    if (palette.length === 1) {
      out.u8(0).varInt(states[0]!);
    } else if (bits <= MAX_PALETTE_BITS) {
      const places = states.map((state) => palette.indexOf(state));
      out.u8(bits).list(palette, (state) => out.varInt(state));
      out.raw(packLongs(SECTION_VOLUME, bits, (index) => places[data.paletteIndexAt(index)]!));
    } else {
      const { stateBits } = version;
      out.u8(stateBits);
      out.raw(packLongs(SECTION_VOLUME, stateBits, (index) => states[data.paletteIndexAt(index)]!));
    }
  }
}

/** Values of `bits` bits in big-endian longs, from each one's low end and never across two. */
export function packLongs(count: number, bits: number, valueAt: (i: number) => number): Buffer {
  const perLong = Math.floor(64 / bits);
  const longs = Buffer.allocUnsafe(8 * Math.ceil(count / perLong));
  for (let offset = 0, i = 0; offset < longs.length; offset += 8) {
    let low = 0;
    let high = 0;
    for (let shift = 0; shift + bits <= 64 && i < count; shift += bits) {
      const value = valueAt(i++);
      if (shift >= 32) high |= value << (shift - 32);
      else low |= value << shift;
      if (shift < 32 && shift + bits > 32) high |= value >>> (32 - shift);
    }
    longs.writeInt32BE(high, offset);
    longs.writeInt32BE(low, offset + 4);
  }
  return longs;
}
