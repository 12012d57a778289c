// Writes Pailkit's tables of blocks, items, entity types and effects, for the newest game version.
import { base, blocks, effects, entities, items, table, writeGenerated } from "./game-data.js";

const SCRIPT = "generate-tables.js";

/** The weakest tool that gets a block's drop, from 1 for wood to 4 for diamond. Nothing if a hand does. */
function tierOf({ name, tool, harvestTools }) {
  // A newer block may be like an older one that needs a tool, and need none itself.
  if (!harvestTools || (!tool && name !== "cobweb")) return "";
  const tools = Object.keys(harvestTools).map((id) => base.items[id].name);
  const materials = ["wooden", "stone", "iron", "diamond"];
  return 1 + materials.findIndex((material) => tools.some((tool) => tool.startsWith(material)));
}

const states = [];
const blockRows = blocks.map((block) => {
  const indexes = block.states.map(({ name, values }) => {
    const row = [name, ...values].join(" ");
    return states.includes(row) ? states.indexOf(row) : states.push(row) - 1;
  });
  const flags =
    (block.boundingBox === "block" ? "s" : "") + (block.transparent ? "t" : "") + tierOf(block);
  const light = [block.emitLight, block.filterLight];
  const digging = [block.hardness ?? -1, block.tool ?? "-"];
  return [block.name, flags || "-", ...light, ...digging, block.defaultOffset, ...indexes].join(
    " ",
  );
});
writeGenerated("minecraft/blocks/table.generated.ts", SCRIPT, [
  table("STATES", "A state's name, then its values.", states),
  table(
    "BLOCKS",
    "In registry order: id, flags (solid, transparent, tier of tool), light given, light absorbed, hardness, tool, default state, rows of STATES.",
    blockRows,
  ),
]);

writeGenerated("minecraft/entities/table.generated.ts", SCRIPT, [
  table(
    "ENTITIES",
    "In registry order: id, width, height.",
    entities.map(({ name, width, height }) => `${name} ${width} ${height}`),
  ),
  `/** In registry order. */\nexport const EFFECTS = ${JSON.stringify(effects)} as const;\n`,
]);

// Air is how the game writes an empty slot, which is null here.
const sizes = items.slice(1).map(({ name, stackSize }) => `  ${name}: ${stackSize},\n`);
writeGenerated("minecraft/items/items.generated.ts", SCRIPT, [
  `/** Every item's id, and how many of it make a full stack. */
export const STACK_SIZES = Object.freeze({\n${sizes.join("")}});\n`,
]);
