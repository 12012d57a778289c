import { once } from "node:events";
import { get } from "node:http";
import { createServer, type AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { startConfigured } from "../support/configured.js";
import { pluginFiles, tempFolder, writeFiles } from "../support/folder.js";
import { CliProcess, startProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

async function ask(url: string, init?: RequestInit) {
  const answer = await fetch(url, init);
  return `${answer.status} ${(await answer.text()).trim()}`;
}

describe("the health probes", () => {
  // It holds up the start, and then the stop, until a file appears.
  const GATE = pluginFiles(
    "Gate",
    `import { existsSync } from "node:fs";
    import { setTimeout } from "node:timers/promises";
    import { ServerPlugin } from "pailkit";
    export default class Gate extends ServerPlugin {
      onEnable() { return this.hold("start"); }
      onDisable() { return this.hold("stop"); }
      async hold(name: string) {
        this.logger.info("holding the " + name);
        while (!existsSync(this.dataFolder + "/" + name)) await setTimeout(10);
      }
    }`,
  );

  it("are live throughout, and ready only between the start and the stop", async () => {
    const directory = tempFolder(GATE);
    const port = await freePort();
    const server = new CliProcess(["start", directory], { env: { PAILKIT_PORT: `${port}` } });
    const probes = () =>
      Promise.all(["live", "ready"].map((name) => ask(`http://127.0.0.1:${port}/health/${name}`)));
    const connect = () => SocketPlayer.open(`ws://127.0.0.1:${port}/play`);

    await server.waitFor(/holding the start/);
    expect(await probes()).toEqual(["200 ok", "503 starting"]);
    await expect(connect()).rejects.toThrow(/503/);
    writeFiles(directory, { "data/plugins/Gate/start": "" });
    await server.waitFor(/Listening on/);
    expect(await probes()).toEqual(["200 ok", "200 ok"]);

    server.child.kill("SIGTERM");
    await server.waitFor(/holding the stop/);
    expect(await probes()).toEqual(["200 ok", "503 stopping"]);
    await expect(connect()).rejects.toThrow(/503/);
    writeFiles(directory, { "data/plugins/Gate/stop": "" });
    expect(await server.exited).toBe(0);
  });

  it("answer a monitor that offers to upgrade to HTTP/2", async () => {
    const server = await startProcess();
    const headers = { connection: "Upgrade", upgrade: "h2c" };
    const [response] = await once(get(`${server.http}/health/ready`, { headers }), "response");
    expect([response.statusCode, await text(response)]).toEqual([200, "ok\n"]);
  });

  it("are not ready without a required plugin", async () => {
    const server = await startConfigured({ "required-plugins": ["Guard"] });
    expect(await ask(`${server.http}/health/ready?from=test`)).toMatch(/^503 .*plugin/i);
  });
});

describe("/metrics", () => {
  it("is off without a token", async () => {
    const server = await startProcess();
    const headers = { authorization: "Bearer " };
    expect(await ask(`${server.http}/metrics`, { headers })).toMatch(/^404 Set metrics\.token/);
  });

  it("needs its token as a bearer token, which may come from the environment", async () => {
    const server = await startProcess(undefined, [], { env: { PAILKIT_METRICS_TOKEN: "sesame" } });
    const status = async (authorization: string) =>
      (await fetch(`${server.http}/metrics?token=sesame`, { headers: { authorization } })).status;
    const given = ["", "sesame", "Bearer sesam", "Bearer sesame!", "Basic sesame", "Bearer sesame"];
    expect(await Promise.all(given.map(status))).toEqual([401, 401, 401, 401, 401, 200]);
  });

  it("counts players, ticks, events, messages, bytes, and each plugin's time and errors", async () => {
    const files = pluginFiles(
      "Clumsy",
      `import { Command, ServerPlugin } from "pailkit";
      export default class Clumsy extends ServerPlugin {
        @Command("trip") trip() {
          for (const end = performance.now() + 30; performance.now() < end; );
          throw new Error("tripped");
        }
      }`,
    );
    const server = await startConfigured({}, files);
    const { url, metric, scrape } = server;
    const robin = await SocketPlayer.join(url, "Robin");
    robin.command("trip");
    await server.waitFor(/tripped/);
    await until(() => metric("pailkit_tick_duration_seconds_count"));

    const sent = [
      { type: "hello", protocol: 1, name: "Robin" },
      { type: "command", line: "trip" },
    ];
    const web = (name: string, direction: string) =>
      metric(`pailkit_${name}_total{gateway="web",direction="${direction}"}`);
    expect(await web("messages", "in")).toBe(2);
    expect(await web("bytes", "in")).toBe(sent.map((each) => JSON.stringify(each)).join("").length);
    expect(await web("messages", "out")).toBeGreaterThanOrEqual(2);
    expect(await web("bytes", "out")).toBeGreaterThan(100);
    expect(await metric("pailkit_players")).toBe(1);
    expect(await metric("pailkit_events_total")).toBeGreaterThan(0);
    expect(await metric('pailkit_plugin_errors_total{plugin="Clumsy"}')).toBe(1);
    expect(await metric('pailkit_plugin_seconds_total{plugin="Clumsy"}')).toBeGreaterThan(0.029);
    for (const line of (await scrape()).split("\n")) {
      expect(line).toMatch(/^(|# (HELP|TYPE) \w+ .+|\w+(\{(\w+="[^"]*",?)+\})? [\d.e+-]+)$/);
    }
    await robin.close();
    await until(async () => (await metric("pailkit_players")) === 0);
  });
});
