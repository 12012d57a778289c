import { findSound, PlayerLoginEvent } from "pailkit";
import { expect, test } from "vitest";
import { startServer } from "../support/server.js";

async function setUp() {
  const server = await startServer();
  const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
  return { server, robin, sam, world: server.server.defaultWorld };
}

test("a player's sound is theirs alone, and a world's carries 16 blocks times its volume", async () => {
  const { robin, sam, world } = await setUp();
  sam.player.teleport({ x: 20.5, y: 64, z: 0.5 });
  robin.player.playSound("ui.button.click");
  world.playSound("block.anvil.land", { at: robin.player.location });
  world.playSound("block.bell.use", { at: robin.player, volume: 1.5 });
  world.playSound("mypack:boom");
  expect(robin.sounds).toEqual([
    "ui.button.click",
    "block.anvil.land",
    "block.bell.use",
    "mypack:boom",
  ]);
  expect(sam.sounds).toEqual(["block.bell.use", "mypack:boom"]);
});

test("a sound does not give away a hidden player, nor one in another world", async () => {
  const { server, robin, sam, world } = await setUp();
  sam.player.hidePlayer(robin.player);
  world.playSound("block.bell.use", { at: robin.player });
  sam.player.playSound("block.bell.use", { at: robin.player });
  sam.player.showPlayer(robin.player);
  robin.player.teleport((await server.server.worlds.create("other")).spawnLocation);
  sam.player.playSound("block.bell.use", { at: robin.player });
  expect([robin.sounds, sam.sounds]).toEqual([["block.bell.use"], []]);
});

test("a sound that is played during the login is heard after the join", async () => {
  const server = await startServer();
  (await server.addPlugin()).on(PlayerLoginEvent, ({ player }) => player.playSound("ui.toast.in"));
  expect((await server.join("Robin")).sounds).toEqual(["ui.toast.in"]);
});

test("ids take Bukkit's spelling, and a mistake is named", async () => {
  const { player } = (await setUp()).robin;
  expect(findSound("BLOCK_NOTE_BLOCK_PLING")).toBe("block.note_block.pling");
  expect(findSound("minecraft:entity.player.levelup")).toBe("entity.player.levelup");
  expect(findSound("constructor")).toBeNull();
  expect(() => player.playSound("entity.player.level_up")).toThrow(
    'Did you mean "entity.player.levelup"?',
  );
  expect(() => player.playSound("ui.toast.in", { pitch: 3 })).toThrow("from 0 to 2, not 3");
  expect(() => player.playSound("ui.toast.in", { at: { x: 0, y: NaN, z: 0 } })).toThrow(
    "y must be",
  );
});
