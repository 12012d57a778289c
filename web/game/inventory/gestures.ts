import { signal } from "@preact/signals";
import type { ClickType, WindowItems } from "pailkit/client";
import type { Inventory } from "./inventory";

const DOUBLE_CLICK_MS = 300;

/** What a press stands for. A finger has no buttons or keys, so its meaning is chosen beforehand. */
export type Press = Extract<ClickType, "left" | "right" | "shift" | "drop">;

/** Turns presses, sweeps and releases over slots into Minecraft's clicks. */
export class Gestures {
  /** The slots that the drag under way has crossed. */
  readonly swept = signal<readonly number[]>([]);
  #press: Press = "left";
  #lastPickUp: { slot: number; time: number; items: WindowItems } | null = null;

  constructor(private readonly inventory: Inventory) {}

  /** `time` is the event's own, which a busy page does not delay. */
  press(slot: number, press: Press, time: number): void {
    const items = this.inventory.items.value;
    const { cursor } = items;
    const last = this.#lastPickUp;
    const again = press === "left" && last?.slot === slot && time - last.time < DOUBLE_CLICK_MS;
    this.#lastPickUp = press === "left" && !cursor && !again ? { slot, time, items } : null;

    // The answer to the first click may still be on its way. If it has come and left the cursor
    // empty, that was a button, such as "next page", and this is a second click on it.
    if (again && (cursor || items === last.items)) {
      this.inventory.click(slot, { action: "double" });
    } else if (cursor && (press === "left" || press === "right")) {
      this.#press = press;
      this.swept.value = [slot];
    } else {
      this.inventory.click(slot, { action: press });
    }
  }

  sweep(slot: number): void {
    const swept = this.swept.value;
    if (swept.length > 0 && !swept.includes(slot)) this.swept.value = [...swept, slot];
  }

  release(): void {
    const [slot, ...more] = this.swept.value;
    if (slot === undefined) return;
    this.swept.value = [];
    const button = this.#press === "left" ? 0 : 1;
    this.inventory.click(
      slot,
      more.length === 0
        ? { action: this.#press }
        : { action: "drag", button, slots: [slot, ...more] },
    );
  }
}
