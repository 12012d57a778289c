import { didYouMean } from "../../common/nearest.js";
import { plainId } from "../../protocol/world-blocks.js";
import { EFFECTS, ENTITIES } from "./table.generated.js";

/** What all entities with one id have in common. */
export interface EntityType {
  readonly id: string;
  readonly width: number;
  readonly height: number;
}

/** Every type of entity in Minecraft 26.3, by its id without `minecraft:`. */
export const ENTITY_TYPES: ReadonlyMap<string, EntityType> = new Map(
  ENTITIES.split("\n").map((row) => {
    const [id, width, height] = row.split(" ") as [string, string, string];
    return [id, { id, width: Number(width), height: Number(height) }];
  }),
);

/** Takes an id with or without `minecraft:`. Throws a `RangeError` if there is no such type. */
export function entityTypeOf(id: string): EntityType {
  const name = plainId(String(id));
  const type = ENTITY_TYPES.get(name);
  if (type) return type;
  throw new RangeError(
    `There is no entity type "${name}".${didYouMean(name, ENTITY_TYPES.keys())}`,
  );
}

/** Minecraft's id of an effect. */
export type EffectType = (typeof EFFECTS)[number];

/** Every effect, in the order of Minecraft 26.3's numbers for them. */
export const EFFECT_TYPES: readonly EffectType[] = EFFECTS;

/** Takes an id with or without `minecraft:`. Throws a `RangeError` if there is no such effect. */
export function effectTypeOf(id: string): EffectType {
  const name = plainId(String(id));
  const type = EFFECT_TYPES.find((effect) => effect === name);
  if (type) return type;
  throw new RangeError(`There is no effect "${name}".${didYouMean(name, EFFECT_TYPES)}`);
}
