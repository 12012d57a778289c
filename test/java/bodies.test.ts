import { ItemStack, Menus, PlayerInteractEvent } from "pailkit";
import { describe, expect, test } from "vitest";
import { near } from "../bodies/support.js";
import { PROTOCOLS } from "./strict/version.js";
import { startJava } from "./support.js";

const [HEAD, HOTBAR, OFF_HAND] = [5, 36, 45];
const [SHIFT, SWAP] = [1, 2];
const RULES = {
  equipping: true,
  projectiles: true,
  consuming: true,
  knockback: true,
  itemDrops: true,
};

describe.each(PROTOCOLS)("in protocol %i", (version) => {
  async function setUp() {
    const setup = await startJava();
    const { server } = setup;
    const world = await server.server.worlds.create("arena", { stored: false, rules: RULES });
    const [robin, sam] = [
      await setup.join("Robin", { version }),
      await setup.join("Sam", { version }),
    ];
    const sync = async (ticks = 1) => {
      await robin.roundTrip();
      await server.tick(ticks);
      for (const client of [robin, sam]) await client.roundTrip();
    };
    robin.player.teleport(world.spawnLocation);
    sam.player.teleport(world.spawnLocation.add(0, 0, 3));
    await sync(3);
    const seen = (type) =>
      [...sam.game.entities.values()].find(
        (each) => each.typeName === type && each !== sam.game.self,
      );
    return { ...setup, world, robin, sam, sync, seen };
  }

  test("armour and the off hand are clicked, seen, and kept from a locked menu", async () => {
    const { robin, plugin, sync, seen, world, server } = await setUp();
    const { player, game } = robin;
    player.inventory.setContents([new ItemStack("shield"), new ItemStack("diamond_helmet")]);
    world.spawn("oak_boat", { x: 3, y: 64, z: 0 }).equipment.head = new ItemStack("stone");
    await sync();
    robin.click(HOTBAR + 1, 0, SHIFT);
    robin.act("swap_hands");
    await sync();
    const worn = () => [HEAD, OFF_HAND].map((slot) => game.inventory[slot]?.type);
    expect(worn()).toEqual(["diamond_helmet", "shield"]);
    expect(
      Object.values(seen("player").equipment)
        .flatMap((each) => each?.type ?? [])
        .sort(),
    ).toEqual(["diamond_helmet", "shield"]);

    const menu = plugin.container.resolve(Menus).create("hopper");
    menu.inventory.setItem(0, new ItemStack("diamond"));
    for (const mode of ["survival", "creative"] as const) {
      player.gameMode = mode;
      await menu.open(player);
      await sync();
      // What the game predicts.
      game.inventory[OFF_HAND] = game.window.slots[0];
      robin.click(0, 40, SWAP);
      await sync();
      expect([worn()[1], player.equipment.offHand.type]).toEqual(["shield", "shield"]);
      robin.closeWindow();
      await sync();
    }
    robin.setCreativeSlot(HEAD, { type: "iron_helmet" });
    await sync();
    player.teleport(server.server.defaultWorld.spawnLocation);
    await sync();
    expect([...worn(), game.self.attributes.armor.total]).toEqual(["iron_helmet", "shield", 2]);
  });

  test("pushes, speeds, the compass and the camera arrive, and outlast a teleport", async () => {
    const { robin, sam, sync, server } = await setUp();
    const { player, game } = robin;
    robin.sprint(true);
    robin.attack(sam.game.id);
    await sync();
    expect(sam.game.self.velocity).toEqual(near(0, 0.4, 0.7));
    robin.sprint(false);
    player.gameMode = "spectator";
    await sync();
    robin.spectate(sam.game.id);
    await sync();
    expect(game.camera).toBe(sam.game.id);
    robin.hold("sneak");
    await sync();
    expect(game.camera).toBeNull();

    player.gameMode = "survival";
    player.walkSpeed = 2;
    player.teleport(server.server.defaultWorld.spawnLocation);
    player.compassTarget = { x: -7, y: 70, z: 9 };
    expect(await robin.next("set_default_spawn_position")).toMatchObject({
      level: "pailkit:world",
      x: -7,
      y: 70,
      z: 9,
    });
    expect(game.self.attributes.movement_speed.total).toBeCloseTo(0.2);
    await sync(3);
    player.teleport({ x: 900, y: 64, z: 0 });
    player.velocity = { x: 0, y: 1.5, z: 7 };
    await robin.next("set_entity_motion");
    expect([game.position.x, game.self.velocity]).toEqual([900, near(0, 1.5, 7)]);
  });

  test("a bow is drawn at a block, food is eaten, and what flies or lies is shown", async () => {
    const { robin, sam, sync, seen, plugin } = await setUp();
    const { player } = robin;
    const actions = [];
    plugin.on(PlayerInteractEvent, ({ action }) => void actions.push(action));
    player.inventory.setContents([
      new ItemStack("bow"),
      new ItemStack("arrow"),
      new ItemStack("golden_apple", 3),
    ]);
    robin.move(0.5, 64, 0.5, 90, -60);
    robin.useOn({ x: 1, y: 63, z: 0 });
    robin.useItem();
    await sync(20);
    expect([actions, seen("player").metadata[8]]).toEqual([["right_click_block"], 1]);
    robin.act("release");
    await sync();
    expect(seen("arrow").velocity.x).toBeLessThan(-1.3);
    // The game's arrow that flies up and west has a yaw of -90 and a pitch above 0.
    expect([
      (seen("arrow").yaw + 360) % 360,
      seen("arrow").pitch > 50,
      seen("player").metadata[8],
    ]).toEqual([270, true, 0]);

    robin.selectSlot(2);
    robin.useItem();
    await sync(33);
    expect([player.equipment.hand.amount, robin.game.self.metadata[17]]).toEqual([2, 4]);
    robin.move(0.5, 64, 0.5, 0, 0);
    robin.act("drop_stack");
    await sync(2);
    expect(seen("item").metadata[8]).toMatchObject({ type: "golden_apple", count: 2 });
    expect(await sam.next("take_item_entity")).toMatchObject({ collector: sam.game.id, count: 2 });
    for (const type of ["snowball", "egg", "ender_pearl", "fireball", "splash_potion"]) {
      player.launch(type, { velocity: { x: 0, y: 0.5, z: 0 }, item: new ItemStack("slime_ball") });
      await sync();
      expect(seen(type).metadata[8].type).toBe("slime_ball");
    }
  });
});
