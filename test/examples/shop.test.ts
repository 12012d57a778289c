import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fillUp, slotsOf } from "../inventory/support.js";
import { EXAMPLES, tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";
import { startServer } from "../support/server.js";
import { SocketPlayer } from "../support/socket.js";

const PLUGINS = ["economy", "shop"];

function serverFolder(files: Record<string, string> = {}) {
  const directory = tempFolder(files);
  for (const name of PLUGINS) {
    cpSync(join(EXAMPLES, name), join(directory, "plugins", name), { recursive: true });
  }
  return directory;
}

async function inShop() {
  const server = await startServer({ plugins: PLUGINS.map((name) => join(EXAMPLES, name)) });
  const robin = await server.join("Robin");
  await robin.command("shop");
  const balance = async () => {
    await robin.command("balance");
    return robin.messages.at(-1);
  };
  return { server, robin, balance };
}

describe("the shop", () => {
  it("sells from its second page, through a class form and a modal, over a WebSocket", async () => {
    const server = await startProcess(serverFolder());
    const robin = await SocketPlayer.join(server.url, "Robin");
    const answer = async (data: unknown) => {
      const { id, form } = await robin.next("form");
      robin.send({ type: "form_response", id, data });
      return form;
    };
    robin.command("shop");
    const { id: window, ...shop } = await robin.next("window");
    expect(shop).toMatchObject({ kind: "double_chest", title: "Shop" });
    robin.send({ type: "click", window, slot: 53, action: "left" });
    robin.send({ type: "click", window, slot: 0, action: "right" });
    await answer([2, "x".repeat(25)]);
    expect((await answer([2, "Sting"])).content[1].text).toContain("at most 24 characters");
    expect((await answer(true)).content).toContain("Buy 2 x Sting for 30 coins?");
    await robin.hear(/^Bought 2 x Sting for 30 coins\.$/);

    const { slots } = await robin.next("window");
    const sword = { type: "iron_sword", amount: 1, name: "Sting" };
    expect(slots.slice(54, 57)).toEqual([sword, sword, null]);
    expect([slots[0].type, slots[49].name]).toEqual(["iron_sword", "§6You have 70 coins"]);
  });

  it("sells after a confirmation, and not after a refusal", async () => {
    const { robin, balance } = await inShop();
    for (const button of ["Buy", "Cancel", "Buy"]) {
      await robin.click("apple");
      await robin.choose(button);
    }
    await robin.click("apple");
    await robin.answer(null);
    expect([slotsOf(robin.player.inventory), robin.menu]).toEqual([{ 0: "16 apple" }, null]);
    expect(await balance()).toBe("You have 90 coins.");
  });

  it("checks the coins when the player confirms", async () => {
    const { server, robin } = await inShop();
    await robin.click("diamond");
    await server.console("eco take Robin 61");
    await robin.choose("Buy");
    expect(robin.messages.at(-1)).toBe("You cannot afford that: you are 1 coin short.");
    expect(robin.player.inventory.isEmpty()).toBe(true);
  });

  it("takes no coins for what does not fit", async () => {
    const { robin, balance } = await inShop();
    fillUp(robin.player.inventory);
    await robin.click("apple");
    await robin.choose("Buy");
    expect(robin.messages.at(-1)).toBe("Your inventory has no room for that.");
    expect(await balance()).toBe("You have 100 coins.");
  });

  it("opens from its shopkeeper, of whom a reload leaves one", async () => {
    const { server, robin } = await inShop();
    await robin.click("apple");
    await server.console("plugin reload Shop");
    expect([robin.form, robin.menu]).toEqual([null, null]);
    const { world, location } = robin.player;
    const villagers = world.entitiesNear(location, 8).filter(({ type }) => type === "villager");
    expect(villagers).toHaveLength(1);
    await robin.useEntity(villagers[0]!);
    expect(robin.menu?.title).toBe("Shop");
  });

  it("names an offer that is wrong in its config", async () => {
    const config = "offers:\n  - { item: apple, price: 1 }\n  - { item: emerlad, price: 1 }\n";
    const server = await startProcess(serverFolder({ "data/plugins/Shop/config.yml": config }));
    expect(server.output).toContain(
      'Offer 2 in config.yml: Unknown item "emerlad". Did you mean "emerald"?',
    );
  });
});
