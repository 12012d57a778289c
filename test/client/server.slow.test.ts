import { connect, LoginError, type ConnectOptions } from "pailkit/client";
import { describe, expect, it, onTestFinished } from "vitest";
import { pluginFiles, tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";
import { until } from "../support/wait.js";

const PLUGIN = `
import { ClientMessage, Command, Forms, ItemStack, Menus, Player, ServerPlugin } from "pailkit";
import { IsInt } from "class-validator";
class Ping { @IsInt() n!: number; }
export default class extends ServerPlugin {
  @ClientMessage("demo:ping", Ping) onPing(player: Player, { n }: Ping) { player.sendData("demo:pong", n + 1); }
  @Command("ask") async ask(player: Player) {
    if (!(await this.container.resolve(Forms).modal(player, { title: "Open?", content: "" }))) return;
    const menu = this.container.resolve(Menus).create("hopper", { title: "Pick" });
    menu.setButton(2, new ItemStack("apple"), ({ action }) => player.sendMessage("Clicked " + action));
    await menu.open(player);
  }
}`;

async function join(url: string, options: ConnectOptions) {
  const client = await connect(url, options);
  onTestFinished(() => client.close());
  return client;
}

describe("the client on a real server", () => {
  it("sees the world and other players", async () => {
    const server = await startProcess();
    const robin = await join(server.url, { name: "Robin" });
    const sam = await join(server.url, { name: "Sam" });
    await until(() => robin.entities.size === 1 && sam.entities.size === 1);
    sam.move({ x: 3.5, y: 64, z: 1.5 });
    await robin.next("entityMove", ({ x }) => x === 3.5);
    expect([...robin.entities.values()]).toMatchObject([{ name: "Sam", x: 3.5, y: 64, z: 1.5 }]);
    expect((await until(() => robin.getBlock({ x: 0, y: 63, z: 0 }))).type).toBe("grass_block");
    sam.chat("Hi");
    await robin.next("text", ({ text }) => text.endsWith("Hi"));
    sam.close();
    await robin.next("entityRemove");
    await expect(join(server.url, { name: "Sam" })).rejects.toThrow(LoginError);
    expect((await join(server.url, { name: "Sam", token: sam.token })).id).toBe(sam.id);
  });

  it("takes a move that is made before the first teleport has come", async () => {
    const server = await startProcess();
    const robin = await join(server.url, { name: "Robin" });
    const sam = await join(server.url, { name: "Sam" });
    sam.move({ x: 4.5, y: 64, z: 2.5 });
    await sam.next("teleport");
    expect(sam.world.pose).toMatchObject({ x: 4.5, z: 2.5 });
    await until(() => [...robin.entities.values()][0]?.x === 4.5);
    sam.move({ x: 5.5, y: 64, z: 2.5 });
    await until(() => [...robin.entities.values()][0]?.x === 5.5);
  });

  it("completes, answers forms, clicks and exchanges data", async () => {
    const server = await startProcess(tempFolder(pluginFiles("Demo", PLUGIN)));
    const client = await join(server.url, { name: "Robin" });
    expect(await client.complete("/as")).toMatchObject({
      start: 1,
      suggestions: [{ text: "ask" }],
    });
    client.command("ask");
    client.answerForm((await client.next("form")).id, true);
    client.click((await client.next("window")).id, 2, { action: "right" });
    await client.next("text", ({ text }) => text === "Clicked right");
    client.sendData("demo:ping", { n: 1 });
    expect(await client.next("message")).toMatchObject({ channel: "demo:pong", data: 2 });
  });

  it("comes back after a restart with a fresh view, and stays away after a kick", async () => {
    const server = await startProcess();
    const client = await join(server.url, {
      name: "Robin",
      reconnect: { attempts: Infinity, maxDelay: 100 },
    });
    await join(server.url, { name: "Sam", reconnect: false });
    await until(() => client.entities.size === 1);
    await Promise.all([client.next("reconnecting"), server.stop()]);
    expect([client.entities.size, client.world.chunks.length]).toEqual([0, 0]);

    const back = client.next("chunkLoad");
    const again = await startProcess(server.directory, ["--port", String(server.port)]);
    await back;
    const [closing] = await Promise.all([client.next("close"), again.type("kick Robin Bye")]);
    expect(closing).toEqual({ cause: "kicked", reason: expect.stringContaining("Bye") });
  });
});
