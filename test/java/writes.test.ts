import { PacketWriter } from "#internal/gateways/java/codec/writer.js";
import { Socket } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { PROTOCOLS } from "./strict/version.js";
import { startJava } from "./support.js";

test("what a crowd sees is encoded once for each version, and each of them gets one write a tick", async () => {
  const { server, plugin, port, join } = await startJava();
  const crowd = [];
  for (let i = 0; i < 6; i++) crowd.push(await join(`Player${i}`, { version: PROTOCOLS[i % 3] }));
  const step = async (x: number) => {
    crowd.forEach((client, i) => client.move(x, 64, i + 1));
    await expect.poll(() => crowd.every(({ player }) => player.location.x === x)).toBe(true);
  };
  await step(1);
  await server.tick(20);
  await step(2);
  await server.tick();
  await step(3);

  // Each packet starts with its id.
  const id = vi.spyOn(PacketWriter.prototype, "id");
  const write = vi.spyOn(Socket.prototype, "write");
  onTestFinished(() => void vi.restoreAllMocks());
  plugin.server.broadcast("Hello");
  await server.settle();
  await server.tick();
  for (const protocol of PROTOCOLS) {
    const encoded = id.mock.calls
      .filter((_, call) => id.mock.contexts[call].version.protocol === protocol)
      .map(([, name]) => name)
      .filter((name) => name !== "keep_alive");
    expect(encoded).toEqual(["system_chat", ...crowd.map(() => "move_entity_pos")]);
  }
  expect(write.mock.contexts.filter((socket: Socket) => socket.localPort === port)).toHaveLength(
    crowd.length,
  );
  for (const client of crowd) {
    await client.until(
      () => [...client.game.entities.values()].filter(({ x }) => x === 3).length === 5,
    );
  }
});

test("an answer does not wait for the tick", async () => {
  const { plugin, join } = await startJava();
  const client = await join("Robin");
  const tick = plugin.server.currentTick;
  client.command("version");
  await expect.poll(() => client.messages.at(-1), { timeout: 30_000 }).toMatch(/Pailkit/);
  expect(plugin.server.currentTick).toBe(tick);
});
