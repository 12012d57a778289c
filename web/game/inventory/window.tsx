import { useSignal } from "@preact/signals";
import {
  HOTBAR_SLOTS,
  OFF_HAND_SLOT,
  OUTSIDE_SLOT,
  PLAYER_SLOTS,
  type ShownItem,
} from "pailkit/client";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { Dialog } from "../../shared/dialog";
import { Gestures, type Press } from "./gestures";
import type { Inventory } from "./inventory";
import { describe, Stack, Tooltip } from "./item";
import { hotbarKey } from "./hotbar";

/** With "look", a tap only shows the tooltip, which a finger cannot do by hovering. */
const TAP_MODES = {
  left: "Take",
  right: "Split",
  shift: "Move",
  drop: "Drop",
  look: "Look",
} as const;

/** The slots after the player's 36, when no menu is open. */
const WORN: Record<number, string> = {
  39: "Head",
  38: "Chest",
  37: "Legs",
  36: "Feet",
  40: "Off hand",
};

const ARROWS: Record<string, readonly [columns: number, rows: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The open menu above the player's inventory, or the inventory alone. */
export function InventoryWindow({ inventory }: { inventory: Inventory }) {
  const menu = inventory.menu.value;
  const { slots: stored, cursor } = inventory.items.value;
  const slots = menu ? stored : [...stored, ...inventory.worn.value];
  const size = stored.length - PLAYER_SLOTS;
  const sections = [
    { name: "Equipment", rows: menu ? [] : [[39, 38, 37, 36, OFF_HAND_SLOT]] },
    { name: "Menu", rows: rowsOf(0, size, menu?.columns ?? HOTBAR_SLOTS) },
    { name: "Inventory", rows: rowsOf(size + HOTBAR_SLOTS, stored.length, HOTBAR_SLOTS) },
    { name: "Hotbar", rows: rowsOf(size, size + HOTBAR_SLOTS, HOTBAR_SLOTS) },
  ].filter(({ rows }) => rows.length > 0);
  const rows = sections.flatMap((section) => section.rows);

  const body = useRef<HTMLDivElement>(null);
  const tooltipId = useId();
  const [gestures] = useState(() => new Gestures(inventory));
  const [tapMode, setTapMode] = useState<keyof typeof TAP_MODES>("left");
  const active = useSignal(menu ? 0 : HOTBAR_SLOTS);
  const pointing = useSignal(false);
  const carriedAt = useSignal<{ x: number; y: number } | null>(null);
  const elementOf = (slot: number) =>
    body.current?.querySelector<HTMLElement>(`[data-slot="${slot}"]`);

  function pointAt(slot: number) {
    active.value = slot;
    pointing.value = true;
    elementOf(slot)?.focus();
  }

  function onPointerMove({ clientX: x, clientY: y }: PointerEvent) {
    carriedAt.value = { x, y };
    // A touch keeps the target that it started on, so look at what is under it now.
    const slot = document.elementFromPoint(x, y)?.closest<HTMLElement>("[data-slot]")?.dataset.slot;
    if (slot === undefined) return void (pointing.value = false);
    pointAt(Number(slot));
    gestures.sweep(Number(slot));
  }

  function onPointerDown(event: PointerEvent, slot: number) {
    onPointerMove(event);
    if (event.button !== 0 && event.button !== 2) return;
    const press = event.shiftKey ? "shift" : event.button === 2 ? "right" : tapMode;
    if (press !== "look") gestures.press(slot, press, event.timeStamp);
  }

  function onKeyDown(event: KeyboardEvent) {
    const slot = active.value;
    const arrow = ARROWS[event.key];
    const hotbar = event.code === "KeyF" ? OFF_HAND_SLOT : hotbarKey(event);
    const tap = (press: Press) => {
      gestures.press(slot, press, event.timeStamp);
      gestures.release();
    };
    if (arrow) {
      const next = neighbour(rows, slot, arrow);
      if (event.shiftKey && cursor && gestures.swept.value.length === 0)
        gestures.press(slot, event.altKey ? "right" : "left", event.timeStamp);
      gestures.sweep(next);
      pointAt(next);
    } else if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    else if (event.key === "Enter" || event.code === "Space")
      tap(event.shiftKey ? "shift" : "left");
    else if (event.code === "KeyR") tap("right");
    else if (event.code === "KeyG") inventory.click(slot, { action: "double" });
    else if (event.code === "KeyQ")
      inventory.click(slot, { action: "drop", button: event.shiftKey ? 1 : 0 });
    else if (hotbar !== null) inventory.click(slot, { action: "hotbar", button: hotbar });
    else if (event.code === "KeyE") inventory.close();
    else return;
    event.preventDefault();
    const box = elementOf(active.value)?.getBoundingClientRect();
    if (box) carriedAt.value = { x: box.right - 8, y: box.top + 8 };
  }

  useEffect(() => {
    // Someone who opened it by keyboard is on the first slot already.
    pointing.value = body.current!.querySelector(":focus-visible") !== null;
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("pointermove", onPointerMove, { signal });
    addEventListener("pointerup", () => gestures.release(), { signal });
    addEventListener("pointercancel", () => (gestures.swept.value = []), { signal });
    addEventListener("keyup", ({ key }) => key === "Shift" && gestures.release(), { signal });
    return () => listening.abort();
  }, []);

  const pointedItem = pointing.value && !cursor ? slots[active.value] : null;
  const pointedSlot = elementOf(active.value);
  return (
    <Dialog
      class="window"
      title={menu?.title ?? "Inventory"}
      onClose={() => inventory.close()}
      onOutside={({ button }) =>
        cursor
          ? inventory.click(OUTSIDE_SLOT, { action: button === 2 ? "right" : "left" })
          : inventory.close()
      }
    >
      <div ref={body} class="sections" onKeyDown={onKeyDown}>
        {sections.map(({ name, rows }) => (
          <div role="group" aria-label={name}>
            {menu && name === "Inventory" && <h3 class="muted">Inventory</h3>}
            {rows.map((row) => (
              <div class="slot-row">
                {row.map((slot) => (
                  <button
                    class={gestures.swept.value.includes(slot) ? "slot swept" : "slot"}
                    data-slot={slot}
                    tabIndex={slot === active.value ? 0 : -1}
                    aria-label={describe(slots[slot] ?? null)}
                    aria-describedby={pointedItem && slot === active.value ? tooltipId : undefined}
                    onPointerDown={(event) => onPointerDown(event, slot)}
                  >
                    {name === "Equipment" && !slots[slot] && (
                      <span class="slot-name">{WORN[slot]}</span>
                    )}
                    <Stack item={slots[slot] ?? null} />
                  </button>
                ))}
              </div>
            ))}
          </div>
        ))}
      </div>
      <div class="tap-modes" role="group" aria-label="What a tap does">
        {Object.entries(TAP_MODES).map(([mode, label]) => (
          <button
            class="button small"
            aria-pressed={mode === tapMode}
            onClick={() => setTapMode(mode as typeof tapMode)}
          >
            {label}
          </button>
        ))}
      </div>
      <p class="window-keys muted">
        <span>
          <kbd>Enter</kbd> take
        </span>
        <span>
          <kbd>R</kbd> split
        </span>
        <span>
          <kbd>Shift</kbd> <kbd>Enter</kbd> move
        </span>
        <span>
          <kbd>Q</kbd> drop
        </span>
      </p>
      {pointedItem && pointedItem.hide !== "tooltip" && pointedSlot && (
        <Tooltip id={tooltipId} item={pointedItem} slot={pointedSlot} />
      )}
      {cursor && <Carried item={cursor} at={carriedAt} />}
    </Dialog>
  );
}

function Carried({
  item,
  at,
}: {
  item: ShownItem;
  at: { value: { x: number; y: number } | null };
}) {
  const { x, y } = at.value ?? { x: innerWidth / 2, y: innerHeight / 2 };
  return (
    <div
      class="slot carried"
      role="status"
      aria-label={`Carrying ${describe(item)}`}
      style={{ left: `${x}px`, top: `${y}px` }}
    >
      <Stack item={item} />
    </div>
  );
}

function rowsOf(from: number, to: number, columns: number): number[][] {
  const rows: number[][] = [];
  for (let slot = from; slot < to; slot++)
    (rows[Math.floor((slot - from) / columns)] ??= []).push(slot);
  return rows;
}

/** The slot next to `slot` on the screen, where a short row is centred. The edges wrap. */
function neighbour(
  rows: number[][],
  slot: number,
  [right, down]: readonly [number, number],
): number {
  const index = rows.findIndex((row) => row.includes(slot));
  const from = rows[index]!;
  const to = rows.at((index + down) % rows.length)!;
  if (down === 0) return from.at((from.indexOf(slot) + right) % from.length)!;
  const column = from.indexOf(slot) + Math.floor((to.length - from.length) / 2);
  return to[Math.max(0, Math.min(column, to.length - 1))]!;
}
