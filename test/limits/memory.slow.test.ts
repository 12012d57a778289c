import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { startConfigured } from "../support/configured.js";
import { pluginFiles, ROOT } from "../support/folder.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";
import { expectServed, kickOf } from "./support.js";

const MB = 1e6;

const PLUGINS = {
  ...pluginFiles("Soak", readFileSync(join(ROOT, "scripts/soak-plugin/main.ts"), "utf8")),
  ...pluginFiles(
    "Hose",
    `import { Command, Player, ServerPlugin } from "pailkit";
    export default class Hose extends ServerPlugin {
      @Command("hose <player> <megabytes>") async hose(_sender: unknown, player: Player, megabytes: number) {
        let sent = 0;
        for (; player.online && sent < megabytes * 4; sent++) {
          for (let part = 0; part < 25; part++) player.sendData("hose:water", "x".repeat(10_000));
          await this.scheduler.wait(1);
        }
        this.logger.info("hosed " + sent / 4 + " MB");
      }
    }`,
  ),
};

async function startMeasured(limits = {}) {
  const server = await startConfigured({ limits }, PLUGINS);
  const honest = await SocketPlayer.join(server.url, "Honest");
  const held = async () => {
    const [, heap, buffers] = await server.type("memory", /heap (\d+) buffers (\d+) /);
    return Number(heap) + Number(buffers);
  };
  const before = await held();
  return { server, honest, growth: async () => (await held()) - before };
}

describe("memory", () => {
  it("stays bounded under a flood of 100 MB, while an honest player is served", async () => {
    const { server, honest, growth } = await startMeasured();
    const flooders = await Promise.all(
      [1, 2, 3, 4].map((number) => SocketPlayer.join(server.url, `Flooder${number}`)),
    );
    const frame = JSON.stringify({ type: "message", channel: "a:b", data: "x".repeat(2500) });
    for (const { socket } of flooders) for (let sent = 0; sent < 10_000; sent++) socket.send(frame);
    await expectServed(honest);
    expect(await growth()).toBeLessThan(10 * MB);
    for (const flooder of flooders) expect(await kickOf(flooder)).toMatch(/Too many messages/);
    const read = await server.metric('pailkit_bytes_total{gateway="web",direction="in"}');
    expect(read).toBeLessThan(20 * MB);
    await expectServed(await SocketPlayer.join(server.url, "Latecomer"));
  });

  it("stays bounded when a client stops reading, which is dropped", async () => {
    const { server, honest, growth } = await startMeasured({ "timeout-seconds": 0 });
    const stalled = await SocketPlayer.join(server.url, "Stalled");
    stalled.socket.pause();
    honest.command("hose Stalled 100");
    let peak = 0;
    await until(async () => {
      peak = Math.max(peak, await growth());
      return server.output.includes("hosed");
    });
    expect(Number(/hosed ([\d.]+)/.exec(server.output)![1])).toBeLessThan(50);
    expect(peak).toBeLessThan(10 * MB);
    expect(await server.refusals("backlog")).toBe(1);
    await honest.hear(/Stalled left/);
    await expectServed(honest);
  });

  it("loses nothing for a client that pauses for less than the backlog limit", async () => {
    const { server, honest } = await startMeasured();
    honest.socket.pause();
    await server.type("hose Honest 3", /hosed 3 MB/);
    honest.socket.resume();
    await expectServed(honest);
    expect(honest.received.filter(({ channel }) => channel === "hose:water")).toHaveLength(300);
  });

  it("stays flat over a short soak", { timeout: 300_000 }, async () => {
    const soak = [join(ROOT, "scripts/soak.js"), "--cycles", "1000", "--limit-mb", "2"];
    const { stdout } = await promisify(execFile)(process.execPath, soak);
    expect(stdout).toMatch(/^1000 cycles/);
  });
});
