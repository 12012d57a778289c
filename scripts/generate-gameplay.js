// Writes what combat needs to know of items and blocks: wear, food and resistance to blasts.
import { base, blocks, items, writeGenerated } from "./game-data.js";

/** A constant that lists the ids that have each value. */
function grouped(name, comment, rows, valueOf) {
  const groups = new Map();
  for (const row of rows.filter(valueOf)) {
    groups.set(valueOf(row), [...(groups.get(valueOf(row)) ?? []), row.name]);
  }
  const lines = Array.from(groups, ([value, ids]) => `${value} ${ids.join(" ")}`);
  return `/** ${comment} */\nexport const ${name}: string = \`${lines.join("\n")}\`;\n`;
}

writeGenerated("minecraft/gameplay.generated.ts", "generate-gameplay.js", [
  grouped(
    "DURABILITY",
    "A number of uses, then the items that last so long.",
    items,
    (item) => item.maxDurability,
  ),
  grouped(
    "FOODS",
    "Food points, then the items that give them.",
    items,
    ({ name }) =>
      // A bucket of fish counts as food only for the animals that eat it.
      !name.endsWith("_bucket") && base.foodsByName[name]?.foodPoints,
  ),
  grouped(
    "BLAST_RESISTANCE",
    "A resistance above 0, then the blocks that have it.",
    blocks,
    (block) =>
      // These are like other stairs and slabs in all but their material.
      /_(wool|concrete)_(stairs|slab)$/.test(block.name) ? block.hardness : block.resistance,
  ),
]);
