import type { InventoryIntent } from "../../../inventory/messages.js";
import { CLICK_ACTIONS, OUTSIDE_SLOT } from "../../../protocol/inventory.js";
import { badField, readInteger, readNumber, type RawMessage, type Readers } from "./read.js";

// A slot or button that is a number but names nothing is left to the server, which resyncs.
export const inventoryReaders: Readers<InventoryIntent> = {
  click: (message) => {
    const action =
      CLICK_ACTIONS.find((known) => known === message.action) ??
      badField(message, "action", `one of ${CLICK_ACTIONS.join(", ")}`);
    const isDrag = action === "drag";
    return {
      type: "click",
      window: readInteger(message, "window"),
      slot: isDrag ? OUTSIDE_SLOT : readNumber(message, "slot"),
      action,
      button: message.button === undefined ? 0 : readNumber(message, "button"),
      slots: isDrag ? readSlots(message) : [],
    };
  },
  close_window: (message) => ({ type: "close_window", window: readInteger(message, "window") }),
  swap_hands: () => ({ type: "swap_hands" }),
  hold: (message) => ({ type: "hold", slot: readNumber(message, "slot") }),
};

function readSlots(message: RawMessage): number[] {
  const { slots } = message;
  return Array.isArray(slots) && slots.every(Number.isFinite)
    ? (slots as number[])
    : badField(message, "slots", "a list of the slots that the drag crossed");
}
