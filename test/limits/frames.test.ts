import { once } from "node:events";
import type { AddressInfo, Socket } from "node:net";
import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import WebSocket, { WebSocketServer } from "ws";
import { Outbox, SocketOutput } from "#internal/gateways/web/outbox.js";
import { isTooDeep } from "#internal/gateways/json-depth.js";
import { until } from "../support/wait.js";

/** An output, and a real `ws` client that reads it. */
async function connect(outbox: Outbox) {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  const client = new WebSocket(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`);
  onTestFinished(() => {
    client.terminate();
    server.close();
  });
  const frames: unknown[] = [];
  client.on("message", (data, isBinary) => frames.push(isBinary ? data : JSON.parse(`${data}`)));
  const [[webSocket, request]] = await Promise.all([
    once(server, "connection"),
    once(client, "open"),
  ]);
  const write = vi.spyOn(request.socket as Socket, "write");
  return { output: new SocketOutput(outbox, webSocket, request.socket, null), frames, write };
}

it("writes a turn's messages in order, in one socket write, without waiting for a tick", async () => {
  const { output, frames, write } = await connect(new Outbox(0));
  output.send({ type: "größe" });
  output.sendJson('{"type":"b"}');
  output.sendBinary(Uint8Array.of(1, 2));
  output.sendBinary(Uint8Array.of(3));
  await Promise.resolve();
  output.send({ type: "c" });
  await until(() => frames.length === 3);
  expect(frames).toEqual([[{ type: "größe" }, { type: "b" }], Buffer.of(1, 2, 3), [{ type: "c" }]]);
  expect(write).toHaveBeenCalledOnce();
});

it("frames every length, on both sides of each header size", async () => {
  const outbox = new Outbox(0);
  const { output, frames } = await connect(outbox);
  const sent = [0, 1, 125, 126, 127, 65_535, 65_536, 200_000].map((size) => Buffer.alloc(size, 7));
  for (const bytes of sent) {
    output.sendBinary(bytes);
    outbox.flush();
  }
  await until(() => frames.length === sent.length);
  expect(sent.map((bytes, index) => bytes.equals(frames[index] as Buffer))).not.toContain(false);
});

it("frames once for clients with the same output, and apart for one with more", async () => {
  const outbox = new Outbox(0);
  const [a, b, c] = [await connect(outbox), await connect(outbox), await connect(outbox)];
  const shared = Uint8Array.of(1);
  for (const { output } of [a, b, c]) output.sendBinary(shared);
  c.output.send({ type: "private" });
  await until(() => a.frames.length && b.frames.length && c.frames.length === 2);
  expect(a.write.mock.calls[0][0]).toBe(b.write.mock.calls[0][0]);
  expect([b.frames, c.frames]).toEqual([[Buffer.of(1)], [Buffer.of(1), [{ type: "private" }]]]);
});

it("measures the depth of any JSON as a parser would", () => {
  const depthOf = (value: unknown): number =>
    typeof value === "object" && value ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;
  const tricky = fc.constantFrom("[", "{", "]", "}", '"', "\\", "é");
  const json = fc.jsonValue({ depthSize: "large", maxDepth: 6, stringUnit: tricky });
  const check = fc.property(json, fc.integer({ min: 1, max: 5 }), (value, limit) => {
    expect(isTooDeep(Buffer.from(JSON.stringify(value)), limit)).toBe(depthOf(value) > limit);
  });
  fc.assert(check, { seed: 1, numRuns: 500 });
});
