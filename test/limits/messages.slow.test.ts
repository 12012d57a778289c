import { describe, expect, it } from "vitest";
import { startConfigured } from "../support/configured.js";
import { SocketPlayer } from "../support/socket.js";
import { expectServed, kickOf } from "./support.js";

const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);

describe("the first message", () => {
  it("must be a hello of this protocol, and the kick says what was wrong", async () => {
    const server = await startConfigured();
    const cases: [string | Buffer, RegExp][] = [
      ["{", /not valid JSON/],
      ["[]", /one JSON object/],
      [Buffer.from("{}"), /text frame/],
      ['{"type":"chat","text":"hi"}', /first message must be a "hello"/],
      ['{"type":"hello","protocol":2,"name":"Robin"}', /speaks protocol 1.*has protocol 2/],
      ['{"type":"hello","protocol":1}', /"name".*a string/],
      ['{"type":"hello","protocol":1,"name":"Robin","token":5}', /"token".*a string/],
      ['{"type":"hello","protocol":1,"name":"Robin","jwt":"a.b.c"}', /does not take a JWT/],
      [`{"type":"hello","protocol":1,"name":${nested(40)}}`, /nested too deeply/],
    ];
    for (const [frame, reason] of cases) {
      const client = await SocketPlayer.open(server.url);
      client.socket.send(frame);
      expect(await kickOf(client)).toMatch(reason);
    }
    await expectServed(await SocketPlayer.join(server.url, "Robin", { token: null }));
  });

  it("may have more right behind it", async () => {
    const server = await startConfigured();
    const robin = await SocketPlayer.open(server.url);
    robin.send({ type: "hello", protocol: 1, name: "Robin" });
    robin.send({ type: "chat", text: "at once" });
    await robin.hear(/at once/);
    expect(robin.received[0].type).toBe("welcome");
  });
});

describe("a player's messages", () => {
  it("get an error if they are malformed or too deep, and the player stays", async () => {
    const server = await startConfigured({ limits: { "json-depth": 8 } });
    const robin = await SocketPlayer.join(server.url, "Robin");
    const cases: [string | Buffer, RegExp][] = [
      ["", /not valid JSON/],
      ["null", /one JSON object/],
      [Buffer.of(0xff), /text frame/],
      ['{"type":"__proto__"}', /Unknown message type/],
      ['{"type":"hello","protocol":1,"name":"Other"}', /hello/],
      [`{"type":"chat","text":"deep","extra":${nested(8)}}`, /limit is 8 levels/],
      [nested(30_000), /limit is 8 levels/],
    ];
    for (const [frame, error] of cases) {
      robin.socket.send(frame);
      expect((await robin.next("error")).message).toMatch(error);
    }
    robin.socket.send(`{"type":"chat","text":"[[[[[[[[[[ fine","extra":${nested(7)}}`);
    await robin.hear(/fine/);
  });

  it("end the connection one byte past the size limit, whole or in pieces", async () => {
    const server = await startConfigured({ limits: { "message-bytes": 1000 } });
    const robin = await SocketPlayer.join(server.url, "Robin");
    robin.socket.send('{"type":"chat","text":"fits"}'.padEnd(1000));
    await robin.hear(/fits/);
    robin.socket.send('{"type":"chat","text":"too much"}'.padEnd(1001));
    expect(await kickOf(robin)).toMatch(/limit is 1000 bytes/);
    expect(await robin.closed).toBe(1009);

    const sam = await SocketPlayer.join(server.url, "Sam");
    for (let piece = 0; piece < 3; piece++) sam.socket.send("x".repeat(400), { fin: false });
    expect(await kickOf(sam)).toMatch(/too large/);
    expect([await server.refusals("size"), await server.refusals("malformed")]).toEqual([2, 0]);
  });

  it("are refused if the chat or the command is too long, counting characters", async () => {
    const server = await startConfigured({ limits: { "chat-length": 20, "command-length": 30 } });
    const robin = await SocketPlayer.join(server.url, "Robin");
    const told = (text: string) => robin.next((message) => JSON.stringify(message).includes(text));
    robin.send({ type: "chat", text: "x".repeat(21) });
    await told("the limit is 20 characters");
    robin.command(`help ${"x".repeat(26)}`);
    await told("the limit is 30 characters");
    robin.send({ type: "chat", text: "🙂".repeat(20) });
    await robin.hear(/(🙂){20}/u);
    expect(robin.messages.join()).not.toContain("xxx");
  });

  it("pass the default limits as the burst after a stall of 20 seconds", async () => {
    const server = await startConfigured();
    const robin = await SocketPlayer.join(server.url, "Robin");
    for (let move = 0; move < 20 * 20; move++) {
      robin.send({ type: "move", x: 0.5 + move / 100, y: 64, z: 0.5 });
    }
    await expectServed(robin);
    expect(await server.scrape()).not.toMatch(/^pailkit_refusals_total.* [1-9]/m);
  });

  it.each(["send", "ping", "pong"] as const)("end in a kick past the rate, by %s", async (how) => {
    const server = await startConfigured({ limits: { "messages-per-second": 4 } });
    const robin = await SocketPlayer.join(server.url, "Robin");
    const flooder = await SocketPlayer.join(server.url, "Flooder");
    for (let sent = 0; sent < 200; sent++) flooder.socket[how]('{"type":"chat","text":"spam"}');
    expect(await kickOf(flooder)).toMatch(/limit is 4 a second/);
    await robin.hear(/Flooder left/);
    expect(robin.messages.filter((line) => line.endsWith("spam")).length).toBeLessThan(40);
    await expectServed(robin);
  });
});

it("answers a ping, also while a client is otherwise silent", async () => {
  const server = await startConfigured();
  const robin = await SocketPlayer.join(server.url, "Robin");
  robin.send({ type: "ping" });
  const answer = await robin.next(({ type }) => type === "pong" || type === "error");
  expect(answer).toEqual({ type: "pong" });
});
