import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { write } from "../java/strict/bytes.js";
import { startJava } from "../java/support.js";
import { pluginFiles, writeFiles } from "../support/folder.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";
import { expectServed, MB, startGauged } from "./support.js";

/** Its logins, and its start after a reload, wait for as long as the file `hold` is there. */
const SLOW = pluginFiles(
  "Slow",
  `import { existsSync } from "node:fs";
  import { setTimeout } from "node:timers/promises";
  import { ClientMessage, EventHandler, Player, PlayerLoginEvent, ServerPlugin } from "pailkit";
  class Echo { value: unknown = null; }
  export default class Slow extends ServerPlugin {
    async wait() {
      if (existsSync(this.dataFolder + "/hold")) this.logger.info("holding");
      while (existsSync(this.dataFolder + "/hold")) await setTimeout(20);
    }
    onEnable() { return this.wait(); }
    @EventHandler() onLogin(_event: PlayerLoginEvent) { return this.wait(); }
    @ClientMessage("slow:echo") echo(player: Player, { value }: Echo) { player.sendData("slow:echo", value as any); }
  }`,
);

/** 63 KB that take twenty times as much once they are parsed. */
const HEAVY = JSON.stringify({ type: "message", channel: "a:b", data: Array(21_000).fill({}) });

async function startSlow(others = {}) {
  const limits = { "event-seconds": 0, "plugin-seconds": 0, ...others };
  const gauged = await startGauged({ limits }, SLOW);
  const { directory } = gauged.server;
  const hold = () => writeFiles(directory, { "data/plugins/Slow/hold": "" });
  return { ...gauged, hold, release: () => rmSync(join(directory, "data/plugins/Slow/hold")) };
}

async function logInSlowly(url: string, name: string) {
  const player = await SocketPlayer.open(url);
  player.send({ type: "hello", protocol: 1, name });
  return player;
}

/** Resolves when the server has read all that the client sent, or has sent it away. */
function allRead({ socket, closed }: SocketPlayer) {
  socket.ping();
  return Promise.race([closed, once(socket, "pong")]);
}

describe("input that waits", () => {
  it.each([
    ["a login", 1, 450],
    ["a reload", 1, 450],
    ["the logins of a whole address", 18, 8],
  ])("for %s costs little", async (what, clients, messages) => {
    const { server, honest, growth, hold, release } = await startSlow();
    const flooders: SocketPlayer[] = [];
    if (what === "a reload") flooders.push(await SocketPlayer.join(server.url, "Flooder"));
    hold();
    if (what === "a reload") await server.type("reload Slow", /holding/);
    while (flooders.length < clients) {
      flooders.push(await logInSlowly(server.url, `Flooder${flooders.length}`));
    }
    for (const flooder of flooders) {
      for (let sent = 0; sent < messages; sent++) flooder.socket.send(HEAVY);
      await allRead(flooder);
    }
    const grown = await growth();
    release();
    expect(grown).toBeLessThan(50 * MB);
    expect(await server.refusals("waiting")).toBe(clients === 1 ? 1 : 0);
    await expectServed(honest);
  });

  it("costs little in small messages that hold the word for a move", async () => {
    // In place of the seconds of waiting that the default rate would make of it.
    const { server, honest, growth, hold, release } = await startSlow({ "burst-seconds": 20 });
    const data = [{ type: "move" }, ...Array(62).fill({})];
    hold();
    for (let index = 0; index < 18; index++) {
      const flooder = await logInSlowly(server.url, `Flooder${index}`);
      for (let sent = 0; sent < 800; sent++)
        flooder.send({ type: "message", channel: "a:b", data });
      await allRead(flooder);
    }
    const grown = await growth();
    release();
    expect(grown).toBeLessThan(50 * MB);
    await expectServed(honest);
  });

  it("arrives whole and in order, within the limit", async () => {
    const { server, hold, release } = await startSlow();
    hold();
    const robin = await logInSlowly(server.url, "Robin");
    const sent = ['{"__proto__":{"a":1}}', `{"text":"${"é🙂".repeat(9000)}"}`, '{"n":[1.5,null]}'];
    for (const data of sent) {
      robin.socket.send(`{"type":"message","channel":"slow:echo","data":{"value":${data}}}`);
    }
    await allRead(robin);
    release();
    for (const data of sent) expect(JSON.stringify((await robin.next("message")).data)).toBe(data);
  });

  it("is bounded for a Java client too", async () => {
    const { server, plugin, join } = await startJava();
    const client = await join("Robin");
    const payload = [write.string("a:b"), Buffer.from(JSON.stringify("x".repeat(30_000)))];
    await server.game.pause.during(async () => {
      for (let sent = 0; sent < 40; sent++) client.send("custom_payload", ...payload);
      await until(() => client.closed, "the kick", 10_000);
    });
    expect(await client.kicked()).toMatch(/were waiting/);
    expect(plugin.server.players).toEqual([]);
  });
});
