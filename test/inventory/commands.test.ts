import { describe, expect, it } from "vitest";
import { fill, setUp, slotsOf, stack } from "./support.js";

describe("give and clear", () => {
  it("are for operators", async () => {
    const { robin } = await setUp();
    fill(robin.player.inventory, { 0: "1 dirt" });
    await robin.command("give Robin diamond");
    await robin.command("clear");
    expect(slotsOf(robin.player.inventory)).toEqual({ 0: "1 dirt" });
  });

  it("give splits stacks, keeps what does not fit, and names the nearest item", async () => {
    const { server, robin } = await setUp();
    await server.console("op Robin");
    await robin.command("give Robin minecraft:egg 20");
    expect(robin.messages.at(-1)).toBe("Gave 20 x Egg to Robin.");
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "16 egg", 1: "4 egg" });
    await robin.command("give @a bow 40");
    expect(robin.player.inventory.overflow).toEqual([stack("6 bow")]);
    await robin.command("give Robin emerlad");
    expect(robin.messages.join("\n")).toContain('Did you mean "emerald"?');
  });

  it("clear takes an amount, a kind, or everything with the cursor", async () => {
    const { server, robin } = await setUp();
    await server.console("op Robin");
    fill(robin.player.inventory, { 0: "3 dirt", 1: "2 sand", 2: "3 dirt", 3: "1 bow", 4: "4 egg" });
    await robin.click(3);
    await robin.command("clear Robin dirt 4");
    await robin.command("clear Robin egg");
    expect(slotsOf(robin.window.slots)).toEqual({ 1: "2 sand", 2: "2 dirt" });
    await robin.command("clear");
    await robin.command("clear");
    expect([slotsOf(robin.window.slots), robin.window.cursor]).toEqual([{}, null]);
    expect(robin.messages.slice(-2)).toEqual([
      "Took 5 items from Robin.",
      "Found nothing to take from Robin.",
    ]);
  });
});
