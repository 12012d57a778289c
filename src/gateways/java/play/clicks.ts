import type { ClickIntent } from "../../../inventory/messages.js";
import { OFF_HAND_SLOT } from "../../../protocol/bodies.js";
import { HOTBAR_SLOTS, OUTSIDE_SLOT, type ClickType } from "../../../protocol/inventory.js";
import type { Inbound } from "../codec/inbound.js";
import type { SlotLayout } from "./slots.js";

enum Mode {
  Pickup,
  Shift,
  Swap,
  Clone,
  Throw,
  Drag,
  Collect,
}

enum DragStep {
  Start,
  Add,
  End,
}

/** Turns the game's click packets into the server's clicks. A drag takes several packets. */
export class ClickReader {
  #drag: { window: number; button: number; slots: Set<number> } | null = null;

  /** Null for a click that Pailkit has no meaning for, and "more" while a drag goes on. */
  read(packet: Inbound["container_click"], layout: SlotLayout): ClickIntent | "more" | null {
    const { window, button, mode } = packet;
    const slot = layout.fromJava(packet.slot);
    if (mode === Mode.Drag) return this.#readDrag(window, slot, button);
    this.#drag = null;

    const click = (action: ClickType, at: number | null, button = 0): ClickIntent | null =>
      at === null ? null : { type: "click", window, slot: at, action, button, slots: [] };
    if (mode === Mode.Swap) {
      const isKey = (button >= 0 && button < HOTBAR_SLOTS) || button === OFF_HAND_SLOT;
      return isKey ? click("hotbar", slot, button) : null;
    }
    if (button !== 0 && button !== 1) return null;
    switch (mode) {
      case Mode.Pickup:
        return click(button ? "right" : "left", packet.slot === OUTSIDE_SLOT ? OUTSIDE_SLOT : slot);
      case Mode.Shift:
        return click("shift", slot, button);
      case Mode.Throw:
        return click("drop", slot, button);
      case Mode.Collect:
        return click("double", slot);
      default:
        return null;
    }
  }

  #readDrag(window: number, slot: number | null, bits: number): ClickIntent | "more" | null {
    const step = bits & 3;
    const button = bits >> 2;
    if (step === DragStep.Start) {
      this.#drag = { window, button, slots: new Set() };
      return "more";
    }
    const drag = this.#drag;
    const continues = drag?.window === window && drag.button === button;
    if (continues && step === DragStep.Add) {
      if (slot !== null) drag.slots.add(slot);
      return "more";
    }
    this.#drag = null;
    // The third button is creative mode's, which copies stacks.
    if (!continues || step !== DragStep.End || (button !== 0 && button !== 1)) return null;
    const slots = [...drag.slots];
    if (slots.length === 0) return null;
    return { type: "click", window, slot: slots[0]!, action: "drag", button, slots };
  }
}
