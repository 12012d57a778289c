import { expect, test } from "vitest";
import { joinBot } from "../java/bot.js";
import { EXAMPLES, tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";
import { until } from "../support/wait.js";
import { CALLED, tileOf } from "./arena-support.js";

test("a Java bot queues at the host, runs to a colour, falls off another and is sent back", async () => {
  const directory = tempFolder({
    "server.yml": "java: { auth: offline }\n",
    "data/plugins/Arena/config.yml": "{ rounds: 2, first-round-seconds: 8, last-round-seconds: 8 }",
  });
  const server = await startProcess(directory, ["--plugins", EXAMPLES, "--java-port", "0"]);
  const [, port] = await server.waitFor(/Listening for Java Edition on \S+:(\d+)/);
  const bot = await joinBot(Number(port), "Bot");
  const calls: string[] = [];
  bot.on("actionBar", (line) => {
    const [, round, name] = /^Round (\d).*\| (\w+) \|/.exec(line.toString()) ?? [];
    if (name) calls[Number(round)] = CALLED.get(name)!;
  });
  const modes: string[] = [];
  bot.on("game", () => modes.push(bot.game.gameMode));
  const typeAt = (x: number, z: number) =>
    bot.blockAt(bot.entity.position.clone().set(x, 63, z))?.name;
  const runTo = async (test: (x: number, z: number) => boolean) => {
    const { x, z } = tileOf(test, bot.entity.position);
    await until(async () => {
      const goal = bot.entity.position.clone().set(x, 64, z);
      const isThere = goal.distanceTo(bot.entity.position) < 0.6;
      await bot.lookAt(goal, true);
      bot.setControlState("forward", !isThere);
      return isThere;
    });
  };

  await bot.activateEntity(
    await until(() => bot.nearestEntity(({ name }) => name === "wandering_trader")),
  );
  const menu = await until(() => bot.currentWindow?.slots[1] && bot.currentWindow);
  expect([menu.slots[1]?.name, menu.slots[3]?.name]).toEqual(["lime_wool", "gold_ingot"]);
  await bot.clickWindow(1, 0, 0);
  await until(() => bot.game.gameMode === "adventure");

  await until(() => calls[1]);
  await runTo((x, z) => typeAt(x, z) === calls[1]);
  await bot.hear(/Safe! \+2 coins/);

  await until(() => calls[2]);
  await runTo((x, z) => typeAt(x, z) !== calls[2]);
  await bot.hear(/Bot fell in round 2/);
  await until(() => modes.includes("spectator"));

  await until(() => bot.game.gameMode === "survival" && typeAt(0, 0) === "grass_block");
  expect(bot.entity.position).toMatchObject({ x: 0.5, z: 0.5 });
  bot.chat("/balance");
  await bot.hear(/102 coins/);
  expect([bot.inventory.items(), bot.faults]).toEqual([[], []]);
  expect(server.output).not.toContain("ERROR");
}, 120_000);
