import { toSkin } from "../../minecraft/items/components.js";
import type { Skin } from "../../protocol/inventory.js";
import { Compound, type Tag } from "../nbt.js";

/** The skin in a game profile of any era, or null if it has none. */
export function skinOf(profile: Tag | undefined): Skin | null {
  if (!(profile instanceof Compound)) return null;
  // FastAsyncWorldEdit puts quotes around each string.
  const field = (property: Compound | undefined, name: string, old: string): string =>
    (property?.string(name) ?? property?.string(old) ?? "").replace(/["\s]/g, "");
  const property =
    profile.compound("Properties")?.compounds("textures")[0] ??
    profile.compounds("properties").find((each) => field(each, "name", "Name") === "textures");
  const textures = field(property, "value", "Value");
  const signature = field(property, "signature", "Signature");
  // A skin shows without its signature, which tools often fill with nonsense.
  for (const skin of [{ textures, signature }, { textures }]) {
    try {
      return toSkin(skin);
    } catch {
      continue;
    }
  }
  return null;
}
