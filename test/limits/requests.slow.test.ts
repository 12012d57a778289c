import { once } from "node:events";
import { connect } from "node:net";
import { describe, expect, it, onTestFinished } from "vitest";
import { startConfigured } from "../support/configured.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";
import { expectServed, MB, startGauged } from "./support.js";

const get = (path: string, headers = "Host: a\r\n") => `GET ${path} HTTP/1.1\r\n${headers}\r\n`;

async function openSockets(port: number, count: number) {
  const sockets = Array.from({ length: count }, () => connect(port, "127.0.0.1"));
  for (const socket of sockets) socket.on("error", () => {});
  onTestFinished(() => sockets.forEach((socket) => socket.destroy()));
  await Promise.all(sockets.map((socket) => once(socket, "connect")));
  return sockets;
}

async function scriptOf(http: string) {
  const [, path] = /<script.*? src="\.(.*?)"/.exec(await (await fetch(http)).text())!;
  return path;
}

describe("responses that are never read", () => {
  it.each([
    ["the page's script", 20, (script: string) => get(script).repeat(1200)],
    ["the script, on many sockets", 190, (script: string) => get(script).repeat(1200)],
    ["fewer of them on each socket", 190, (script: string) => get(script).repeat(120)],
    ["a probe", 100, () => get("/health/live").repeat(1500)],
    ["what Node answers itself", 100, () => get("/", "Host: a\r\nExpect: a\r\n").repeat(1500)],
  ])("cost little: %s", async (_what, count, requests) => {
    const { server, honest, growth } = await startGauged();
    const script = await scriptOf(server.http);
    for (const socket of await openSockets(server.port, count)) socket.write(requests(script));
    await expectServed(honest);
    await expectServed(await SocketPlayer.join(server.url, "Latecomer"));
    expect((await fetch(server.http + script)).status).toBe(200);
    expect(await growth()).toBeLessThan(50 * MB);
    expect(await server.refusals("unread-responses")).toBeGreaterThan(0);
  });

  it("are not confused with a client that pipelines and reads", async () => {
    const server = await startConfigured();
    const [socket] = await openSockets(server.port, 1);
    let answers = "";
    socket.on("data", (bytes) => (answers += bytes));
    const statuses = () => [...answers.matchAll(/HTTP\/1\.1 (\d+)/g)].map(([, status]) => status);
    for (let round = 1; round <= 8; round++) {
      socket.write((get("/") + get("/nothing")).repeat(50));
      await until(() => statuses().length === round * 100);
    }
    expect(statuses()).toEqual(Array(400).fill(["200", "404"]).flat());
  });
});

describe("the rate of requests", () => {
  const limits = { "connections-per-ip": 2, "requests-per-minute": 3 };
  const statuses = async (url: string, address: string) => {
    const all: number[] = [];
    const headers = { "x-forwarded-for": address };
    while (all.length < 8) all.push((await fetch(url, { headers })).status);
    return all;
  };

  it("holds for each address, and spares the probes and the players", async () => {
    const server = await startConfigured({ limits, "trusted-proxies": ["127.0.0.1"] });
    const expected = [...Array(6).fill(200), 429, 429];
    expect(await statuses(server.http, "192.0.2.1")).toEqual(expected);
    expect(await statuses(server.http, "127.0.0.1")).toEqual(expected);
    expect((await fetch(server.http)).headers.get("retry-after")).toBe("10");
    expect(await statuses(`${server.http}/health/live`, "127.0.0.1")).not.toContain(429);
    await expectServed(await SocketPlayer.join(server.url, "Robin"));
  });

  it("is lifted with connections-per-ip", async () => {
    const server = await startConfigured({ limits: { ...limits, "connections-per-ip": 0 } });
    expect(await statuses(server.http, "192.0.2.1")).not.toContain(429);
  });
});
