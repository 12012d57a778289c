// Writes the collision shapes of the blocks that are not simply a cube or nothing.
import { base, blocks, table, writeGenerated } from "./game-data.js";

const { blocks: shapeIds, shapes } = base.blockCollisionShapes;
const CUBE = "0 0 0 16 16 16";

/** Every combination of some states, the last changing fastest. */
const combinations = (states) =>
  states.reduce(
    (all, { name, values }) =>
      all.flatMap((some) => values.map((value) => ({ ...some, [name]: value }))),
    [{}],
  );

/** The shape of a block with these states, in sixteenths. A new block has that of its like. */
function shapeOf({ baseName }, states) {
  const index = base.blocksByName[baseName].states.reduce((sum, { name, type, values }) => {
    const all = type === "bool" ? ["true", "false"] : values;
    return sum * all.length + Math.max(0, all.indexOf(states[name]));
  }, 0);
  const ids = shapeIds[baseName];
  return shapes[Array.isArray(ids) ? ids[index] : ids]
    .flat()
    .map((at) => Number((at * 16).toFixed(4)))
    .join(" ");
}

const boxRows = [];
const rowOf = (shape) =>
  boxRows.includes(shape) ? boxRows.indexOf(shape) : boxRows.push(shape) - 1;
const families = new Map();
for (const block of blocks) {
  const all = combinations(block.states);
  const matters = block.states.filter(({ name, values }) =>
    all.some(
      (states) => shapeOf(block, states) !== shapeOf(block, { ...states, [name]: values[0] }),
    ),
  );
  const own = combinations(matters).map((states) => shapeOf(block, states));
  if (own.length === 1 && own[0] === (block.boundingBox === "block" ? CUBE : "")) continue;
  const states = matters.map(({ name, values }) => [name, ...values].join(" ")).join(",");
  const key = `${states};${own.map(rowOf).join(" ")}`;
  families.set(key, [...(families.get(key) ?? []), block.name]);
}

writeGenerated("protocol/shapes.generated.ts", "generate-shapes.js", [
  table("SHAPES", "The lowest and highest corner of each box, in sixteenths of a block.", boxRows),
  table(
    "FAMILIES",
    "Blocks; the states that matter, with their values; the row of SHAPES for each combination.",
    Array.from(families, ([key, names]) => `${names.join(" ")};${key}`),
  ),
]);
