import { signal } from "@preact/signals";
import type { ClickType } from "pailkit/client";
import type { Inventory } from "./inventory";

const DOUBLE_CLICK_MS = 280;

/** What a press stands for. A finger has no buttons or keys, so its meaning is chosen beforehand. */
export type Press = Extract<ClickType, "left" | "right" | "shift" | "drop">;

/** Turns presses, sweeps and releases over slots into Minecraft's clicks. */
export class Gestures {
  /** The slots that the drag under way has crossed. */
  readonly swept = signal<readonly number[]>([]);
  #press: Press = "left";
  #lastPickUp = { slot: -1, time: 0 };

  constructor(private readonly inventory: Inventory) {}

  press(slot: number, press: Press): void {
    const now = performance.now();
    const { cursor, slots } = this.inventory.items.value;
    const again = slot === this.#lastPickUp.slot && now - this.#lastPickUp.time < DOUBLE_CLICK_MS;
    this.#lastPickUp = { slot: press === "left" && !cursor ? slot : -1, time: now };

    // A menu's button puts nothing on the cursor, so two quick clicks on one stay two clicks.
    if (press === "left" && again && cursor && !slots[slot]) {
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
