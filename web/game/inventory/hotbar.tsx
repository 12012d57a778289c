import { HOTBAR_SLOTS } from "pailkit/client";
import type { Inventory } from "./inventory";
import { describe, Stack } from "./item";

/** The hotbar slot of the keys 1 to 9, whatever the keyboard's layout prints on them. */
export function hotbarKey({ code }: KeyboardEvent): number | null {
  return /^Digit[1-9]$/.test(code) ? Number(code.at(-1)) - 1 : null;
}

export function Hotbar({ inventory }: { inventory: Inventory }) {
  const offHand = inventory.worn.value.at(-1);
  return (
    <div class="hotbar slot-row" role="toolbar" aria-label="Hotbar">
      {inventory.playerSlots.value.slice(0, HOTBAR_SLOTS).map((item, slot) => (
        <button
          class="slot"
          tabIndex={-1}
          aria-label={describe(item)}
          aria-pressed={slot === inventory.heldSlot.value}
          onClick={() => inventory.hold(slot)}
        >
          <span class="slot-key" aria-hidden="true">
            {slot + 1}
          </span>
          <Stack item={item} />
        </button>
      ))}
      {offHand && (
        <span class="slot off-hand" role="img" aria-label={`Off hand: ${describe(offHand)}`}>
          <Stack item={offHand} />
        </span>
      )}
    </div>
  );
}
