import { once } from "node:events";
import { connect } from "node:net";
import { describe, expect, it, onTestFinished } from "vitest";
import { startConfigured } from "../support/configured.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";
import { expectServed, hello, kickOf, openFrom } from "./support.js";

const BEHIND_PROXY = { "trusted-proxies": ["127.0.0.1"] };

function rawSocket(port: number) {
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => void socket.destroy());
  return socket.resume();
}

describe("connections", () => {
  it("refuses one too many from an address, however often, and blocks nobody for it", async () => {
    const server = await startConfigured({ limits: { "connections-per-ip": 2 } });
    const robin = await SocketPlayer.join(server.url, "Robin");
    const sam = await SocketPlayer.join(server.url, "Sam");
    for (let attempt = 0; attempt < 12; attempt++) {
      expect(await kickOf(await SocketPlayer.open(server.url))).toMatch(/your address.*limit is 2/);
    }
    expect(await server.refusals("connections-per-ip")).toBe(12);
    await expectServed(robin);
    await sam.close();
    await robin.hear(/Sam left/);
    await expectServed(await SocketPlayer.join(server.url, "Alex"));
  });

  it("refuses one too many in all, while the probes still answer", async () => {
    const server = await startConfigured({ ...BEHIND_PROXY, limits: { connections: 2 } });
    await openFrom(server.url, "192.0.2.1");
    await openFrom(server.url, "192.0.2.2");
    expect(await kickOf(await openFrom(server.url, "192.0.2.3"))).toMatch(/too many connections/);
    expect((await fetch(`${server.http}/health/ready`)).status).toBe(200);
  });

  it("lifts a limit that is 0", async () => {
    const limits = { "connections-per-ip": 0, "new-accounts-per-ip": 0, "messages-per-second": 0 };
    const server = await startConfigured({ limits: { ...limits, "message-bytes": 0 } });
    const names = Array.from({ length: 25 }, (_, index) => `Bot${index}`);
    const [bot] = await Promise.all(names.map((name) => SocketPlayer.join(server.url, name)));
    for (let sent = 0; sent < 2000; sent++) bot.socket.pong();
    bot.send({ type: "chat", text: "large", padding: "x".repeat(100_000) });
    await bot.hear(/large/);
  });

  it("counts an IPv6 subscriber's whole /64 as one address", async () => {
    const server = await startConfigured({ ...BEHIND_PROXY, limits: { "connections-per-ip": 1 } });
    await openFrom(server.url, "2001:db8:0:1::1");
    const sibling = await openFrom(server.url, "2001:0DB8::1:ffff:0:0:2");
    expect(await kickOf(sibling)).toMatch(/your address/);
    const stranger = await openFrom(server.url, "2001:db8:0:2::1");
    expect((await hello(stranger, { name: "Robin" })).type).toBe("welcome");
  });

  it("limits new accounts, but not logins to old ones", async () => {
    const server = await startConfigured({ limits: { "new-accounts-per-ip": 2 } });
    const tries = ["Robin", "Sam", "Alex", "Kim"].map((name) =>
      SocketPlayer.join(server.url, name),
    );
    const results = await Promise.allSettled(tries);
    const joined = results.flatMap((each) => (each.status === "fulfilled" ? [each.value] : []));
    expect(joined).toHaveLength(2);
    await expect(SocketPlayer.join(server.url, "Late")).rejects.toThrow(/new accounts/);
    const { name, token } = joined[0].welcome;
    await joined[0].close();
    await expectServed(await SocketPlayer.join(server.url, name, { token }));
  });

  it("bounds the sockets of an address that never ask for anything", async () => {
    const server = await startConfigured({ limits: { "connections-per-ip": 2 } });
    const robin = await SocketPlayer.join(server.url, "Robin");
    const sockets = Array.from({ length: 30 }, () => rawSocket(server.port));
    await until(() => sockets.filter(({ closed }) => closed).length === 11);
    await expectServed(robin);
  });
});

describe("time limits", () => {
  it("ends a client that says no hello, pings or not, and a request that never ends", async () => {
    const server = await startConfigured({ limits: { "hello-seconds": 2 } });
    const robin = await SocketPlayer.join(server.url, "Robin");
    const [silent, slow] = [rawSocket(server.port), rawSocket(server.port)];
    slow.write("GET /play HTTP/1.1\r\nHost: a\r\n");
    const mute = await SocketPlayer.open(server.url);
    const pings = setInterval(() => mute.socket.ping(), 100);
    onTestFinished(() => clearInterval(pings));
    expect(await kickOf(mute)).toMatch(/no hello.*within 2 s/);
    await until(() => silent.closed && slow.closed);
    await expectServed(robin);
  });

  it("keeps a quiet client that answers pings, and drops one that does not", async () => {
    const server = await startConfigured({ limits: { "timeout-seconds": 3 } });
    const quiet = await SocketPlayer.join(server.url, "Quiet");
    const gone = await SocketPlayer.open(server.url, { autoPong: false });
    await hello(gone, { name: "Gone" });
    await quiet.hear(/Gone left/);
    await once(quiet.socket, "ping");
    expect(await server.refusals("timeout")).toBe(1);
    // The two hellos: an answer to a ping does not count against a client.
    expect(await server.metric('pailkit_messages_total{gateway="web",direction="in"}')).toBe(2);
    await expectServed(quiet);
  });
});

describe("a repeat offender", () => {
  async function offend(url: string, address = "") {
    const offender = await openFrom(url, address);
    offender.socket.send("x".repeat(70_000));
    expect(await kickOf(offender)).toMatch(/too large/);
  }

  it("is blocked for a while, at that address alone", async () => {
    const server = await startConfigured({ ...BEHIND_PROXY, limits: { "block-seconds": 4 } });
    for (let offence = 0; offence < 5; offence++) await offend(server.url, "192.0.2.1");
    expect(await kickOf(await openFrom(server.url, "192.0.2.1"))).toMatch(/blocked/);
    await server.waitFor(/Blocked 192\.0\.2\.1 for 4 s/);
    const other = await openFrom(server.url, "192.0.2.2");
    expect((await hello(other, { name: "Other" })).type).toBe("welcome");
    await until(async () => {
      const again = await openFrom(server.url, "192.0.2.1");
      return (await hello(again, { name: "Reformed" })).type === "welcome";
    });
  });

  it("neither drops nor locks out an honest player at the same address", async () => {
    const server = await startConfigured({ limits: { offences: 2 } });
    const robin = await SocketPlayer.join(server.url, "Robin");
    const mallory = await SocketPlayer.join(server.url, "Mallory");
    await offend(server.url);
    mallory.socket.send("x".repeat(70_000));
    await kickOf(mallory);

    await expectServed(robin);
    const back = ({ welcome: { name, token } }: SocketPlayer) =>
      SocketPlayer.join(server.url, name, { token });
    await expect(back(mallory)).rejects.toThrow(/blocked/);
    await expect(SocketPlayer.join(server.url, "Newcomer")).rejects.toThrow(/blocked/);
    await robin.close();
    await expectServed(await back(robin));
  });
});
