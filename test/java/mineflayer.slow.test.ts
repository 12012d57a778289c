import { connect } from "pailkit/client";
import { expect, onTestFinished, test } from "vitest";
import { EXAMPLES, tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";
import { until } from "../support/wait.js";
import { joinBot } from "./bot.js";
import { write } from "./strict/bytes.js";

async function start() {
  const directory = tempFolder({ "server.yml": "java: { auth: offline }\n" });
  const server = await startProcess(directory, ["--plugins", EXAMPLES, "--java-port", "0"]);
  const [, port] = /Listening for Java Edition on 127\.0\.0\.1:(\d+)[^]*Listening on http/.exec(
    server.output,
  )!;
  return { server, bot: await joinBot(Number(port), "Bot"), port: Number(port) };
}

test("a bot and a browser's player share a world, its chat and its commands", async () => {
  const { server, bot, port } = await start();
  const web = await connect(server.url, { name: "Robin" });
  onTestFinished(() => web.close());
  const lines: string[] = [];
  web.on("text", ({ text }) => lines.push(text));

  const robin = await until(() => bot.players.Robin?.entity);
  await until(() => web.entities.size > 0);
  web.move({ x: 4.5, y: 64, z: 2.5 });
  await until(() => robin.position.x === 4.5 && robin.position.z === 2.5);
  const seenBot = () => [...web.entities.values()].find(({ name }) => name === "Bot");
  await until(seenBot);
  await bot.look(Math.PI / 2, 0, true);
  bot.setControlState("forward", true);
  await until(() => seenBot()!.x < -1);
  bot.setControlState("forward", false);

  bot.chat("hello from Java");
  await until(() => lines.some((line) => /Bot.*hello from Java/.test(line)));
  web.chat("hello from the web");
  await bot.hear(/Robin.*hello from the web/);

  expect(await bot.tabComplete("/pay Ro", true, false)).toMatchObject([{ match: "Robin" }]);
  bot.chat("/pay Robin 1");
  await until(() => lines.some((line) => /Bot.*1/.test(line)));

  const other = await joinBot(port, "Other");
  const grass = bot.blockAt(bot.entity.position.offset(0, -1, 2))!;
  expect(grass.name).toBe("grass_block");
  await bot.dig(grass);
  await until(() => other.blockAt(grass.position)?.name === "air");
  await until(() => bot.inventory.items()[0]?.name === "grass_block");
  expect([bot.faults, other.faults]).toEqual([[], []]);
  expect(server.output).not.toMatch(/ERROR/);
});

test("a bot buys from the shop through its window and dialog, before and after a reload", async () => {
  const { server, bot } = await start();
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the library's tagged NBT
  let dialog: any;
  bot._client.on("show_dialog", (packet) => (dialog = packet.dialog.data.value));
  const buyApples = async () => {
    bot.chat("/shop");
    const apples = await until(() =>
      bot.currentWindow?.containerItems().find(({ name }) => name === "apple"),
    );
    dialog = null;
    await bot.clickWindow(apples.slot, 0, 0);
    const [buy] = (await until(() => dialog)).actions.value.value;
    expect(buy.label.value.text.value).toBe("Buy");
    // As bytes, because the library would leave out the payload's length.
    bot._client.writeRaw(
      Buffer.concat([
        Buffer.of(0x44),
        write.string(buy.action.value.id.value),
        write.blob(Buffer.of(0)),
      ]),
    );
    bot.closeWindow(await until(() => bot.currentWindow));
  };
  const apples = () => bot.inventory.items().find(({ name }) => name === "apple")?.count;

  await buyApples();
  await bot.hear(/Bought 8 x Apple/);
  await until(() => apples() === 8);
  await server.type("plugin reload Economy", /reloaded/i);
  await buyApples();
  await until(() => apples() === 16);
  expect(bot.faults).toEqual([]);
  expect(server.output).not.toMatch(/ERROR/);

  await server.stop();
  await until(() => /stop|clos/i.test(JSON.stringify(bot.faults)));
});
