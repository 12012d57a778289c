import { createHash } from "node:crypto";
import { findItemType } from "../../../minecraft/items/item-types.js";
import type { ShownItem } from "../../../protocol/inventory.js";
import { encodeFields } from "../codec/codec.js";
import type { ClaimedSlot } from "../codec/inbound.js";
import { readFlatCompound } from "../codec/nbt.js";
import { stackComponents } from "../packets/components.js";
import { EMPTY_SLOT, writeStack, type StackComponent } from "../packets/windows.js";
import type { JavaVersion } from "../versions/version.js";

/** The game disconnects on more. */
const MAX_LORE_LINES = 256;
// What the game keeps for Pailkit in a stack's `custom_data`, and sends back unchanged.
const MARK = "pailkit";
const REAL_TYPE = "pailkit_type";

// Left alone, the game shows a custom name in italics, and lore in purple italics.
const NAME_STYLE = { italic: false };
const LORE_STYLE = { italic: false, color: "gray" };

/** Stacks as the slots of one version, and back. */
export class Items {
  readonly #slots = new WeakMap<ShownItem, Buffer>();

  constructor(private readonly version: JavaVersion) {}

  toSlot(item: ShownItem | null): Buffer {
    if (!item) return EMPTY_SLOT;
    let slot = this.#slots.get(item);
    if (slot) return slot;
    const components = componentsOf(item, !this.version.has("item", item.type));
    slot = encodeFields(this.version, (out) => writeStack(out, item.type, item.amount, components));
    this.#slots.set(item, slot);
    return slot;
  }

  /**
   * The stack that a client in creative mode states in place of `before`, or undefined if it cannot
   * be. It keeps a name, lore and components only if it is `before` or one of `known`, so a client cannot make
   * those up.
   */
  fromSlot(
    slot: ClaimedSlot | null,
    before: ShownItem | null,
    known: readonly (ShownItem | null)[],
  ): ShownItem | null | undefined {
    if (!slot) return null;
    const { amount, type: shown, components } = slot;
    if (shown === undefined) return undefined;
    const bytes = components.get("custom_data");
    const data = bytes && readFlatCompound(bytes);
    const claimed = findItemType(String(data?.get(REAL_TYPE) ?? ""));
    const type = claimed && this.#isShownAs(claimed, shown) ? claimed : shown;
    // A client that drops the data would otherwise turn an item into its stand-in.
    if (type === shown && before && before.type !== type && this.#isShownAs(before.type, shown)) {
      return undefined;
    }
    const mark = data?.get(MARK) ?? null;
    for (const item of [before, ...known]) {
      if (item?.type !== type || markOf(item) !== mark) continue;
      return item.amount === amount ? item : { ...item, amount };
    }
    return { type, amount };
  }

  #isShownAs(type: string, shown: string): boolean {
    return this.version.standIn("item", type) === shown;
  }
}

function componentsOf(item: ShownItem, isStandIn: boolean): StackComponent[] {
  const { type, name, lore } = item;
  const components = stackComponents(item);
  if (name !== undefined) components.push(["custom_name", (out) => out.text(name, NAME_STYLE)]);
  if (lore) {
    const lines = lore.slice(0, MAX_LORE_LINES);
    components.push(["lore", (out) => out.list(lines, (line) => out.text(line, LORE_STYLE))]);
  }
  if (isStandIn) {
    const title = type.replaceAll("_", " ").replace(/\b\w/g, (first) => first.toUpperCase());
    components.push(["item_name", (out) => out.text(title)]);
  }
  const mark = markOf(item);
  if (mark !== null || isStandIn) {
    const data = { [MARK]: mark ?? undefined, [REAL_TYPE]: isStandIn ? type : undefined };
    components.push(["custom_data", (out) => out.nbt(data)]);
  }
  return components;
}

/** Stands for a name, lore and components. The game sends those back in its own words, and this unchanged. */
function markOf({ type, amount, ...details }: ShownItem): string | null {
  if (Object.keys(details).length === 0) return null;
  return createHash("sha1").update(JSON.stringify(details)).digest("base64url").slice(0, 12);
}
