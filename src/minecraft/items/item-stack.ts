import { isDeepStrictEqual } from "node:util";
import { assertJson, frozenCopy, isObject, type JsonValue } from "../../common/json.js";
import { optionsOf } from "../../common/options.js";
import type { ItemComponents, ShownItem } from "../../protocol/inventory.js";
import { changeComponents, NO_COMPONENTS, type ItemComponentChanges } from "./components.js";
import { STACK_SIZES } from "./items.generated.js";
import { toItemType, type ItemType, type ItemTypeInput } from "./item-types.js";

/** A plugin's own data on a stack. Clients never see it. */
export type ItemTags = { readonly [key: string]: JsonValue };

/** What a stack has beside its type and amount. */
export interface ItemMeta extends ItemComponentChanges {
  /** Replaces the item's usual name. It may hold `§` codes. */
  readonly name?: string | null;
  /** Lines under the name. */
  readonly lore?: readonly string[];
  /** JSON values that stay on the server. They are copied and frozen. */
  readonly tags?: ItemTags;
}

// A spread stack and a stack's JSON serve as meta too.
const checkMeta = optionsOf<ItemMeta & Pick<ItemStack, "type" | "amount" | "components">>()([
  "type",
  "amount",
  "components",
  "name",
  "lore",
  "tags",
  "enchantments",
  "glint",
  "skin",
  "color",
  "potion",
  "damage",
  "unbreakable",
  "model",
  "customModelData",
  "hide",
]);

/** A stack as JSON holds it, tags included: for storage and configs. */
export type ItemStackJson = ItemComponents & {
  readonly type: string;
  readonly amount?: number;
  readonly name?: string;
  readonly lore?: readonly string[];
  readonly tags?: ItemTags;
};

const NO_LORE: readonly string[] = Object.freeze([]);
const NO_TAGS: ItemTags = Object.freeze({});

/** An amount of one item. It is immutable: the `with…` methods return another stack. */
export class ItemStack {
  /** The item's id, such as `emerald`. */
  readonly type: ItemType;
  /** At least 1. It may exceed `maxStackSize`, and `addItem` then splits it. */
  readonly amount: number;
  /** The custom name, or null for the item's usual one. */
  readonly name: string | null;
  /** Lines under the name. */
  readonly lore: readonly string[];
  /** JSON values that stay on the server. */
  readonly tags: ItemTags;
  /** Its enchantments, dye and so on. Change them with `with`. */
  readonly components: ItemComponents;
  #shown: ShownItem | undefined;

  /** Throws for an unknown id, naming the nearest, and for an amount that is not 1 or more. */
  constructor(type: ItemTypeInput, amount: number = 1, meta: ItemMeta = {}) {
    checkMeta(meta, "an ItemStack");
    this.type = toItemType(type);
    if (!Number.isSafeInteger(amount) || amount < 1) {
      throw new RangeError(
        `The amount of ${this.type} must be a whole number from 1 up, not ${String(amount)}. An empty slot is null.`,
      );
    }
    this.amount = amount;
    this.name = meta.name ?? null;
    if (this.name !== null && typeof this.name !== "string") {
      throw new TypeError(`The name of ${this.type} must be a string.`);
    }
    // Another stack's lore and tags are already checked and frozen, so they can be shared.
    const trusted = (meta as unknown) instanceof ItemStack;
    this.lore = trusted ? meta.lore! : copyLore(meta.lore ?? NO_LORE, this.type);
    this.tags = trusted ? meta.tags! : copyTags(meta.tags ?? NO_TAGS, this.type);
    // A spread stack, as in `{ ...stack, name }`, has its components in one field.
    const { components = NO_COMPONENTS } = meta as Partial<ItemStack>;
    this.components = trusted
      ? components
      : changeComponents(changeComponents(NO_COMPONENTS, components ?? {}), meta);
    Object.freeze(this);
  }

