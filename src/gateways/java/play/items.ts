import { createHash } from "node:crypto";
import type { ShownItem } from "../../../protocol/inventory.js";
import type { ClaimedSlot } from "../codec/inbound.js";
import { readFlatCompound, toNbt } from "../codec/nbt.js";
import { textNbt } from "../codec/text.js";
import type { NamedRow } from "../version/tables.js";

const EMPTY_SLOT = { itemCount: 0 };
/** The game disconnects on more. */
const MAX_LORE_LINES = 256;
const MARK = "pailkit";

// Left alone, the game shows a custom name in italics, and lore in purple italics.
const NAME_STYLE = { italic: false };
const LORE_STYLE = { italic: false, color: "gray" };

/** Stacks as the game's slots, and back. */
export class Items {
  readonly #ids: ReadonlyMap<string, number>;
  readonly #types: ReadonlyMap<number, string>;
  readonly #slots = new WeakMap<ShownItem, object>();

  constructor(rows: readonly NamedRow[]) {
    this.#ids = new Map(rows.map(({ id, name }) => [name, id]));
    this.#types = new Map(rows.map(({ id, name }) => [id, name]));
  }

  /** 0, which is air, if there is no such item. */
  idOf(type: string): number {
    return this.#ids.get(type) ?? 0;
  }

  toSlot(item: ShownItem | null): object {
    if (!item) return EMPTY_SLOT;
    let slot = this.#slots.get(item);
    if (slot) return slot;
    const components = componentsOf(item);
    slot = {
      itemCount: item.amount,
      itemId: this.idOf(item.type),
      addedComponentCount: components.length,
      removedComponentCount: 0,
      components,
      removeComponents: [],
    };
    this.#slots.set(item, slot);
    return slot;
  }

  /**
   * The stack that a client in creative mode states, or undefined if there is no such item. It keeps
   * a name and lore only if it is one of `known`, so a client cannot make those up.
   */
  fromSlot(slot: ClaimedSlot, known: Iterable<ShownItem | null>): ShownItem | null | undefined {
    const amount = slot.itemCount;
    if (amount <= 0 || slot.itemId === 0) return null;
    const type = this.#types.get(slot.itemId!);
    if (type === undefined) return undefined;
    const data = slot.components?.find((component) => component.type === "custom_data")?.data;
    const mark = (data && readFlatCompound(data)?.get(MARK)) ?? null;
    for (const item of known) {
      if (item?.type !== type || markOf(item) !== mark) continue;
      return item.amount === amount ? item : { ...item, amount };
    }
    return { type, amount };
  }
}

function componentsOf(item: ShownItem): object[] {
  const components: object[] = [];
  if (item.name !== undefined) {
    components.push({ type: "custom_name", data: textNbt(item.name, NAME_STYLE) });
  }
  if (item.lore) {
    const lines = item.lore.slice(0, MAX_LORE_LINES);
    components.push({ type: "lore", data: lines.map((line) => textNbt(line, LORE_STYLE)) });
  }
  const mark = markOf(item);
  if (mark !== null) components.push({ type: "custom_data", data: toNbt({ [MARK]: mark }) });
  return components;
}

/** Stands for a name and lore. The game sends those back in its own words, and this unchanged. */
function markOf({ name, lore }: ShownItem): string | null {
  if (name === undefined && !lore) return null;
  return createHash("sha1")
    .update(JSON.stringify([name, lore]))
    .digest("base64url")
    .slice(0, 12);
}
