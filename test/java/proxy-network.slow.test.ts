import { describe, expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";
import { lacks, PostgresService, RedisService } from "../support/services.js";
import { until } from "../support/wait.js";
import { KEY, keyFile, SECRET } from "./bedrock-support.js";
import { GeyserPlayer } from "./stand-ins/geyser.js";
import { startVelocity } from "./stand-ins/velocity.js";
import { StrictClient } from "./strict/client.js";

/** Gives an emerald at the last moment, logs how transfers end, and can keep everybody out. */
const PLUGIN = {
  "plugins/gate/plugin.yml": "name: Gate\nversion: 1.0.0\nmain: main.ts\napi: 1.0.0\n",
  "plugins/gate/main.ts": `
    import { Command, CommandSender, EventHandler, ItemStack, Player, PlayerLoginEvent, PlayerQuitEvent, ServerPlugin } from "pailkit";
    export default class Gate extends ServerPlugin {
      shut = false;
      @Command("shut") close(sender: CommandSender) { this.shut = true; sender.sendMessage("Shut."); }
      @Command("go <to>") async go(player: Player, to: string) {
        this.logger.info(await player.transfer(to).then(() => "Moved.", (error) => error.message));
      }
      @EventHandler() login(event: PlayerLoginEvent) { event.cancelled = this.shut; }
      @EventHandler() quit({ player, cause }: PlayerQuitEvent) {
        player.inventory.give(new ItemStack("emerald"));
        this.logger.info("Quit: " + cause);
      }
    }`,
};

async function startWith(settings: object, files: object) {
  const yml = JSON.stringify({ world: { "view-distance": 1 }, ...settings });
  const server = await startProcess(tempFolder({ "server.yml": yml, ...files }));
  const [, port] = await server.waitFor(/Java Edition on \S+:(\d+)/);
  return Object.assign(server, { javaPort: Number(port) });
}

const has = (client: StrictClient, type: string, count: number) =>
  client.until(() => client.game.inventory?.find((item) => item?.type === type)?.count === count);

describe.skipIf(lacks("PostgreSQL", "Redis"))("in a network", { timeout: 180_000 }, () => {
  const postgres = new PostgresService().use();
  const redis = new RedisService().use();

  async function startPair(java: object, arenaCluster = {}) {
    await redis.start();
    const url = await postgres.createDatabase();
    const start = (name: string, more = {}) => {
      const cluster = { redis: redis.url, name, ...more };
      const own = { port: 0, "floodgate-key": keyFile(), ...java };
      return startWith({ storage: { url }, cluster, java: own }, PLUGIN);
    };
    const arena = await start("arena", arenaCluster);
    const lobby = await start("lobby");
    await until(async () => /arena/.test((await lobby.type("server", /[^]*you are here/))[0]));
    return { lobby, arena };
  }

  test("players behind a proxy keep their items, whoever moves them and whoever refuses", async () => {
    const { lobby, arena } = await startPair({ auth: "velocity", secret: SECRET });
    const servers = { lobby: lobby.javaPort, arena: arena.javaPort };
    const floodgate = { key: KEY, sendData: true };
    const proxy = await startVelocity({ secret: SECRET, servers, floodgate });
    const players = {
      Robin: await new StrictClient(proxy.port).hello("Robin").spawned(),
      ".Bø_勇者": await new GeyserPlayer(proxy.port, { key: KEY, gamertag: "Bø 勇者" })
        .join()
        .spawned(),
    };
    /** Runs a command, and waits until the player has quit once more, and is on that server. */
    const step = async (name: string, line: string, server: string, emeralds: number) => {
      players[name].command(line);
      await has(players[name], "emerald", emeralds);
      expect(proxy.player(name).server).toBe(server);
    };
    for (const name of Object.keys(players)) {
      await lobby.type(`give ${name} emerald 7`, /7/);
      await step(name, "go arena", "arena", 8);
      await step(name, "go lobby", "lobby", 9);
      // The proxy's own command, of which the old server is not told.
      await step(name, "server arena", "arena", 10);
      await step(name, "server lobby", "lobby", 11);
    }
    await until(() => [lobby, arena].every(({ output }) => output.match(/Moved/g)?.length === 2));

    // The arena's plugin only refuses once the arena has the data.
    await arena.type("shut", /Shut/);
    await Promise.all([
      step("Robin", "go arena", "lobby", 12),
      step(".Bø_勇者", "server arena", "lobby", 12),
    ]);
    await lobby.waitFor(/The proxy did not move you to arena/);
    await lobby.type("give @a emerald 1", /emerald/i);
    for (const client of Object.values(players)) await has(client, "emerald", 13);
    expect(lobby.output + arena.output).not.toMatch(/ERROR|Quit: (?!transferred)/);
  });

  test("without a proxy, Geyser moves a Bedrock player if the server has a Bedrock address", async () => {
    const addresses = { "bedrock-address": "arena.example:19133" };
    const { lobby, arena } = await startPair({ auth: "offline" }, addresses);
    const first = await new GeyserPlayer(lobby.javaPort, { key: KEY }).join().spawned();
    first.command("go arena");
    const target = await first.until(() => first.transferredTo);
    expect(target).toEqual({ host: "arena.example", port: 19133 });

    const second = await new GeyserPlayer(arena.javaPort, { key: KEY }).join().spawned();
    await has(second, "emerald", 1);
    second.command("go lobby");
    await arena.waitFor(/lobby has no cluster.bedrock-address/);
    await second.roundTrip();
  });
});
