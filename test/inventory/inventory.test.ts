import { Inventory, InventoryTransaction } from "pailkit";
import { describe, expect, it } from "vitest";
import { fill, slotsOf, stack } from "./support.js";

function holding(size: number, slots: Record<number, string>): Inventory {
  const inventory = new Inventory(size);
  fill(inventory, slots);
  return inventory;
}

describe("Inventory", () => {
  it("adds to similar stacks first, then to empty slots", () => {
    const inventory = holding(5, { 1: "60 dirt", 3: "62 dirt" });
    inventory.setItem(2, stack("1 dirt", { name: "Special" }));
    expect(inventory.addItem(stack("80 dirt")).size).toBe(0);
    expect(slotsOf(inventory)).toEqual({
      0: "64 dirt",
      1: "64 dirt",
      2: "1 dirt",
      3: "64 dirt",
      4: "10 dirt",
    });
  });

  it("returns leftovers by argument index", () => {
    const inventory = new Inventory(3);
    const left = inventory.addItem(stack("1 bow"), stack("40 egg"), stack("2 bow"));
    expect(slotsOf(inventory)).toEqual({ 0: "1 bow", 1: "16 egg", 2: "16 egg" });
    expect(left).toEqual(
      new Map([
        [1, stack("8 egg")],
        [2, stack("2 bow")],
      ]),
    );
  });

  it("keeps to its own maxStackSize, and leaves an oversized stack alone", () => {
    const inventory = holding(3, { 0: "20 dirt" });
    inventory.maxStackSize = 10;
    expect(inventory.addItem(stack("25 dirt")).get(0)).toEqual(stack("5 dirt"));
    expect(slotsOf(inventory)).toEqual({ 0: "20 dirt", 1: "10 dirt", 2: "10 dirt" });
    expect(() => (inventory.maxStackSize = 0)).toThrow("from 1 to 64");
  });

  it("removes amounts across similar stacks, or across a type", () => {
    const inventory = holding(4, { 0: "5 dirt", 2: "5 dirt" });
    inventory.setItem(1, stack("5 dirt", { tags: { mine: true } }));
    expect(inventory.removeItem(stack("7 dirt"), stack("4 dirt"))).toEqual(
      new Map([[1, stack("1 dirt")]]),
    );
    expect(slotsOf(inventory)).toEqual({ 1: "5 dirt" });
    expect(inventory.removeItem("dirt", 2).size).toBe(0);
    expect(inventory.getItem(1)).toEqual(stack("3 dirt", { tags: { mine: true } }));
  });

  it("matches a stack's amount in contains, all, first and remove", () => {
    const inventory = holding(5, { 0: "9 dirt", 1: "5 dirt", 3: "5 dirt", 4: "5 sand" });
    expect(inventory.contains(stack("4 dirt"))).toBe(false);
    expect([1, 2, 3].map((times) => inventory.contains(stack("5 dirt"), times))).toEqual([
      true,
      true,
      false,
    ]);
    expect([...inventory.all(stack("5 dirt")).keys()]).toEqual([1, 3]);
    expect([inventory.first(stack("5 dirt")), inventory.first(stack("4 dirt"))]).toEqual([1, -1]);
    inventory.remove(stack("5 dirt"));
    expect(slotsOf(inventory)).toEqual({ 0: "9 dirt", 4: "5 sand" });
  });

  it("ignores a stack's amount in containsAtLeast, and everything but the type for a type", () => {
    const inventory = holding(4, { 1: "9 dirt", 2: "5 dirt" });
    inventory.setItem(3, stack("1 dirt", { name: "Special" }));
    expect([14, 15].map((n) => inventory.containsAtLeast(stack("64 dirt"), n))).toEqual([
      true,
      false,
    ]);
    expect([15, 16].map((n) => inventory.contains("dirt", n))).toEqual([true, false]);
    expect([inventory.contains("sand"), inventory.contains("sand", 0)]).toEqual([false, true]);
    expect([inventory.first("dirt"), inventory.all("dirt").size]).toEqual([1, 3]);
    inventory.remove("dirt");
    expect(inventory.isEmpty()).toBe(true);
    expect(() => inventory.contains("drit")).toThrow('Did you mean "dirt"?');
  });

  it("sets, copies and clears its contents", () => {
    const inventory = holding(3, { 0: "1 dirt", 1: "1 dirt", 2: "1 dirt" });
    expect([inventory.firstEmpty(), inventory.isEmpty()]).toEqual([-1, false]);
    inventory.getContents().fill(null);
    inventory.clear(1);
    expect(inventory.firstEmpty()).toBe(1);
    inventory.setContents([null, stack("2 sand")]);
    expect(inventory.getContents()).toEqual([null, stack("2 sand"), null]);
    inventory.clear();
    expect(inventory.isEmpty()).toBe(true);
  });

  it("changes nothing when an argument is wrong", () => {
    const inventory = holding(2, { 0: "1 dirt" });
    const dirt = stack("1 dirt");
    expect(() => inventory.setItem(2, dirt)).toThrow("There is no slot 2. The slots are 0 to 1.");
    expect(() => inventory.getItem(0.5)).toThrow(RangeError);
    expect(() => inventory.setContents([null, null, dirt])).toThrow("3 stacks do not fit in 2");
    expect(() => inventory.setContents([null, "dirt" as never])).toThrow("Expected an ItemStack");
    expect(() => inventory.addItem(dirt, [dirt] as never)).toThrow("Spread it");
    expect(slotsOf(inventory)).toEqual({ 0: "1 dirt" });
  });
});

describe("InventoryTransaction", () => {
  const trade = (a: Inventory, b: Inventory): InventoryTransaction =>
    new InventoryTransaction()
      .remove(a, stack("3 diamond"))
      .removeType(b, "bow", 1)
      .add(a, stack("1 bow"))
      .add(b, stack("3 diamond"));

  it("makes every change, each step seeing the room that earlier ones made", () => {
    const [a, b] = [holding(1, { 0: "3 diamond" }), holding(1, { 0: "1 bow" })];
    expect(trade(a, b).canCommit()).toBe(true);
    expect(slotsOf(a)).toEqual({ 0: "3 diamond" });
    expect(trade(a, b).commit()).toBe(true);
    expect([slotsOf(a), slotsOf(b)]).toEqual([{ 0: "1 bow" }, { 0: "3 diamond" }]);
  });

  it.each([
    ["something is missing", "2 diamond"],
    ["something does not fit", "4 diamond"],
  ])("makes none if %s", (_why, held) => {
    const [a, b] = [holding(1, { 0: held }), holding(1, { 0: "1 bow" })];
    expect(trade(a, b).commit()).toBe(false);
    expect([slotsOf(a), slotsOf(b)]).toEqual([{ 0: held }, { 0: "1 bow" }]);
  });

  it("makes none if a step throws", () => {
    const inventory = holding(1, { 0: "3 diamond" });
    const change = new InventoryTransaction().set(inventory, 0, null).set(inventory, 7, null);
    expect(() => change.commit()).toThrow("no slot 7");
    expect(slotsOf(inventory)).toEqual({ 0: "3 diamond" });
  });
});
