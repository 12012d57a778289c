import type { ServerPlayer } from "#internal/server/players/server-player.js";
import { evict } from "#internal/server/players/transfers.js";
import { ItemStack, PlayerPayloadEvent, PlayerQuitEvent, PlayerTransferEvent } from "pailkit";
import { expect, test, vi } from "vitest";
import { startProxied } from "./bedrock-support.js";
import { startScripted } from "./stand-ins/scripted-server.js";
import type { VelocityOptions } from "./stand-ins/velocity.js";
import { StrictClient } from "./strict/client.js";
import { PROTOCOLS } from "./strict/version.js";

/** A proxy with our server, two that are not ours, and Robin on ours. */
async function start(velocity: Partial<VelocityOptions> = {}, transferSeconds = 60) {
  const survival = await startScripted({ forwarded: true });
  const closed = await startScripted({ forwarded: true, refuses: "login" });
  const servers = { survival: survival.port, closed: closed.port };
  const started = await startProxied({ servers, ...velocity }, { transferSeconds });
  const { proxy, pump, plugin } = started;
  const robin = await new StrictClient(proxy.port, { pump }).hello("Robin").spawned();
  const player = plugin.server.getPlayer("Robin")!;
  player.inventory.give(new ItemStack("emerald", 7));
  const events: string[] = [];
  plugin.on(PlayerTransferEvent, ({ to }) => events.push(`to ${to}`));
  plugin.on(PlayerQuitEvent, ({ cause }) => events.push(cause));
  /** The message that the transfer rejects with, or "moved". */
  const transfer = (name: string) => {
    let outcome: string;
    player.transfer(name).then(
      () => (outcome = "moved"),
      (error) => (outcome = `${error.name}: ${error.message}`),
    );
    return robin.until(() => outcome);
  };
  return { ...started, robin, player, events, transfer };
}

test("the proxy moves a player to a server that is not ours, and back with their items", async () => {
  const { proxy, robin, events, transfer } = await start();
  expect(await transfer("survival")).toBe("moved");
  expect(events).toEqual(["to survival", "transferred"]);
  await robin.until(() => proxy.player("Robin").server === "survival");
  proxy.player("Robin").connect("lobby");
  await robin.until(() => robin.game.window.slots[36]?.count === 7);
});

test("/server asks the proxy too, and lists its servers", async () => {
  const { server, proxy, robin } = await start({ serverCommand: false });
  await server.console("op Robin");
  robin.command("server");
  await robin.next("system_chat", ({ plain }) => /lobby.*you are here/.test(plain));
  robin.command("server survival");
  await robin.until(() => proxy.player("Robin").server === "survival");
});

test.each([
  ["closed", {}, "The proxy did not move you to closed."],
  ["survival", { bungeeChannel: false }, "The proxy did not move you to survival."],
])("if the move to %s fails with %j, the player plays on", async (name, velocity, message) => {
  const { robin, player, events, transfer } = await start(velocity, 0.3);
  expect(await transfer(name)).toBe(`TransferError: ${message}`);
  expect(events).toEqual([`to ${name}`]);
  player.inventory.give(new ItemStack("emerald", 1));
  await robin.until(() => robin.game.window.slots[36]?.count === 8);
  robin.socket.destroy();
  await expect.poll(() => events.at(-1)).toBe("left");
});

test("the proxy is not asked until the save is done, nor if it fails", async () => {
  const { proxy, robin, player, transfer } = await start();
  const { dataHandle } = player as ServerPlayer;
  const save = dataHandle.flush.bind(dataHandle);
  const flush = vi.spyOn(dataHandle, "flush").mockRejectedValueOnce(new Error("The disk is full."));
  expect(await transfer("survival")).toMatch(/could not be saved/);

  let proceed: () => void;
  flush.mockReturnValueOnce(new Promise<void>((resolve) => (proceed = resolve)).then(save));
  const moved = player.transfer("survival");
  await robin.roundTrip();
  expect(proxy.log).not.toContain("Robin: connecting to survival");
  proceed!();
  await robin.until(() => proxy.player("Robin").server === "survival");
  await moved;
});

test("a player who quits on the way to a server of the network has left, and was not moved", async () => {
  const { server, robin, player, events } = await start({ bungeeChannel: false });
  vi.spyOn(server.game.network, "checkTarget").mockReturnValue({ name: "arena" } as never);
  const moved = player.transfer("arena").catch((error) => error.message);
  await robin.next("custom_payload", ({ data }) => `${data}`.includes("Connect"));
  robin.socket.destroy();
  expect(await moved).toBe("Robin is not on this server.");
  expect(events).toEqual(["to arena", "left"]);
});

test.each(PROTOCOLS)(
  "a player of %i whom the next server drops logs in here again",
  async (version) => {
    const { proxy, pump, plugin } = await startProxied();
    const robin = await new StrictClient(proxy.port, { pump, version }).hello("Robin").spawned();
    const first = plugin.server.getPlayer("Robin") as ServerPlayer;
    first.inventory.give(new ItemStack("emerald", 7));
    // As when another server takes the data, and then lets go of it.
    evict(first.session, "You logged in from another place.");
    await robin.next("start_configuration");
    await robin.until(() => robin.game.inventory?.[36]?.count === 7);
    expect(plugin.server.getPlayer("Robin")).not.toBe(first);
  },
);

test("a name that the proxy lacks, and this server's own, are told before the time is up", async () => {
  const { transfer } = await start();
  expect(await transfer("survivl")).toMatch(/no server called "survivl".*survival/);
  expect(await transfer("LOBBY")).toMatch(/already on lobby/);
  expect(await transfer("x".repeat(70_000))).toMatch(/no server's name/);
});

test("a second transfer, a kick and a cancelled event each reject", async () => {
  const { plugin, player, transfer } = await start({ bungeeChannel: false });
  plugin.on(PlayerTransferEvent, (event) => (event.cancelled = event.to === "closed"));
  expect(await transfer("closed")).toMatch(/cannot go to closed/);
  const first = player.transfer("survival").catch((error) => error.message);
  expect(await transfer("closed")).toMatch(/already on your way to survival/);
  player.kick();
  expect(await first).toBe("Robin is not on this server.");
});

test("a plugin talks to the proxy", async () => {
  const { plugin, robin, player } = await start();
  let answer: string;
  plugin.on(PlayerPayloadEvent, ({ channel, data }) => {
    if (channel === "bungeecord:main") answer = `${data}`;
  });
  player.sendPayload("BungeeCord", Buffer.from("\0\x09GetServer"));
  expect(await robin.until(() => answer)).toBe("\0\x09GetServer\0\x05lobby");
});
