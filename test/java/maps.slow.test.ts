import { expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { lobby, zip } from "../support/maps.js";
import { startProcess } from "../support/process.js";
import { until } from "../support/wait.js";
import { joinBot } from "./bot.js";

test("a bot joins an imported world at its spawn, reads a sign and takes from a chest, also after a restart", async () => {
  const directory = tempFolder({
    "server.yml": "java: { auth: offline }\n",
    "hub.zip": zip(lobby("Hub/")),
  });
  for (const [args, left] of [
    [["--map", "hub.zip"], 16],
    [[], 11],
  ] as const) {
    const server = await startProcess(directory, ["--java-port", "0", ...args], { cwd: directory });
    await server.type("world rule containers true", /Turned/);
    const [, port] = /Java Edition on 127\.0\.0\.1:(\d+)/.exec(server.output)!;
    const bot = await joinBot(Number(port), "Bot");
    await until(() => bot.entity.onGround);
    expect(bot.entity.position).toMatchObject({ x: 34.5, y: 81, z: 3.5 });
    const sign = bot.blockAt(bot.entity.position.offset(0, 0, 2))!;
    expect(sign.getSignText().map((side) => side!.trim())).toEqual(["Shop", "Exit"]);

    const chest = await bot.openContainer(bot.blockAt(sign.position.offset(1, 0, 0))!);
    expect(chest.containerItems()).toMatchObject([{ name: "diamond", count: left }]);
    await chest.withdraw(bot.registry.itemsByName.diamond.id, null, 5);
    bot.chat("done");
    await bot.hear(/done/);
    await server.stop();
  }
});
