import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { connect } from "pailkit/client";
import { expect, onTestFinished, test } from "vitest";
import { pluginFiles, tempFolder } from "../support/folder.js";
import { BANNER, CHEST, HEAD, lobby, SIGN, SKIN, spongeRow, zip } from "../support/maps.js";
import { CliProcess, startProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";

test("pailkit check tells what a map is, or what is wrong with it", async () => {
  const cwd = tempFolder({
    ...lobby("hub/"),
    row: spongeRow(2586, ["stone"]),
    "pe/level.dat": "x",
    "pe/db/CURRENT": "",
  });
  const checks = [["hub"], ["row", "--json"], ["pe"]].map(
    (args) => new CliProcess(["check", ...args], { cwd }),
  );
  expect(await Promise.all(checks.map(({ exited }) => exited))).toEqual([0, 0, 1]);
  expect(checks[0].output).toMatch(
    /^hub: world folder, Minecraft 1.21\nIts size is 16 x 2 x 16[^]*The spawn is at 34.5, 81, 3.5/,
  );
  expect(JSON.parse(checks[1].output).map).toMatchObject({
    format: "Sponge schematic 2",
    version: "1.16.5",
    blocks: 1,
  });
  expect(checks[2].output).toContain("Bedrock Edition");
});

test("with --map, a client arrives on the map, sees its data and edits a sign; the map is not written", async () => {
  const cwd = tempFolder(lobby("hub/"));
  const stamps = () =>
    readdirSync(cwd, { recursive: true }).map(
      (name) => `${name} ${statSync(join(cwd, `${name}`)).mtimeMs}`,
    );
  const before = stamps();
  const server = await startProcess(tempFolder(), ["--map", "hub"], { cwd });
  const robin = await connect(server.url, { name: "Robin" });
  onTestFinished(() => void robin.close());
  await until(() => robin.world.getBiome(SIGN) === "swamp");
  expect(robin.world.pose).toMatchObject({ x: 34.5, y: 81, z: 3.5 });
  expect([SIGN, HEAD, BANNER, CHEST].map((at) => robin.getBlockData(at))).toMatchObject([
    { sign: { front: ["Shop", "", "", ""] } },
    { skin: SKIN },
    { banner: [{ pattern: "creeper", color: "lime" }] },
    null,
  ]);

  await server.type("world rule signEditing true", /Turned/);
  robin.send({ type: "use_block", ...SIGN, face: "north" });
  expect(await robin.next("sign_editor")).toMatchObject({ ...SIGN, side: "front" });
  robin.send({ type: "edit_sign", ...SIGN, lines: ["x".repeat(385)] });
  expect((await robin.next("error")).message).toContain('"lines"');
  robin.send({ type: "edit_sign", ...SIGN, lines: ["Bank"] });
  await until(() => robin.getBlockData(SIGN)?.sign?.front[0] === "Bank");
  await server.type("setblock 34 81 5 stone");
  await until(() => robin.getBlockData(SIGN) === null);
  expect(stamps()).toEqual(before);
});

test("the console imports from any path, and kill -9 amid clicks in a chest makes and loses nothing", async () => {
  const saver = `
    import { Command, InventoryClickEvent, Player, ServerPlugin } from "pailkit";
    export default class Saver extends ServerPlugin {
      onEnable() { this.on(InventoryClickEvent, ({ player }) => void player.save().then(() => player.sendMessage("saved"))); }
      @Command("count") count({ world, inventory }: Player) {
        const stacks = world.getBlockData(${JSON.stringify(CHEST)})?.items ?? [];
        this.server.broadcast("counted " + stacks.reduce((sum, each) => sum + (each?.amount ?? 0), inventory.count("diamond")));
      }
    }`;
  const directory = tempFolder(pluginFiles("Saver", saver));
  const map = join(tempFolder({ "my hub.zip": zip(lobby("Hub/")) }), "my hub.zip");
  let token: string | undefined;
  for (let run = 0; run < 5; run++) {
    const server = await startProcess(directory);
    if (run === 0) await server.type(`world import "${map}"`, /Nothing was left out/);
    await server.type("world rule containers true", /Turned/);
    const robin = await SocketPlayer.join(server.url, "Robin", { token });
    token = robin.welcome.token;
    robin.command("count");
    expect(await robin.hear(/^counted/)).toBe("counted 16");
    robin.send({ type: "use_block", ...CHEST, face: "up" });
    const { id } = await robin.next("window");
    const clicks = setInterval(() => {
      const step = robin.received.length;
      const [slot, action] = [
        [13, "right"],
        [27, "left"],
        [27, "shift"],
        [0, "right"],
        [0, "shift"],
      ][step % 5];
      robin.send({ type: "click", window: id, slot, action });
    }, 15);
    for (let saves = 0; saves < 4 + run; saves++) await robin.hear(/^saved/);
    await server.kill().finally(() => clearInterval(clicks));
    expect(robin.received.some(({ type }) => type === "window_slots")).toBe(true);
  }
}, 180_000);
