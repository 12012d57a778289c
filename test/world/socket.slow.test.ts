import { connect } from "pailkit/client";
import { describe, expect, onTestFinished, test } from "vitest";
import { pluginFiles, tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";

test("a plain client moves, is put back and teleported, and pailkit/client sees it all", async () => {
  const server = await startProcess();
  const watcher = await connect(server.url, { name: "Watcher" });
  onTestFinished(() => void watcher.close());
  const robin = await SocketPlayer.join(server.url, "Robin");
  const seenAt = (x: number) =>
    until(() =>
      [...watcher.entities.values()].some((each) => each.name === "Robin" && each.x === x),
    );
  expect(await robin.next("teleport")).toMatchObject({ x: 0.5, y: 64, z: 0.5 });

  robin.send({ type: "move", x: 10.5, y: 64, z: 0.5 });
  await seenAt(10.5);
  robin.send({ type: "move", x: 500, y: 64, z: 0.5 });
  expect(await robin.next("teleport")).toMatchObject({ x: 10.5 });
  robin.socket.send('{"type":"move","x":1e999,"y":64,"z":0}');
  expect((await robin.next("error")).message).toContain('"x"');

  await server.type("tp Robin -30 64 0");
  expect(await robin.next("teleport")).toMatchObject({ x: -30 });
  robin.send({ type: "move", x: -28.2, y: 64, z: 0 });
  await seenAt(-28.2);
  robin.send({ type: "break_block", x: -27, y: 63, z: 0 });
  await until(() => watcher.world.getBlock({ x: -27, y: 63, z: 0 })?.type === "air");

  await robin.close();
  await until(() => watcher.entities.size === 0);
});

test("a move made as soon as connect resolves counts", async () => {
  const server = await startProcess();
  const watcher = await connect(server.url, { name: "Watcher" });
  const robin = await connect(server.url, { name: "Robin" });
  robin.move({ x: 4.5, y: 64, z: 2.5 });
  onTestFinished(() => [watcher, robin].forEach((client) => void client.close()));
  await until(() => [...watcher.entities.values()].some(({ x }) => x === 4.5));
  await until(() => robin.entities.size > 0);
  expect(robin.world.pose).toMatchObject({ x: 4.5, z: 2.5 });
});

describe("after a short teleport, a client that quotes none", () => {
  const PLUGIN = `
    import { Command, Player, ServerPlugin } from "pailkit";
    export default class extends ServerPlugin {
      @Command("hop") hop(player: Player) { player.teleport(player.location.add(4, 0, 0)); }
      @Command("x") x(player: Player) { player.sendMessage("x=" + player.location.x); }
    }`;

  async function setUp() {
    const server = await startProcess(tempFolder(pluginFiles("Hop", PLUGIN)));
    const robin = await SocketPlayer.join(server.url, "Robin");
    await robin.next("teleport");
    const move = (x: number) => robin.send({ type: "move", x, y: 64, z: 0.5 });
    const where = () => (robin.command("x"), robin.hear(/^x=/));
    /** Sends a move that the teleport has overtaken, since a paused socket reads nothing. */
    const hopAndMove = async (x: number) => {
      robin.socket.pause();
      await server.type("tp Robin 4.5 64 0.5", /Teleported/);
      move(x);
      robin.socket.resume();
      await robin.next("teleport");
    };
    return { robin, move, where, hopAndMove };
  }

  test("does not undo it with a move that was on its way", async () => {
    const { where, hopAndMove } = await setUp();
    await hopAndMove(0.7);
    expect(await where()).toBe("x=4.5");
  });

  test("keeps an early move that is near the new place", async () => {
    const { where, hopAndMove } = await setUp();
    await hopAndMove(5);
    expect(await where()).toBe("x=5");
  });

  test("may step straight back, the moment it reads the teleport", async () => {
    const { robin, move, where } = await setUp();
    robin.socket.on("message", (data) => String(data).includes('"teleport"') && move(0.7));
    robin.command("hop");
    await robin.next("teleport");
    expect(await where()).toBe("x=0.7");
  });
});

test("a plain client places by its cursor, opens a door, and is held to fair play", async () => {
  const server = await startProcess();
  const watcher = await connect(server.url, { name: "Watcher" });
  onTestFinished(() => void watcher.close());
  const robin = await SocketPlayer.join(server.url, "Robin");
  const blockAt = (x: number, z: number) => watcher.world.getBlock({ x, y: 64, z });
  await robin.next("teleport");
  await server.type("setblock 2 64 0 dirt");
  await server.type("setblock 0 64 2 oak_door");
  await server.type("world rule fairPlay true");
  await server.type("world rule interactiveBlocks true");
  await server.type("give Robin oak_slab");
  await until(() => blockAt(0, 2)?.type === "oak_door");

  const click = { type: "use_block", x: 2, y: 64, z: 0, face: "west" };
  robin.send({ ...click, cursor: { x: 0, y: 7, z: 0.5 } });
  expect((await robin.next("error")).message).toContain('"cursor"');
  robin.send({ type: "move", x: 2.5, y: 64, z: 0.5 });
  expect(await robin.next("teleport")).toMatchObject({ x: 0.5 });
  robin.send({ type: "use_block", x: 0, y: 64, z: 2, face: "north" });
  expect(await robin.next("sound")).toMatchObject({ id: "block.wooden_door.open" });
  robin.send({ ...click, cursor: { x: 0, y: 0.8, z: 0.5 } });
  await until(() => blockAt(1, 0)?.states.type === "top");
  robin.send({ type: "hit_block", x: 2, y: 63, z: 1, face: "up" });
  robin.send({ type: "break_block", x: 2, y: 63, z: 1, wait: true });
  await until(() => watcher.world.getBlock({ x: 2, y: 63, z: 1 })?.type === "air");
});
