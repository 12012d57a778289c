import { expect } from "vitest";
import { startConfigured } from "../support/configured.js";
import { pluginFiles } from "../support/folder.js";
import { SocketPlayer } from "../support/socket.js";

let said = 0;

/** Proves that the server still listens to `player`, and answers. */
export async function expectServed(player: SocketPlayer) {
  const text = `still here ${++said}`;
  player.send({ type: "chat", text });
  expect(await player.hear(new RegExp(`${text}$`))).toContain(player.welcome.name);
}

/** The reason that `player` is kicked with, once the socket has closed too. */
export async function kickOf(player: SocketPlayer): Promise<string> {
  const { reason } = await player.next("kick");
  await player.closed;
  return reason;
}

/** Connects as if through a proxy, from `address`. */
export function openFrom(url: string, address: string) {
  return SocketPlayer.open(url, { headers: { "x-forwarded-for": address } });
}

/** Says hello on an open socket, and gives the welcome or the kick. */
export async function hello(player: SocketPlayer, fields: object) {
  player.send({ type: "hello", protocol: 1, ...fields });
  return (player.welcome = await player.next(({ type }) => type === "welcome" || type === "kick"));
}

export const MB = 1e6;

const GAUGE = pluginFiles(
  "Gauge",
  `import { Command, ServerPlugin } from "pailkit";
  export default class Gauge extends ServerPlugin {
    peak = 0;
    onEnable() { setInterval(() => (this.peak = Math.max(this.peak, process.memoryUsage.rss())), 10); }
    @Command("gauge") gauge() {
      const now = process.memoryUsage.rss();
      this.logger.info("now " + now + " peak " + Math.max(this.peak, now) + ".");
      this.peak = 0;
    }
  }`,
);

/** The built CLI with an honest player on it. `growth` is how far its resident memory has peaked. */
export async function startGauged(settings: object = {}, files: Record<string, string> = {}) {
  const server = await startConfigured(settings, { ...GAUGE, ...files });
  const honest = await SocketPlayer.join(server.url, "Honest");
  await expectServed(honest);
  const read = async () => (await server.type("gauge", /now (\d+) peak (\d+)\./)).map(Number);
  const [, before] = await read();
  return { server, honest, growth: async () => (await read())[2] - before };
}
