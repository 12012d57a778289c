import type { Compound } from "../nbt.js";
import { MapPalette } from "../palette.js";
import type { Tally } from "../tally.js";
import { VERSION_1_13 } from "../upgrade/versions.js";
import { Volume } from "../volume.js";
import { leaveOutEntities, type ParsedSchematic } from "./parsed.js";

/** Reads what a structure block saves. Where it lists no block, there is void. */
export function readStructure(root: Compound, tally: Tally): ParsedSchematic {
  // The game wrote `version` until it had data versions for these files.
  const version = root.number("DataVersion") ?? (root.has("version") ? 0 : VERSION_1_13);
  const size = root.position("size");
  if (!size || Math.min(size.x, size.y, size.z) < 1) throw new Error("its size is missing or 0.");
  const palette = new MapPalette();
  const volume = new Volume(size.x, size.y, size.z, palette);
  const [first, ...others] = root.list("palettes");
  tally.leaveOut("other palettes to choose from", others.length);
  const states = Array.isArray(first) ? first : root.list("palette");
  const places = states.map((state) => palette.placeOfState(state, version));
  for (const block of root.compounds("blocks")) {
    const [position, state] = [block.position("pos"), block.number("state") ?? 0];
    const [index, place] = [position ? volume.indexOf(position) : -1, places[state]];
    if (index < 0) throw new Error("it has a block outside its size.");
    if (place === undefined) throw new Error(`it uses block ${state}, which its palette lacks.`);
    volume.indexes[index] = place;
    const entity = block.compound("nbt");
    if (entity) volume.entities.set(index, entity);
  }
  leaveOutEntities(root.compounds("entities"), tally);
  return { format: "structure", version, volume, origin: null, biomeAt: null };
}
