import { BLAST_RESISTANCE, DURABILITY, FOODS } from "./gameplay.generated.js";

/** Looks ids up in a generated table, which is read when it is first needed. 0 if it has none. */
function lookUp(table: string): (id: string) => number {
  let values: Map<string, number> | undefined;
  const read = (row: string): [string, number][] => {
    const [value, ...ids] = row.split(" ");
    return ids.map((id) => [id, Number(value)]);
  };
  return (id) => (values ??= new Map(table.split("\n").flatMap(read))).get(id) ?? 0;
}

export const durabilityOf = lookUp(DURABILITY);
export const foodPointsOf = lookUp(FOODS);
export const blastResistanceOf = lookUp(BLAST_RESISTANCE);