  /** Reads what `toJSON` wrote, or the same shape from a config. Throws as the constructor does. */
  static fromJSON(json: ItemStackJson): ItemStack {
    return new ItemStack(json.type, json.amount, json);
  }

  /** How many of this item fill a slot: 64, 16 or 1. */
  get maxStackSize(): number {
    return STACK_SIZES[this.type];
  }

  /** The custom name, or the id in words, such as `Diamond Sword`. */
  get displayName(): string {
    return this.name ?? this.type.replaceAll("_", " ").replace(/\b\w/g, (c) => c.toUpperCase());
  }

  /** This stack with other components, or another name, lore or tags. Null removes a component. */
  with(changes: ItemMeta): ItemStack {
    const { name = this.name, lore = this.lore, tags = this.tags } = changes;
    return new ItemStack(this.type, this.amount, { ...this, ...changes, name, lore, tags });
  }

  /** This item in another amount. */
  withAmount(amount: number): ItemStack {
    return amount === this.amount ? this : new ItemStack(this.type, amount, this);
  }

  /** This stack with another name, or with none. */
  withName(name: string | null): ItemStack {
    return new ItemStack(this.type, this.amount, { ...this, name });
  }

  /** This stack with other lore. */
  withLore(lore: readonly string[]): ItemStack {
    return new ItemStack(this.type, this.amount, { ...this, lore });
  }

  /** This stack with one tag set. */
  withTag(key: string, value: JsonValue): ItemStack {
    const tags = { ...this.tags, [key]: value };
    return new ItemStack(this.type, this.amount, { ...this, tags });
  }

  /** This stack without one tag. */
  withoutTag(key: string): ItemStack {
    const tags = Object.fromEntries(Object.entries(this.tags).filter(([name]) => name !== key));
    return new ItemStack(this.type, this.amount, { ...this, tags });
  }

  /** Whether the stack has this tag, whatever its value. */
  hasTag(key: string): boolean {
    return Object.hasOwn(this.tags, key);
  }

  /** Whether the two would stack: everything but the amount is the same. */
  isSimilar(other: ItemStack | null | undefined): boolean {
    return (
      other?.type === this.type &&
      other.name === this.name &&
      (other.lore === this.lore || isDeepStrictEqual(other.lore, this.lore)) &&
      (other.tags === this.tags || isDeepStrictEqual(other.tags, this.tags)) &&
      (other.components === this.components || isDeepStrictEqual(other.components, this.components))
    );
  }

  /** Whether the two are similar and of the same amount. */
  equals(other: ItemStack | null | undefined): boolean {
    return this === other || (other?.amount === this.amount && this.isSimilar(other));
  }

  /** The whole stack, tags included, so do not send it to a client. */
  toJSON(): ItemStackJson {
    return { ...this.shown, ...(this.tags !== NO_TAGS && { tags: this.tags }) };
  }

  /** Such as `5 x emerald`. */
  toString(): string {
    return `${this.amount} x ${this.type}`;
  }

  /** @internal All that a client may see. It is one object for every viewer. */
  get shown(): ShownItem {
    return (this.#shown ??= {
      type: this.type,
      amount: this.amount,
      ...(this.name !== null && { name: this.name }),
      ...(this.lore !== NO_LORE && { lore: this.lore }),
      ...this.components,
    });
  }
}

function copyLore(lore: readonly string[], type: ItemType): readonly string[] {
  const lines: unknown[] | null = Array.isArray(lore) ? [...lore] : null;
  if (!lines?.every((line) => typeof line === "string")) {
    throw new TypeError(`The lore of ${type} must be a list of strings.`);
  }
  return lines.length === 0 ? NO_LORE : Object.freeze(lines);
}

function copyTags(tags: ItemTags, type: ItemType): ItemTags {
  if (tags === NO_TAGS) return tags;
  if (!isObject(tags)) {
    throw new TypeError(`The tags of ${type} must be an object.`);
  }
  assertJson(tags, "tags");
  return JSON.stringify(tags) === "{}" ? NO_TAGS : frozenCopy(tags);
}
