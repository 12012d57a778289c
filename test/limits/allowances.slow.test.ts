import { once } from "node:events";
import { connect } from "node:net";
import { describe, expect, it, onTestFinished } from "vitest";
import { startJava } from "../java/support.js";
import { startConfigured } from "../support/configured.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";
import { expectServed, hello, kickOf, MB, openFrom, startGauged } from "./support.js";

const BEHIND_PROXY = { "trusted-proxies": ["127.0.0.1"] };

/** The most that one default allowance gives between `began` and now. */
const allowanceSince = (began: number) => 500 + (performance.now() - began) / 10;

describe("reconnecting refills nothing", () => {
  it.each([
    ["one account at one address", () => "Spammer", () => "192.0.2.1"],
    ["one account at many addresses", () => "Spammer", (visit: number) => `192.0.2.${visit}`],
    ["many accounts at one address", (visit: number) => `Spammer${visit}`, () => "192.0.2.1"],
  ])("for %s", async (_who, nameAt, addressAt) => {
    const { server, honest, growth } = await startGauged(BEHIND_PROXY);
    const tokens = new Map<string, string>();
    const began = performance.now();
    for (let visit = 1; visit <= 4; visit++) {
      const spammer = await openFrom(server.url, addressAt(visit));
      const name = nameAt(visit);
      tokens.set(name, (await hello(spammer, { name, token: tokens.get(name) })).token);
      for (let line = 0; line < 450; line++) spammer.send({ type: "chat", text: "spam" });
      spammer.send({ type: "chat", text: `done ${visit}` });
      await spammer.next(({ type, text }) => type === "kick" || text?.endsWith(`done ${visit}`));
      await spammer.close();
    }
    await expectServed(honest);
    const heard = honest.messages.filter((line) => line.endsWith(" spam")).length;
    expect(heard).toBeGreaterThanOrEqual(450);
    expect(heard).toBeLessThan(allowanceSince(began));
    expect(await growth()).toBeLessThan(50 * MB);
  });

  it("for lines that are sent behind the hello, from many addresses", async () => {
    const server = await startConfigured(BEHIND_PROXY);
    const honest = await SocketPlayer.join(server.url, "Honest");
    const began = performance.now();
    let token;
    for (let visit = 1; visit <= 3; visit++) {
      const spammer = await openFrom(server.url, `192.0.2.${visit}`);
      // In one write, or on a busy machine some lines would come after the welcome.
      spammer.socket._socket.cork();
      const welcomed = hello(spammer, { name: "Spammer", token });
      for (let line = 0; line < 230; line++) spammer.send({ type: "chat", text: "spam" });
      spammer.socket._socket.uncork();
      ({ token } = await welcomed);
      await until(
        () => honest.messages.filter((line) => line.endsWith(" spam")).length === visit * 230,
      );
      await spammer.close();
    }
    expect(3 * 230).toBeLessThan(allowanceSince(began));
  });

  it.each([
    ["account", () => "Spammer", (visit: number) => `127.0.0.${visit}`],
    ["address", (visit: number) => `Spammer${visit}`, () => "127.0.0.1"],
  ])("for a Java client, by %s", async (_by, nameAt, addressAt) => {
    const { server, join } = await startJava();
    const honest = await server.join("Honest");
    const began = performance.now();
    for (let visit = 1; visit <= 3; visit++) {
      const spammer = await join(nameAt(visit), { localAddress: addressAt(visit) });
      for (let line = 0; line < 450; line++) spammer.chat("spam");
      spammer.chat(`done ${visit}`);
      await spammer.until(
        () => spammer.closed || spammer.messages.join().includes(`done ${visit}`),
      );
      spammer.player.kick();
    }
    const heard = honest.messages.filter((line) => line.endsWith(" spam")).length;
    expect(heard).toBeGreaterThanOrEqual(450);
    expect(heard).toBeLessThan(allowanceSince(began));
  });

  it("and the next player at a flooder's address is let in, with room to play", async () => {
    const server = await startConfigured();
    const flooder = await SocketPlayer.join(server.url, "Flooder");
    for (let sent = 0; sent < 2000; sent++) flooder.socket.pong();
    await kickOf(flooder);
    const next = await SocketPlayer.join(server.url, "Next");
    for (let sent = 0; sent < 80; sent++) next.socket.pong();
    await expectServed(next);
  });
});

