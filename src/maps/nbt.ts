/** An NBT value. Longs, and arrays of ints and longs, are skipped and read as null. */
export type Tag = number | string | Uint8Array | Tag[] | Compound | null;
export type Compound = Map<string, Tag>;

const MAX_DEPTH = 64;
const MAX_TAGS = 4_000_000;
const COMPOUND = 10;

/**
 * Reads uncompressed big-endian NBT. prismarine-nbt turns a byte array into an array of numbers,
 * eight times the size, and believes a list's length; this leaves bytes in place and counts tags.
 */
export function readNbt(bytes: Buffer): Compound {
  let offset = 0;
  let tags = 0;

  const take = (length: number): number => {
    if (length < 0 || offset + length > bytes.length) throw new RangeError("it is cut short.");
    return (offset += length) - length;
  };
  const slice = (length: number): Buffer => bytes.subarray(take(length), offset);
  const readType = (): number => bytes.readUInt8(take(1));
  const readInt = (): number => bytes.readInt32BE(take(4));
  const readString = (): string => slice(bytes.readUInt16BE(take(2))).toString();
  const skip = (length: number): null => (take(length), null);

  const readList = (depth: number): Tag[] => {
    const [type, items] = [readType(), [] as Tag[]];
    for (let count = readInt(); count > 0; count--) items.push(read(type, depth));
    return items;
  };
  const readCompound = (depth: number): Compound => {
    const compound: Compound = new Map();
    for (let type = readType(); type !== 0; type = readType()) {
      compound.set(readString(), read(type, depth));
    }
    return compound;
  };
  const readers: readonly ((depth: number) => Tag)[] = [
    () => bytes.readInt8(take(1)),
    () => bytes.readInt16BE(take(2)),
    readInt,
    () => skip(8),
    () => bytes.readFloatBE(take(4)),
    () => bytes.readDoubleBE(take(8)),
    () => slice(readInt()),
    readString,
    readList,
    readCompound,
    () => skip(readInt() * 4),
    () => skip(readInt() * 8),
  ];
  const read = (type: number, depth: number): Tag => {
    const reader = readers[type - 1];
    if (!reader) throw new RangeError(`it is damaged (there is no NBT type ${type}).`);
    if (depth > MAX_DEPTH || ++tags > MAX_TAGS) throw new RangeError("it has too many tags.");
    return reader(depth + 1);
  };

  if (bytes[0] !== COMPOUND) throw new RangeError("it is not an NBT file.");
  readType();
  readString();
  return readCompound(0);
}
