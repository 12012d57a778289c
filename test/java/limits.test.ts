import { deflateSync } from "node:zlib";
import { PlayerLoginEvent } from "pailkit";
import { describe, expect, test } from "vitest";
import { write } from "./strict/bytes.js";
import type { StrictClient } from "./strict/client.js";
import { startJava } from "./support.js";

const limited = (limits: object, java = {}) => startJava(java, { settings: { limits } });
const inflating = (stated: number, body: Buffer) =>
  write.blob(Buffer.concat([write.varInt(stated), deflateSync(body)]));

describe("a bad packet costs only its own connection", () => {
  const TOO_LARGE = /too large/;
  const MALFORMED = /cannot read/;
  test.each<[string, (client: StrictClient) => void, RegExp]>([
    [
      "a frame over the limit, known by its length alone",
      (c) => c.sendRaw(write.varInt(65_537)),
      TOO_LARGE,
    ],
    ["a length of four bytes", (c) => c.sendRaw(Buffer.of(0x80, 0x80, 0x80, 1)), TOO_LARGE],
    [
      "a frame that says it inflates past the limit",
      (c) => c.sendRaw(inflating(8e6, Buffer.alloc(8e6))),
      TOO_LARGE,
    ],
    [
      "a frame that inflates past what it says",
      (c) => c.sendRaw(inflating(300, Buffer.alloc(8e6))),
      MALFORMED,
    ],
    [
      "a frame that inflates short of it",
      (c) => c.sendRaw(inflating(300, Buffer.of(0x0d))),
      MALFORMED,
    ],
    ["an empty frame", (c) => c.sendRaw(Buffer.of(0)), MALFORMED],
    ["an unknown packet", (c) => c.send(0x7f), MALFORMED],
    ["a packet cut short", (c) => c.send(0x1e, write.double(1)), MALFORMED],
    [
      "a packet with bytes over",
      (c) => c.send(0x07, write.string("help"), Buffer.of(0)),
      MALFORMED,
    ],
    ["a negative length", (c) => c.send(0x07, write.varInt(-5)), MALFORMED],
    ["a list of millions", (c) => c.send(0x12, Buffer.alloc(6), write.varInt(16e6)), MALFORMED],
    ["a move to nowhere", (c) => c.move(NaN, 64, 0), MALFORMED],
    [
      "a seventh face",
      (c) => c.send(0x29, Buffer.of(0), write.long(0n), Buffer.of(6, 1)),
      MALFORMED,
    ],
  ])("%s", async (_name, offend, reason) => {
    const { join } = await startJava();
    const honest = await join("Honest");
    const other = await join("Other");
    offend(other);
    expect(await other.kicked()).toMatch(reason);
    expect(other.player.online).toBe(false);
    honest.chat("still here");
    await honest.next("system_chat", ({ plain }) => plain.includes("still here"));
  });
});

test("packets may come a byte at a time, or all at once", async () => {
  const { join } = await startJava();
  // An answer to a keep-alive would land in the middle of the slow frame.
  const client = await join("Robin", { ignores: ["keep_alive"] });
  const chat = (text: string) => client.frame(0x09, write.string(text), Buffer.alloc(22));
  for (const byte of chat("slow ".repeat(40).trim())) {
    client.sendRaw(Buffer.of(byte));
    await new Promise(setImmediate);
  }
  client.sendRaw(Buffer.concat([chat("one"), chat("two")]));
  await client.next("system_chat", ({ plain }) => plain.endsWith("two"));
  expect(client.messages.slice(-3).map((line) => line.split(" ").at(-1))).toEqual([
    "slow",
    "one",
    "two",
  ]);
});

test("a burst after a stall is fine, and a flood is not", async () => {
  const { join } = await startJava();
  const client = await join("Robin");
  const ticks = (count: number) => Buffer.concat(Array(count).fill(client.frame(0x0d)));
  client.sendRaw(ticks(400));
  await client.roundTrip();
  client.sendRaw(ticks(5000));
  expect(await client.kicked()).toMatch(/Too many messages/);
});

test("what is sent while the server is not listening is bounded", async () => {
  const { plugin, connect } = await limited({ messageBytes: 1024 });
  const client = connect().hello("Robin");
  plugin.on(PlayerLoginEvent, async () => {
    client.sendRaw(Buffer.alloc(5000, 1));
    await client.until(() => client.closed);
  });
  expect(await client.kicked()).toMatch(/too large/);
});

test("a repeat offender is blocked", async () => {
  const { connect } = await limited({ offences: 2 });
  for (let i = 0; i < 2; i++) {
    const client = connect().handshake(2);
    client.sendRaw(write.varInt(1e6));
    expect(await client.kicked()).toMatch(/too large/);
  }
  expect(await connect().hello("Robin").kicked()).toMatch(/blocked/);
});

test("connections are counted by address, and given back", async () => {
  const { connect, join } = await limited({ connectionsPerIp: 2 });
  const first = await join("First");
  await join("Second");
  expect(await connect().hello("Third").kicked()).toMatch(/Too many connections from your address/);
  first.player.kick();
  expect((await join("Third")).player.online).toBe(true);
});

test("new accounts are counted by address", async () => {
  const { connect, join } = await limited({ newAccountsPerIp: 1 });
  await join("First");
  expect(await connect().hello("Second").kicked()).toMatch(/Too many new accounts/);
});

test("a client has a time to say hello, and a time to finish logging in", async () => {
  const { connect, plugin } = await limited({ helloSeconds: 1 }, { loginSeconds: 2 });
  const silent = connect();
  const nameless = connect().handshake(2);
  const stalled = connect({ ignores: ["select_known_packs"] }).hello("Robin");
  await silent.until(() => silent.closed);
  expect(await nameless.kicked()).toMatch(/no hello or login within 1 s/);
  expect(await stalled.kicked()).toMatch(/login did not finish within 2 s/);
  expect(plugin.server.players).toEqual([]);
});

test("a client that answers keep-alives stays, and one that does not is timed out", async () => {
  const { join } = await limited({ timeoutSeconds: 2 });
  const alive = await join("Alive");
  const dead = await join("Dead", { ignores: ["keep_alive"] });
  expect(await dead.kicked()).toBe("Timed out.");
  await alive.until(() => alive.all("keep_alive").length >= 3);
  expect(alive.player.online).toBe(true);
});

test("a client that stops reading is dropped", async () => {
  const { server, join } = await limited({ backlogBytes: 100_000 }, { compressionThreshold: -1 });
  const client = await join("Robin");
  client.socket.pause();
  let megabytes = 0;
  for (; client.player.online && megabytes < 100; megabytes++) {
    client.player.sendMessage("x".repeat(1e6));
    await server.tick();
  }
  // The operating system takes some megabytes before the server holds any.
  expect(megabytes).toBeLessThan(30);
});

test("chat over the length limit reaches nobody, and the player is told", async () => {
  const { server, join } = await limited({ chatLength: 10 });
  const sam = await server.join("Sam");
  const client = await join("Robin");
  client.chat("far too long for this server");
  await client.next("system_chat", ({ plain }) => /too long \(the limit is 10/.test(plain));
  expect(sam.messages.join()).not.toContain("far too long");
});
