import { connect } from "pailkit/client";
import { expect, onTestFinished, test } from "vitest";
import { joinBot } from "../java/bot.js";
import { pluginFiles, tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";
import { until } from "../support/wait.js";

const PLUGIN = `
import { Command, EventHandler, EntityDamageEvent, ItemStack, Player, PlayerJoinEvent, PlayerRespawnEvent, ServerPlugin } from "pailkit";
export default class extends ServerPlugin {
  rounds = 0;
  @EventHandler() onJoin({ player }: PlayerJoinEvent) {
    if (player.level > 0) return;
    player.level = 7;
    player.inventory.give(new ItemStack("emerald", player.name.length));
    player.equipment.head = new ItemStack("golden_helmet");
  }
  @Command("duel") async duel() {
    const rules = { knockback: true, armor: true, projectiles: true, equipping: true, itemDrops: true };
    const arena = await this.server.worlds.create("duel-" + ++this.rounds, { stored: false, isolated: true, rules });
    for (const [index, player] of this.server.players.entries()) {
      player.teleport(arena.spawnLocation.add(0, 0, 6 * index));
      player.inventory.give(...["diamond_sword", "bow", "iron_chestplate"].map((type) => new ItemStack(type)), new ItemStack("arrow", 8));
    }
  }
  @Command("end") end(player: Player) { return this.server.worlds.delete(player.world); }
  @Command("keep") async keep(player: Player) {
    await Promise.all(this.server.players.map((each) => each.save()));
    player.sendMessage("Saved");
  }
  @EventHandler() onHit({ entity, cause, amount, finalAmount }: EntityDamageEvent) {
    this.logger.info(entity.name + " took " + finalAmount.toFixed(2) + " of " + amount + " by " + cause);
  }
  @EventHandler() onRespawn(event: PlayerRespawnEvent) { event.location = event.player.returnLocation; }
}`;

const FILES = {
  "server.yml": "java: { auth: offline }\nworld: { view-distance: 2 }\n",
  ...pluginFiles("Duel", PLUGIN),
};
const itemsOf = (bot) =>
  bot.inventory.slots
    .flatMap((item) => (item ? `${item.count} ${item.name}` : []))
    .sort()
    .join();
const find = (bot, name) => bot.inventory.items().find((item) => item.name === name);
const other = (bot) => bot.nearestEntity(({ type }) => type === "player");

async function start(directory) {
  const server = await startProcess(directory, ["--java-port", "0"]);
  const port = Number((await server.waitFor(/Java Edition on \S+:(\d+)/))[1]);
  return { server, bots: [await joinBot(port, "Ann"), await joinBot(port, "Bobby")] };
}

async function expectOwn(bots) {
  for (const bot of bots) {
    const own = `1 golden_helmet,${bot.username.length} emerald`;
    await until(
      () => itemsOf(bot) === own && bot.experience.level === 7 && bot.health === 20,
      () => `${own}, not ${itemsOf(bot)}`,
    );
    expect(bot.faults).toEqual([]);
  }
}

async function beginDuel(bots) {
  bots[0].chat("/duel");
  for (const bot of bots) {
    await until(() => itemsOf(bot) === "1 bow,1 diamond_sword,1 iron_chestplate,8 arrow");
    await bot.equip(find(bot, "iron_chestplate"), "torso");
  }
  for (const bot of bots) await until(() => other(bot)?.equipment[4]?.name === "iron_chestplate");
}

/** Walks up to whatever `aim` gives, and does `act` there, until `isDone`. */
async function chase(bot, aim, range, act, isDone) {
  await until(async () => {
    const target = aim();
    const isNear = !target || target.position.distanceTo(bot.entity.position) < range;
    if (target) await bot.lookAt(target.position.offset(0, 1.5, 0), true);
    bot.setControlState("forward", !isNear);
    if (target && isNear) {
      act(target);
      await bot.waitForTicks(4);
    }
    return isDone();
  });
  bot.clearControlStates();
}

test("two bots duel in an isolated world, and have their own things after it and after a crash", async () => {
  const directory = tempFolder(FILES);
  const { server, bots } = await start(directory);
  const [ann, bobby] = bots;
  await expectOwn(bots);
  await beginDuel(bots);

  await bobby.equip(find(bobby, "bow"), "hand");
  await bobby.lookAt(other(bobby).position.offset(0, 1.4, 0), true);
  // mineflayer divides this version's velocities by 8000 once too often, so it hardly moves.
  const pushes = [];
  ann._client.on(
    "entity_velocity",
    ({ entityId, velocity }) => entityId === ann.entity.id && pushes.push(velocity),
  );
  bobby.activateItem();
  await until(() => other(ann).metadata[8] === 1);
  await bobby.waitForTicks(25);
  bobby.deactivateItem();
  await server.waitFor(/Ann took \S+ of \d+ by projectile/);
  await until(() => ann.health < 20);
  expect(pushes[0].z).toBeCloseTo(-0.4);

  await chase(
    ann,
    () => other(ann),
    2.5,
    (target) => ann.attack(target),
    () => ann.heard.includes("Bobby was slain by Ann"),
  );
  expect(server.output).toContain("Bobby took 6.30 of 7 by attack");
  await expectOwn([bobby]);
  const loot =
    "1 bow,1 bow,1 diamond_sword,1 diamond_sword,1 iron_chestplate,1 iron_chestplate,15 arrow";
  await chase(
    ann,
    () => ann.nearestEntity(({ name }) => name === "item"),
    0.8,
    () => {},
    () => itemsOf(ann) === loot,
  );
  ann.chat("/end");
  await expectOwn(bots);

  await beginDuel(bots);
  await chase(
    ann,
    () => other(ann),
    2.5,
    (target) => ann.attack(target),
    () => bobby.health < 20,
  );
  ann.chat("/keep");
  await ann.hear(/Saved/);
  await server.kill();
  await expectOwn((await start(directory)).bots);
}, 120_000);

test("pailkit/client wears, shoots, is pushed and sees what lies on the ground", async () => {
  const server = await startProcess(tempFolder(FILES), ["--java-port", "0"]);
  const [robin, sam] = [
    await connect(server.url, { name: "Robin" }),
    await connect(server.url, { name: "Sam" }),
  ];
  onTestFinished(() => [robin, sam].forEach((client) => client.close()));
  const seen = (type) => [...sam.entities.values()].find((entity) => entity.type === type);
  await until(() => seen("player")?.equipment?.head?.type === "golden_helmet");
  robin.command("duel");
  await until(() => seen("player")?.equipment?.hand?.type === "diamond_sword");
  expect(seen("player").equipment.head).toBeUndefined();

  robin.click(0, 2, { action: "shift" });
  robin.send({ type: "hold", slot: 1 });
  robin.send({ type: "swap_hands" });
  robin.send({ type: "use_item" });
  await until(() => seen("player").using === "offHand");
  expect(robin.world.body).toMatchObject({
    using: "offHand",
    equipment: { chest: { type: "iron_chestplate" }, offHand: { type: "bow" } },
  });
  // Only time draws a bow. A slow server may have counted too few ticks, and then it is drawn again.
  await until(async () => {
    await new Promise((resolve) => setTimeout(resolve, 1200));
    if (sam.world.body.velocity) return true;
    robin.send({ type: "release_item" });
    robin.send({ type: "use_item" });
  });
  expect(sam.world.body.velocity.z).toBeCloseTo(0.4);

  robin.click(0, 0, { action: "drop" });
  await until(() => seen("item")?.item?.type === "diamond_sword" && seen("item").y === 64);
  const pickup = sam.next("pickup");
  sam.move(seen("item"));
  expect(await pickup).toMatchObject({ collector: sam.world.info.entityId, amount: 1 });
}, 60_000);
