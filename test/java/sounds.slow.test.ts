import { connect } from "pailkit/client";
import { expect, onTestFinished, test } from "vitest";
import { pluginFiles, tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";
import { until } from "../support/wait.js";
import { joinBot } from "./bot.js";

const PLUGIN = `
import { Command, Player, ServerPlugin } from "pailkit";
export default class extends ServerPlugin {
  @Command("ring") ring(player: Player) {
    player.world.playSound("BLOCK_BELL_USE", { at: { x: 2.5, y: 65, z: -3 }, pitch: 2 });
  }
}`;

test("a bot and pailkit/client both receive a plugin's sound", async () => {
  const directory = tempFolder({
    "server.yml": "java: { auth: offline }\n",
    ...pluginFiles("Bell", PLUGIN),
  });
  const server = await startProcess(directory, ["--java-port", "0"]);
  const bot = await joinBot(Number(/Java Edition on \S+:(\d+)/.exec(server.output)![1]), "Bot");
  const web = await connect(server.url, { name: "Robin" });
  onTestFinished(() => web.close());
  const heard: unknown[] = [];
  bot.on("soundEffectHeard", (id, { x, y, z }, volume, pitch) =>
    heard.push({ id, at: { x, y, z }, volume, pitch }),
  );

  const sound = web.next("sound");
  web.command("ring");
  const expected = { id: "block.bell.use", at: { x: 2.5, y: 65, z: -3 }, volume: 1, pitch: 2 };
  expect(await sound).toMatchObject(expected);
  await until(() => heard.length > 0);
  expect(heard).toEqual([expected]);
});
