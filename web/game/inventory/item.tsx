import { stripColors, type ShownItem, type TooltipPart } from "pailkit/client";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Formatted } from "../../shared/formatted";
import { ItemIcon } from "../art/item-icon";
import { hasGlint, pictureIdOf } from "../art/items";
import { displayName } from "../art/rules";
import "./inventory.css";

export function nameOf(item: ShownItem): string {
  return item.name ?? displayName(item.type);
}

/** What a screen reader says for a slot. */
export function describe(item: ShownItem | null): string {
  if (!item) return "Empty";
  return stripColors(nameOf(item)) + (item.amount > 1 ? ` × ${item.amount}` : "");
}

export function Stack({ item }: { item: ShownItem | null }) {
  return (
    item && (
      <>
        <ItemIcon type={pictureIdOf(item)} color={item.color} glint={hasGlint(item)} />
        {item.amount > 1 && <span class="amount">{item.amount}</span>}
      </>
    )
  );
}

const NUMERALS = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"];

function withLevel(id: string, level: number): string {
  return `${displayName(id)} ${NUMERALS[level] ?? level}`;
}

/** The lines under an item's name, in the game's order. */
export function tooltipLines(item: ShownItem): string[] {
  const shows = (part: TooltipPart) => item.hide !== "tooltip" && !item.hide?.includes(part);
  const clock = (seconds: number) =>
    `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
  return [
    ...(shows("potion") ? (item.potion ?? []) : []).map(
      ({ type, level, ticks }) =>
        `§9${withLevel(type, level)}${ticks >= 20 ? ` (${clock(Math.floor(ticks / 20))})` : ""}`,
    ),
    ...Object.entries(shows("enchantments") ? (item.enchantments ?? {}) : {}).map(
      ([id, level]) => `§${id.endsWith("curse") ? "c" : "7"}${withLevel(id, level)}`,
    ),
    ...(item.color && item.type.startsWith("leather") && shows("color") ? ["§7§oDyed"] : []),
    ...(item.lore ?? []),
    ...(item.unbreakable && shows("unbreakable") ? ["§9Unbreakable"] : []),
  ];
}

const MARGIN = 8;

/** An item's name and lore, above the slot or else below it, and always on the screen. */
export function Tooltip({ id, item, slot }: { id: string; item: ShownItem; slot: HTMLElement }) {
  const tooltip = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const { offsetWidth: width, offsetHeight: height, style } = tooltip.current!;
    const { left, right, top, bottom } = slot.getBoundingClientRect();
    const within = (value: number, room: number) =>
      `${Math.max(MARGIN, Math.min(value, room - MARGIN))}px`;
    style.left = within((left + right - width) / 2, innerWidth - width);
    style.top = within(
      top > height + 2 * MARGIN ? top - height - MARGIN : bottom + MARGIN,
      innerHeight - height,
    );
  });
  return (
    <div ref={tooltip} id={id} class="tooltip" role="tooltip">
      <strong>
        <Formatted text={nameOf(item)} />
      </strong>
      {tooltipLines(item).map((line) => (
        <Formatted text={line || " "} />
      ))}
    </div>
  );
}
