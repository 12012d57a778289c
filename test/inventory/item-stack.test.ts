import minecraftData from "minecraft-data";
import { findItemType, ITEM_TYPES, ItemStack } from "pailkit";
import { describe, expect, it } from "vitest";
import { VERSIONS } from "../java/strict/version.js";

describe("ItemStack", () => {
  it("has the game's ids and stack sizes", () => {
    const items = minecraftData("26.1").itemsArray.filter(({ name }) => name !== "air");
    expect(ITEM_TYPES).toEqual(VERSIONS[777].list("item").slice(1));
    expect(items.map(({ name }) => [name, new ItemStack(name).maxStackSize])).toEqual(
      items.map(({ name, stackSize }) => [name, stackSize]),
    );
    const later = ["sulfur_cube_bucket", "music_disc_bounce", "red_cushion", "straw_bed", "sulfur"];
    expect(later.map((name) => new ItemStack(name).maxStackSize)).toEqual([1, 1, 16, 16, 64]);
  });

  it("takes an id in any case, with or without its namespace", () => {
    expect(new ItemStack("minecraft:Oak_Log").type).toBe("oak_log");
    expect(["DIRT", "__proto__", "other:dirt"].map(findItemType)).toEqual(["dirt", null, null]);
  });

  it("names the nearest id", () => {
    expect(() => new ItemStack("emerlad")).toThrow(
      'Unknown item "emerlad". Did you mean "emerald"?',
    );
    expect(() => new ItemStack("air")).toThrow("An empty slot is null");
  });

  it.each([0, -1, 1.5, NaN, Infinity, "3"])("refuses the amount %s", (amount) => {
    expect(() => new ItemStack("dirt", amount as number)).toThrow("whole number from 1 up");
  });

  it("refuses a name, lore or tags of the wrong kind", () => {
    const make = (meta: object) => () => new ItemStack("dirt", 1, meta);
    expect(make({ name: 5 })).toThrow("name of dirt must be a string");
    expect(make({ lore: "line" })).toThrow("list of strings");
    expect(make({ tags: [] })).toThrow("must be an object");
    expect(make({ tags: { a: { when: new Date() } } })).toThrow("tags.a.when is a Date");
  });

  it("cannot be changed, through itself or through what it was made from", () => {
    const meta = { lore: ["a"], tags: { deep: { list: [1] } } };
    const item = new ItemStack("dirt", 2, meta);
    meta.lore.push("b");
    meta.tags.deep.list.push(2);
    expect(() => Object.assign(item, { amount: 3 })).toThrow(TypeError);
    expect(() => (item.lore as string[]).push("c")).toThrow(TypeError);
    expect(() => (item.tags as typeof meta.tags).deep.list.push(3)).toThrow(TypeError);
    expect(item.toJSON()).toEqual({
      type: "dirt",
      amount: 2,
      lore: ["a"],
      tags: { deep: { list: [1] } },
    });
  });

  it("makes changed copies", () => {
    const plain = new ItemStack("diamond_sword");
    const sword = plain.withName("Edge").withLore(["sharp"]).withTag("a", 1).withTag("b", null);
    expect(sword.withoutTag("a").withAmount(2).toJSON()).toEqual({
      type: "diamond_sword",
      amount: 2,
      name: "Edge",
      lore: ["sharp"],
      tags: { b: null },
    });
    expect([plain.displayName, sword.displayName]).toEqual(["Diamond Sword", "Edge"]);
    expect([sword.hasTag("b"), sword.hasTag("toString")]).toEqual([true, false]);
  });

  it("is similar whatever the amount and the order of tags", () => {
    const item = new ItemStack("dirt", 1, { tags: { a: 1, b: [2] } });
    const more = new ItemStack("dirt", 9, { tags: { b: [2], a: 1 } });
    expect([item.isSimilar(more), item.equals(more), item.equals(more.withAmount(1))]).toEqual([
      true,
      false,
      true,
    ]);
    const others = [item.withName("x"), item.withLore(["x"]), item.withTag("a", "1"), null];
    expect(others.filter((other) => item.isSimilar(other))).toEqual([]);
  });

  it("survives JSON, with __proto__ as a tag like any other", () => {
    const item = new ItemStack("dirt", 3, { name: "§aSoil" }).withTag("__proto__", { admin: true });
    const copy = ItemStack.fromJSON(JSON.parse(JSON.stringify(item)));
    expect(copy.equals(item)).toBe(true);
    expect(Object.keys(copy.tags)).toEqual(["__proto__"]);
    expect(copy.tags.admin).toBeUndefined();
  });
});
