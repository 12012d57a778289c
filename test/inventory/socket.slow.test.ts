import { describe, expect, it } from "vitest";
import { pluginFiles, tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";
import { slotsOf } from "./support.js";

const PLUGIN = `
import { Command, Forms, ItemStack, MenuListeners, Menus, Player, ServerPlugin } from "pailkit";

export default class extends ServerPlugin {
  @Command("trade")
  async trade(player: Player) {
    const tags = { secret: "hunter2" };
    const menu = this.container.resolve(Menus).create("hopper", { title: "Trade", returnItems: true });
    menu.setButton(4, new ItemStack("emerald", 1, { name: "Accept", lore: ["Now"], tags }));
    player.inventory.addItem(new ItemStack("diamond", 6, { tags }));
    await menu.setListener(MenuListeners.open()).open(player);
  }

  @Command("keep")
  async keep(player: Player) {
    await player.save();
    player.sendMessage("kept");
  }

  @Command("ask")
  async ask(player: Player) {
    const answer = await this.container.resolve(Forms).modal(player, { title: "Sure?", content: "" });
    player.sendMessage("answered " + answer);
  }
}`;

async function openTrade() {
  const server = await startProcess(tempFolder(pluginFiles("Trade", PLUGIN)));
  const robin = await SocketPlayer.join(server.url, "Robin");
  await robin.next("window_items");
  robin.command("trade");
  const window = await robin.next("window");
  const click = (message: object) => robin.send({ type: "click", window: window.id, ...message });
  return { server, robin, window, click };
}

describe("over a WebSocket", () => {
  it("a window and its updates carry names and lore, but never tags", async () => {
    const { robin, window, click } = await openTrade();
    expect(window).toMatchObject({ id: 1, kind: "hopper", title: "Trade", size: 5 });
    expect(window.slots[4]).toEqual({ type: "emerald", amount: 1, name: "Accept", lore: ["Now"] });
    click({ slot: 5, action: "left" });
    expect(await robin.next("window_slots")).toEqual({
      type: "window_slots",
      window: 1,
      changes: [{ slot: 5, item: null }],
      cursor: { type: "diamond", amount: 6 },
    });
    click({ action: "drag", slots: [0, 1] });
    expect((await robin.next("window_slots")).changes).toHaveLength(2);
    robin.send({ type: "close_window", window: 1 });
    await robin.next(({ type, window }) => type === "window_slots" && window === 0);
    expect(JSON.stringify(robin.received)).not.toMatch(/hunter2|secret/);
  });

  it("a stale window or an impossible slot changes nothing, and resyncs", async () => {
    const { robin, window, click } = await openTrade();
    const wrong = [
      { window: 0, slot: 0 },
      { window: 2, slot: 5 },
      { slot: 41 },
      { slot: -1 },
      { slot: 5.5 },
      { slot: 5, action: "hotbar", button: 9 },
      { action: "drag", slots: [0, 99] },
    ];
    for (const message of wrong) {
      click({ action: "shift", ...message });
      expect(await robin.next("window")).toEqual(window);
    }
    robin.send({ type: "close_window", window: 1 });
    await robin.next("window_items");
    click({ slot: 0, action: "left" });
    expect(await robin.next("close_window")).toMatchObject({ window: 1 });
    expect(slotsOf((await robin.next("window_items")).slots)).toEqual({ 0: "6 diamond" });
  });

  it("a malformed click or answer gets an error, and the form stays open", async () => {
    const { robin, click } = await openTrade();
    click({ slot: 5, action: "middle" });
    expect((await robin.next("error")).message).toContain("one of left, right");
    click({ action: "drag", slots: "all" });
    expect((await robin.next("error")).message).toContain('"slots"');
    robin.command("ask");
    const { id } = await robin.next("form");
    expect(robin.received.slice(-3).map(({ type }) => type)).toEqual([
      "close_window",
      "window_items",
      "form",
    ]);
    robin.send({ type: "form_response", id });
    expect((await robin.next("error")).message).toContain('"data"');
    robin.send({ type: "form_response", id, data: "true" });
    expect((await robin.next("error")).message).toContain("must be true, false or null");
    robin.send({ type: "form_response", id, data: false });
    await robin.hear(/answered false/);
  });

  it("a crash loses nothing that lay on the cursor or in a menu with returnItems", async () => {
    const { server, robin, click } = await openTrade();
    click({ slot: 5, action: "left" });
    click({ action: "drag", slots: [0, 1], button: 1 });
    robin.command("keep");
    await robin.hear(/kept/);
    await server.kill();

    const { url } = await startProcess(server.directory);
    const again = await SocketPlayer.join(url, "Robin", { token: robin.welcome.token });
    const { slots, cursor } = await again.next("window_items");
    expect([slotsOf(slots), cursor]).toEqual([{ 0: "6 diamond" }, null]);
  });
});
