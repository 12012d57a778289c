import { expect, test } from "vitest";
import { EXAMPLES, tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";
import { StrictClient } from "./strict/client.js";
import { PROTOCOLS } from "./strict/version.js";

test("clients of all versions see each other, dig, and buy from the shop, through a reload", async () => {
  const directory = tempFolder({ "server.yml": "java: { auth: offline }\n" });
  const server = await startProcess(directory, ["--plugins", EXAMPLES, "--java-port", "0"]);
  const port = Number(/Java Edition on \S+:(\d+)/.exec(server.output)![1]);
  const clients = await Promise.all(
    PROTOCOLS.map((version) => new StrictClient(port, { version }).hello(`P${version}`).spawned()),
  );

  const stepTo = async (x: number) => {
    clients.forEach((client, z) => client.move(x, 64, z + 0.5, 30 * x));
    for (const client of clients) {
      const others = clients.filter((other) => other !== client);
      const isSeen = ({ game }: StrictClient) => {
        const seen = client.game.entities.get(game.id);
        return seen?.typeName === "player" && seen.x === x && seen.z === game.position.z;
      };
      await client.until(() => others.every(isSeen));
    }
  };
  const buyApples = async (client: StrictClient, total: number) => {
    client.command("shop");
    const isApple = (item) => item?.type === "apple";
    await client.until(() => client.game.window.slots.slice(0, -36).some(isApple));
    client.click(client.game.window.slots.findIndex(isApple), 0, 0);
    const { buttons } = await client.next("show_dialog");
    client.press(buttons.find(({ label }) => label === "Buy"));
    await client.until(() => client.game.inventory.find(isApple)?.count === total);
    await client.until(() => client.game.window.window !== 0);
    client.closeWindow();
    await client.roundTrip();
  };

  await stepTo(1.5);
  await stepTo(2.5);
  for (const [z, client] of clients.entries()) {
    const at = { x: 4, y: 63, z };
    expect(client.game.blockAt(4, 63, z)).toMatch(/grass_block/);
    client.dig("start", at);
    client.dig("finish", at);
    for (const other of clients) await other.until(() => other.game.blockAt(4, 63, z) === "air");
    await buyApples(client, 8);
  }

  await server.type("plugin reload Economy", /reloaded/i);
  await stepTo(1.5);
  for (const client of clients) await buyApples(client, 16);
  expect(server.output).not.toMatch(/ERROR|WARN/);
  await server.stop();
  for (const client of clients) expect(await client.kicked()).toMatch(/stop|clos/i);
});
