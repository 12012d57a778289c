// Writes Pailkit's tables of blocks, items, entity types and effects, for the newest game version.
import { blocks, effects, entities, items, table, writeGenerated } from "./game-data.js";

const SCRIPT = "generate-tables.js";

const states = [];
const blockRows = blocks.map((block) => {
  const indexes = block.states.map(({ name, values }) => {
    const row = [name, ...values].join(" ");
    return states.includes(row) ? states.indexOf(row) : states.push(row) - 1;
  });
  const flags = (block.boundingBox === "block" ? "s" : "") + (block.transparent ? "t" : "");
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
    "In registry order: id, flags (solid, transparent), light given, light absorbed, hardness, tool, default state, rows of STATES.",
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
