import type { Block } from "../blocks/block.js";
import { SECTION_VOLUME } from "../../protocol/world.js";

const uniform = new Map<Block, Section>();
const scratch = new Uint16Array(SECTION_VOLUME);

/** A cube of 16 blocks a side: a palette, and 0, 1, 2, 4, 8 or 16 bits a block. */
export class Section {
  #bits: number;
  #words: Uint32Array;
  #sealed = false;

  private constructor(readonly palette: Block[]) {
    this.#bits = bitsFor(palette.length);
    this.#words = wordsFor(this.#bits);
  }

  /** The one sealed section that is all `block`. */
  static filledWith(block: Block): Section {
    let section = uniform.get(block);
    if (!section) {
      uniform.set(block, (section = new Section([block])));
      section.#sealed = true;
    }
    return section;
  }

  /** A sealed section whose palette has only the blocks in use, in order of first use. */
  static from(palette: readonly Block[], indexes: Uint16Array): Section {
    const places = new Map<Block, number>();
    const renumbered = new Int32Array(palette.length).fill(-1);
    for (let position = 0; position < SECTION_VOLUME; position++) {
      const index = indexes[position]!;
      if (renumbered[index]! >= 0) continue;
      if (!places.has(palette[index]!)) places.set(palette[index]!, places.size);
      renumbered[index] = places.get(palette[index]!)!;
    }
    const used = [...places.keys()];
    if (used.length === 1) return Section.filledWith(used[0]!);
    const section = new Section(used);
    const [words, bits] = [section.#words, section.#bits];
    for (let position = 0, bit = 0; position < SECTION_VOLUME; position++, bit += bits) {
      words[bit >> 5]! |= renumbered[indexes[position]!]! << (bit & 31);
    }
    section.#sealed = true;
    return section;
  }

  /** Every block's place in the palette, in an array that the next call overwrites. */
  indexes(): Uint16Array {
    const [words, bits] = [this.#words, this.#bits];
    if (bits === 0) return scratch.fill(0);
    const [mask, perWord] = [(1 << bits) - 1, 32 / bits];
    for (let index = 0, at = 0; index < words.length; index++) {
      let word = words[index]! | 0;
      for (const end = at + perWord; at < end; word >>>= bits) scratch[at++] = word & mask;
    }
    return scratch;
  }

  paletteIndexAt(position: number): number {
    return read(this.#words, this.#bits, position);
  }

  get(position: number): Block {
    return this.palette[this.paletteIndexAt(position)]!;
  }

  /** Returns the section that has the change: this one, or a copy if this one is sealed. */
  set(position: number, block: Block): Section {
    if (this.#sealed) return this.#copy().set(position, block);
    let index = this.palette.indexOf(block);
    if (index < 0) {
      // Past this size, some entries are sure to be out of use.
      if (this.palette.length > SECTION_VOLUME) return this.sealed().set(position, block);
      index = this.palette.push(block) - 1;
      if (index >= 1 << this.#bits) this.#widen();
    }
    this.#write(position, index);
    return this;
  }

  /** The same blocks in a section that never changes, and so can be shared. */
  sealed(): Section {
    return this.#sealed ? this : Section.from(this.palette, this.indexes());
  }

  /** A hash on which sealed sections of the same blocks agree. */
  hash(): number {
    let hash = 0;
    for (const block of this.palette) hash = Math.imul(hash, 31) ^ block.stateId;
    for (let at = 0; at < this.#words.length; at++) {
      hash = (Math.imul(hash ^ (hash >>> 15), 0x01000193) + this.#words[at]!) | 0;
    }
    return hash;
  }

  /** Whether two sealed sections hold the same blocks. */
  equals(other: Section): boolean {
    return (
      this === other ||
      (this.palette.length === other.palette.length &&
        this.palette.every((block, index) => block === other.palette[index]) &&
        this.#words.every((word, index) => word === other.#words[index]))
    );
  }

  #copy(): Section {
    const copy = new Section([...this.palette]);
    copy.#words.set(this.#words);
    return copy;
  }

  #widen(): void {
    const [words, bits] = [this.#words, this.#bits];
    this.#bits = bitsFor(this.palette.length);
    this.#words = wordsFor(this.#bits);
    if (bits === 0) return;
    for (let at = 0; at < SECTION_VOLUME; at++) this.#write(at, read(words, bits, at));
  }

  #write(position: number, index: number): void {
    const bit = position * this.#bits;
    const mask = ((1 << this.#bits) - 1) << (bit & 31);
    this.#words[bit >> 5] = (this.#words[bit >> 5]! & ~mask) | (index << (bit & 31));
  }
}

function read(words: Uint32Array, bits: number, position: number): number {
  const bit = position * bits;
  return (words[bit >> 5]! >>> (bit & 31)) & ((1 << bits) - 1);
}

/** Only powers of two, so that no index straddles two words. */
function bitsFor(paletteSize: number): number {
  return [0, 1, 2, 4, 8].find((bits) => paletteSize <= 1 << bits) ?? 16;
}

function wordsFor(bits: number): Uint32Array {
  return new Uint32Array(Math.max(1, (SECTION_VOLUME * bits) / 32));
}
