import type { ClientEntity } from "pailkit/client";
import { ENTITIES } from "../../../src/minecraft/entities/table.generated";
import { colorOfName, hashOf, shade } from "../../shared/color";
import { matcher } from "./rules";

const SIZES = new Map(
  ENTITIES.split("\n").map((row) => {
    const [id, width, height] = row.split(" ");
    return [id!, [Number(width), Number(height)] as const];
  }),
);
const SKINS = ["#f0c4a0", "#dca47c", "#b87c54", "#8a5838"];
const HAIRS = ["#3a2818", "#6c4420", "#c89838", "#22222a", "#a04824"];

const hideOf = matcher([
  ["#5c9448", "zombie creeper slime drowned turtle frog giant"],
  [
    "#cfcfc8",
    "^skeleton stray bogged parched golem sheep chicken ghast polar goat wolf panda rabbit",
  ],
  ["#26242c", "enderman wither dragon spider bat warden"],
  ["#eca4a0", "pig piglin hoglin axolotl"],
  ["#6c4c30", "cow horse donkey mule boat raft stand"],
  ["#e4a830", "blaze bee fox ocelot cat camel llama"],
  ["#b03028", "mooshroom magma strider tnt"],
]);

export function sizeOf({
  type,
  sneaking,
  look,
}: Pick<ClientEntity, "type" | "sneaking" | "look">): [width: number, height: number] {
  const [width, height] = SIZES.get(type) ?? [0.6, 1.8];
  const scale = look?.scale ?? 1;
  return [width * scale, (sneaking || look?.pose === "sneaking" ? height / 1.2 : height) * scale];
}

/** On two legs, on four, or a lump with a face. */
export function buildOf(type: string): "upright" | "beast" | "lump" {
  const [width, height] = sizeOf({ type, sneaking: false });
  if (/slime|cube|ghast|shulker|boat|raft|minecart|tnt|block|frame|painting|crystal/.test(type))
    return "lump";
  return height > 1.85 * width ? "upright" : height > 0.55 ? "beast" : "lump";
}

/** The page loads nothing from elsewhere, so a figure's colours come from its name and not from its skin. */
export function coloringOf(type: string, name: string) {
  const hash = hashOf(`${name}.`);
  const hide = hideOf(type);
  const isPerson = type === "player" || type === "mannequin";
  const shirt = isPerson
    ? colorOfName(name)
    : hide
      ? shade(hide, -0.2)
      : shade(colorOfName(type), -0.25);
  const skin = hide ?? (buildOf(type) === "upright" ? SKINS[hash % SKINS.length]! : shirt);
  const hair = hide ? shade(hide, -0.15) : HAIRS[(hash >> 4) % HAIRS.length]!;
  return { skin, hair, shirt, trousers: isPerson ? "#38445e" : shade(shirt, -0.25) };
}
