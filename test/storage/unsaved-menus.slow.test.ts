import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { plugin } from "../support/plugins.js";
import { CliProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";

const LOCKER = `@P.Command("locker") async locker(player: P.Player) {
  player.inventory.setItem(0, new P.ItemStack("diamond"));
  const menu = this.menus.create("chest");
  await menu.setListener((tx) => tx.continue().after(() => player.sendMessage("moved"))).open(player);
  player.sendMessage("opened");
}`;

test.each([
  { command: "dev", folder: "plugins/Lockers", warns: true },
  { command: "start", folder: ".", warns: false },
])("pailkit $command warns of a menu that nothing saves: $warns", async (row) => {
  const folder = join(tempFolder(plugin("Lockers", LOCKER)), row.folder);
  const server = new CliProcess([row.command, folder, "--port", "0"]);
  const [, port] = await server.waitFor(/Listening on http:\/\/\S+:(\d+)/);
  const robin = await SocketPlayer.join(`ws://127.0.0.1:${port}/play`, "Robin");
  robin.command("locker");
  await robin.hear(/opened/);
  robin.send({ type: "click", window: 1, slot: 27, action: "shift" });
  await robin.hear(/moved/);
  await server.stop();
  expect(server.output.includes("which nothing saves")).toBe(row.warns);
});
