import { stripColors, type ShownItem } from "pailkit/client";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Formatted } from "../../shared/formatted";
import { ItemIcon } from "../art/item-icon";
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
        <ItemIcon type={item.type} />
        {item.amount > 1 && <span class="amount">{item.amount}</span>}
      </>
    )
  );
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
      {item.lore?.map((line) => (
        <Formatted text={line || " "} />
      ))}
    </div>
  );
}
