import { isObject } from "../../common/json.js";
import { didYouMean } from "../../common/nearest.js";
import { COLORS } from "../../protocol/formatting.js";
import type { TooltipPart } from "../../protocol/inventory.js";
import type { JsonValue } from "../../protocol/json.js";
import { plainId } from "../../protocol/world-blocks.js";
import { COMPONENT_NAMES } from "./components.js";
import type { ItemMeta } from "./item-stack.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `ItemStack` checks what comes of it
type Raw = any;

const HIDDEN_PARTS: Readonly<Record<string, TooltipPart>> = {
  attribute_modifiers: "attributes",
  enchantments: "enchantments",
  stored_enchantments: "enchantments",
  unbreakable: "unbreakable",
  dyed_color: "color",
  potion_contents: "potion",
};

const enchantments = (value: Raw): ItemMeta => ({ enchantments: value.levels ?? value });
const named = (value: Raw): ItemMeta => ({ name: gameTextOf(value) });

/** The game's components, by their names in its commands. */
const GAME_COMPONENTS: Readonly<Record<string, (value: Raw) => ItemMeta>> = {
  name: named,
  custom_name: named,
  item_name: named,
  lore: (lines) => ({ lore: [lines].flat().map(gameTextOf) }),
  enchantments,
  stored_enchantments: enchantments,
  enchantment_glint_override: (value) => ({ glint: Boolean(value) }),
  unbreakable: (value) => ({ unbreakable: Boolean(value) }),
  dyed_color: (value) => ({ color: colorOf(value.rgb ?? value) }),
  item_model: (model) => ({ model }),
  custom_model_data: (value) => ({ customModelData: value.floats?.[0] ?? value }),
  profile: ({ properties }) => {
    const found = [properties].flat().find((each: Raw) => each?.name === "textures");
    if (!found)
      throw new RangeError("A profile needs its textures property: names are not looked up.");
    return { skin: { textures: found.value, signature: found.signature } };
  },
  potion_contents: (value) => {
    if (typeof value === "string" || value.potion) {
      throw new RangeError(
        "List a potion's effects, as in potion=[{type:speed,level:2,ticks:600}].",
      );
    }
    const { custom_color: color, custom_effects: effects = [] } = value;
    const potion = [effects].flat().map(({ id, amplifier = 0, duration = 1 }: Raw) => {
      return { type: id, level: amplifier + 1, ticks: duration };
    });
    return { potion, ...(color !== undefined && { color: colorOf(color) }) };
  },
  tooltip_display: ({ hide_tooltip: all, hidden_components: parts = [] }) => ({
    hide: all
      ? "tooltip"
      : [parts].flat().map((id: Raw) => HIDDEN_PARTS[plainId(String(id))] ?? "extra"),
  }),
};

/** Reads components under Pailkit's names or the game's. Throws for any other name. */
export function readGameComponents(components: Readonly<Record<string, JsonValue>>): ItemMeta {
  const known = [...Object.keys(GAME_COMPONENTS), ...COMPONENT_NAMES];
  const parts = Object.entries(components).map(([name, value]) => {
    if (!known.includes(name)) {
      throw new RangeError(`Unknown item component "${name}".${didYouMean(name, known)}`);
    }
    return GAME_COMPONENTS[name]?.(value) ?? { [name]: value };
  });
  return Object.assign({}, ...parts) as ItemMeta;
}

/** A text with `&` codes, or the words of one of the game's text components. */
export function gameTextOf(value: Raw): string {
  if (Array.isArray(value)) return value.map(gameTextOf).join("");
  if (!isObject(value)) return String(value).replace(/&([0-9a-fk-or])/gi, "§$1");
  const { text = "", color, extra = [] } = value as Raw;
  const index = COLORS.findIndex(({ name }) => name === color);
  const hex = /^#[0-9a-f]{6}$/i.test(color) ? `§x${color.slice(1).replace(/./g, "§$&")}` : "";
  const formats = Object.entries({ bold: "§l", italic: "§o", underlined: "§n" }).map(
    ([name, code]) => (value[name] ? code : ""),
  );
  return (
    (index < 0 ? hex : `§${index.toString(16)}`) +
    formats.join("") +
    String(text) +
    gameTextOf(extra)
  );
}

function colorOf(rgb: Raw): string {
  return typeof rgb === "number" ? `#${(rgb & 0xffffff).toString(16).padStart(6, "0")}` : rgb;
}