describe("the rate of logins", () => {
  const limits = { connectionsPerIp: 2, loginsPerMinute: 1 };

  it("counts failed ones too, and tells the client to try again", async () => {
    const server = await startConfigured({
      ...BEHIND_PROXY,
      limits: { "connections-per-ip": 2, "logins-per-minute": 1 },
    });
    const from = async (address: string, name: string) =>
      hello(await openFrom(server.url, address), { name });
    expect((await from("192.0.2.1", "Robin")).type).toBe("welcome");
    expect((await from("192.0.2.1", "Robin")).reason).toMatch(/taken/);
    expect(await from("192.0.2.1", "Sam")).toMatchObject({
      reason: expect.stringMatching(/Too many logins/),
      retry: true,
    });
    expect((await from("192.0.2.2", "Sam")).type).toBe("welcome");
  });

  it("slows a client that is a little over it, and refuses nothing", async () => {
    const server = await startConfigured({
      limits: { "connections-per-ip": 2, "logins-per-minute": 30 },
    });
    const began = performance.now();
    let token;
    for (let visit = 0; visit < 63; visit++) {
      const robin = await SocketPlayer.join(server.url, "Robin", { token });
      ({ token } = robin.welcome);
      await robin.close();
    }
    expect(performance.now() - began).toBeGreaterThan(2900);
  });

  it("holds for Java clients", async () => {
    const { join, connect } = await startJava({}, { settings: { limits } });
    for (const name of ["First", "Second"]) (await join(name)).player.kick();
    expect(await connect().hello("Third").kicked()).toMatch(/Too many logins/);
  });

  it("is lifted with connections-per-ip", async () => {
    const settings = { limits: { ...limits, connectionsPerIp: 0 } };
    const { join } = await startJava({}, { settings });
    for (const name of ["First", "Second", "Third"]) expect((await join(name)).closed).toBe(false);
  });
});

it("Java's server list is asked at the rate of requests", async () => {
  const settings = { limits: { connectionsPerIp: 1, requestsPerMinute: 2 } };
  const { connect } = await startJava({}, { settings });
  for (let asked = 0; asked < 2; asked++) {
    const client = connect().handshake(1);
    client.send(0);
    client.send(1, Buffer.alloc(8));
    await client.until(() => client.closed);
    expect(client.all("status")).toHaveLength(1);
  }
  expect(await connect().kicked()).toMatch(/Too many requests/);
});

describe("fragments of a WebSocket message", () => {
  it.each([
    ["empty", ""],
    ["tiny", " "],
  ])("count against the rate when they are %s", async (_kind, fragment) => {
    const { server, honest, growth } = await startGauged();
    const flooder = await SocketPlayer.join(server.url, "Flooder");
    for (let message = 0; message < 20; message++) {
      for (let sent = 0; sent < 100; sent++) flooder.socket.send(fragment, { fin: false });
      flooder.send({ type: "chat", text: `fragmented ${message}` });
    }
    const end = await flooder.next(({ type, text }) => type === "kick" || text?.endsWith("ted 19"));
    // If this fails after an upgrade of ws, see what countFragments relies on.
    expect(end.reason).toMatch(/Too many messages/);
    await expectServed(honest);
    expect(await growth()).toBeLessThan(50 * MB);
  });

  it("are free for a client that sends large messages in pieces", async () => {
    const server = await startConfigured();
    const robin = await SocketPlayer.join(server.url, "Robin");
    for (let message = 0; message < 20; message++) {
      for (let sent = 0; sent < 60; sent++) robin.socket.send(" ".repeat(1024), { fin: false });
      robin.send({ type: "chat", text: `whole ${message}` });
    }
    await robin.hear(/whole 19/);
  });
});

it("an IPv6 address with a zone counts, and is banned, as its address", async () => {
  const server = await startConfigured({ ...BEHIND_PROXY, limits: { "connections-per-ip": 1 } });
  const zones = ["eth0", "3", "br_lan", "a:b:c:d:e:f:1:2"];
  const robin = await openFrom(server.url, "fe80::1%eth0");
  await hello(robin, { name: "Robin" });
  for (const zone of zones) {
    const sibling = await openFrom(server.url, `fe80::1%${zone}`);
    expect((await hello(sibling, { name: "Sam" })).reason).toMatch(/connections from your address/);
  }
  await server.type("ban-ip fe80::1%wlan0", /Banned fe80::1\b(?!%)/);
  expect(await kickOf(robin)).toMatch(/banned/);
  for (const zone of zones) {
    const again = await openFrom(server.url, `[fe80::1%${zone}]:4000`);
    expect((await hello(again, { name: "Sam" })).reason).toMatch(/banned/);
  }
});

it("refused Java clients that never hang up do not pile up", async () => {
  const { port, join } = await startJava({}, { settings: { limits: { connectionsPerIp: 1 } } });
  const robin = await join("Robin");
  const openSockets = () =>
    process.getActiveResourcesInfo().filter((kind) => kind === "TCPSocketWrap").length;
  const before = openSockets();
  const refused = Array.from({ length: 400 }, () =>
    connect({ port, host: "127.0.0.1", allowHalfOpen: true }).unref().resume(),
  );
  onTestFinished(() => refused.forEach((socket) => socket.destroy()));
  await Promise.all(refused.map((socket) => once(socket, "end")));
  await robin.roundTrip();
  expect(openSockets() - before).toBeLessThan(250);
});
