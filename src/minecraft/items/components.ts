import { inRange, toBoolean, toHexColor, wholeInRange } from "../../common/checks.js";
import { frozenCopy, isObject } from "../../common/json.js";
import type { ItemComponents, Skin, TooltipPart } from "../../protocol/inventory.js";
import { plainId } from "../../protocol/world-blocks.js";
import { effectTypeOf, type EffectType } from "../entities/types.js";
import { IdList } from "../id-list.js";
import { ENCHANTMENTS, type EnchantmentType } from "./enchantments.js";

/** An effect of a potion: by default of level 1, for 600 ticks. */
export interface PotionEffect {
  readonly type: EffectType | (string & {});
  readonly level?: number;
  readonly ticks?: number;
}

/** Components as a caller gives them. Null removes one. `ItemComponents` says what each means. */
export interface ItemComponentChanges {
  readonly enchantments?: { readonly [Id in EnchantmentType | (string & {})]?: number } | null;
  readonly glint?: boolean | null;
  readonly skin?: Skin | null;
  readonly color?: string | null;
  readonly potion?: readonly PotionEffect[] | null;
  readonly damage?: number | null;
  readonly unbreakable?: boolean | null;
  readonly model?: string | null;
  readonly customModelData?: number | null;
  readonly hide?: "tooltip" | readonly (TooltipPart | (string & {}))[] | null;
}

export const NO_COMPONENTS: ItemComponents = Object.freeze({});

const MAX_INT = 2 ** 31 - 1;

const TOOLTIP_PARTS = new IdList<TooltipPart>(
  "part of a tooltip",
  ["attributes", "color", "enchantments", "extra", "potion", "unbreakable"],
  // Bukkit's item flags.
  {
    hide_attributes: "attributes",
    hide_dye: "color",
    hide_enchants: "enchantments",
    hide_stored_enchants: "enchantments",
    hide_additional_tooltip: "extra",
    hide_potion_effects: "potion",
    hide_unbreakable: "unbreakable",
  },
);

type Readers = {
  readonly [K in keyof ItemComponents]-?: (
    given: NonNullable<ItemComponentChanges[K]>,
  ) => ItemComponents[K];
};

/** Each gives the one form that is stored, so that stacks that mean the same are similar. */
const READERS: Readers = {
  enchantments: (levels) => {
    if (!isObject(levels)) throw new TypeError("enchantments must be such as { sharpness: 2 }.");
    const entries = Object.entries(levels).flatMap(([id, level]) =>
      level === undefined || level === null
        ? []
        : [[ENCHANTMENTS.get(id), wholeInRange(level, `The level of ${id}`, 1, 255)] as const],
    );
    return entries.length > 0 ? Object.fromEntries(entries.sort()) : undefined;
  },
  glint: (glint) => toBoolean(glint, "glint"),
  skin: toSkin,
  color: (color) => toHexColor(color, "An item's color"),
  potion: (effects) => {
    if (!Array.isArray(effects) || !effects.every(isObject)) {
      throw new TypeError(
        'potion must be a list such as [{ type: "speed", level: 2, ticks: 600 }].',
      );
    }
    const checked = (effects as readonly object[] as readonly PotionEffect[]).map(
      ({ type, level = 1, ticks = 600 }) => ({
        type: effectTypeOf(type),
        level: wholeInRange(level, "An effect's level", 1, 255),
        ticks: wholeInRange(ticks, "An effect's ticks", 1, MAX_INT),
      }),
    );
    return checked.length > 0 ? checked : undefined;
  },
  damage: (damage) => wholeInRange(damage, "An item's damage", 0, MAX_INT) || undefined,
  unbreakable: (unbreakable) => toBoolean(unbreakable, "unbreakable") || undefined,
  model: (model) => {
    // The game disconnects on any other text.
    if (typeof model === "string" && /^([a-z0-9_.-]{1,64}:)?[a-z0-9_./-]{1,256}$/.test(model))
      return plainId(model);
    throw new RangeError(
      `An item's model is an id in lower case, such as "mypack:wand", not "${String(model)}".`,
    );
  },
  customModelData: (value) => inRange(value, "customModelData", -MAX_INT, MAX_INT) || 0,
  hide: (parts) => {
    if (parts === "tooltip") return parts;
    if (!Array.isArray(parts)) {
      throw new TypeError(`hide is "tooltip", or a list of: ${TOOLTIP_PARTS.ids.join(", ")}.`);
    }
    if (parts.includes("tooltip")) return "tooltip";
    const known = [...new Set(parts.map((part: string) => TOOLTIP_PARTS.get(part)))].sort();
    return known.length > 0 ? known : undefined;
  },
};

export const COMPONENT_NAMES = Object.keys(READERS) as readonly (keyof ItemComponents)[];

/** `base` with the components that `changes` names, checked and frozen. */
export function changeComponents(
  base: ItemComponents,
  changes: ItemComponentChanges,
): ItemComponents {
  if (COMPONENT_NAMES.every((name) => changes[name] === undefined)) return base;
  const entries = COMPONENT_NAMES.flatMap((name) => {
    const given = changes[name];
    const value =
      given === undefined ? base[name] : given === null ? undefined : READERS[name](given as never);
    return value === undefined ? [] : [[name, value]];
  });
  return entries.length === 0 ? NO_COMPONENTS : frozenCopy(Object.fromEntries(entries));
}

/** Checks a skin against the game's limits, past which it disconnects. */
export function toSkin(skin: Skin): Skin {
  const { textures, signature } = isObject(skin) ? skin : ({} as Partial<Skin>);
  const isBase64 = (text: unknown, most: number): text is string =>
    typeof text === "string" && text.length <= most && /^[\w+/-]+=*$/.test(text);
  if (
    !isBase64(textures, 32767) ||
    (signature !== undefined && signature !== null && !isBase64(signature, 1024))
  ) {
    throw new TypeError(
      "A skin is player.skin, or { textures, signature? } with the base64 values of a profile.",
    );
  }
  return Object.freeze(signature ? { textures, signature } : { textures });
}
