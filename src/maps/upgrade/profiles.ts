import { MAX_SKIN_LENGTH, type BlockData } from "../../minecraft/blocks/block-data.js";
import { Compound, type Tag } from "../nbt.js";

/** The skin in a game profile of any era, or null if it has none. */
export function skinOf(profile: Tag | undefined): NonNullable<BlockData["skin"]> | null {
  if (!(profile instanceof Compound)) return null;
  // FastAsyncWorldEdit puts quotes around each string.
  const field = (property: Compound | undefined, name: string, old: string): string =>
    (property?.string(name) ?? property?.string(old) ?? "").replace(/^"|"$/g, "");
  const property =
    profile.compound("Properties")?.compounds("textures")[0] ??
    profile.compounds("properties").find((each) => field(each, "name", "Name") === "textures");
  const textures = field(property, "value", "Value");
  const signature = field(property, "signature", "Signature");
  if (!textures || textures.length > MAX_SKIN_LENGTH.textures) return null;
  const isSigned = signature !== "" && signature.length <= MAX_SKIN_LENGTH.signature;
  return isSigned ? { textures, signature } : { textures };
}
