// Times the reload of a ten-file plugin, and measures the heap over 500 reloads of one that holds
// 1 MB.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { TestServer } from "../../dist/testing/index.js";
import { median } from "../support/report.js";

const PARTS = Array.from({ length: 9 }, (_, index) => index);
const PLAYERS = 20;
const TIMED_RELOADS = 50;
const HEAP_RELOADS = 500;

const part = (index, edit) => `
import { IsInt, Min } from "class-validator";
import { Command, Config, EventHandler, injectable, Player, PlayerChatEvent, PlayerJoinEvent, Scheduler } from "pailkit";
import Bench from "./main.js";

class Settings {
  @IsInt() @Min(0) limit = 5;
}

@injectable()
export class Part${index} {
  readonly #seen = new Map<string, number>();
  readonly #settings: Settings;

  constructor(private readonly plugin: Bench, config: Config, scheduler: Scheduler) {
    this.#settings = config.bind(Settings);
    scheduler.runTimer(20, 20, () => this.#seen.clear());
  }

  @EventHandler()
  onJoin({ player }: PlayerJoinEvent): void {
    this.plugin.stats.of(player).joins++;
  }

  @EventHandler()
  onChat(event: PlayerChatEvent): void {
    const count = (this.#seen.get(event.player.id) ?? 0) + 1;
    this.#seen.set(event.player.id, count);
    if (count > this.#settings.limit) event.cancel();
  }

  @Command("part${index} [times: int(1..)]")
  run(sender: Player, times = 1): void {
    sender.sendMessage("edit ${edit}".repeat(times));
  }
}
`;

const main = (edit, bytes) => `
import { ServerPlugin } from "pailkit";
${PARTS.map((index) => `import { Part${index} } from "./part${index}.js";`).join("\n")}

// Doubles lie on the heap, 8 bytes each.
export const held = new Array<number>(${bytes / 8}).fill(${edit}.5);

export default class Bench extends ServerPlugin {
  readonly stats = this.playerData("stats", class { joins = 0; });

  onEnable(): void {
    this.registerEvents(${PARTS.map((index) => `Part${index}`).join(", ")});
    setInterval(() => held.length, 60_000);
  }
}
`;

const folder = mkdtempSync(join(tmpdir(), "pailkit-bench-"));
const write = (file, text) => writeFileSync(join(folder, file), text);
let edits = 0;

/** Edits the main file and some parts, reloads, and confirms that a player gets the new code. */
async function reload(server, player, parts, bytes = 0) {
  write("src/main.ts", main(++edits, bytes));
  for (const index of parts) write(`src/part${index}.ts`, part(index, edits));
  const started = performance.now();
  await server.server.plugins.reload("Bench");
  const ms = performance.now() - started;
  const [reply] = await player.command("part0");
  if (reply !== `edit ${edits}`) throw new Error(`Edit ${edits} was answered with "${reply}".`);
  return ms;
}

async function timeReloads(server, player, parts) {
  const times = [];
  for (let i = 0; i < TIMED_RELOADS; i++) times.push(await reload(server, player, parts));
  return median(times);
}

async function heapMegabytes() {
  for (let i = 0; i < 4; i++) {
    await setImmediate();
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed / 1e6;
}

try {
  mkdirSync(join(folder, "src"));
  write("plugin.yml", "name: Bench\nversion: 1.0.0\nmain: src/main.ts\napi: 1.0.0\n");
  write("config.yml", "limit: 5\n");
  write("src/main.ts", main(0, 0));
  for (const index of PARTS) write(`src/part${index}.ts`, part(index, 0));

  const server = await TestServer.start({ plugins: [folder] });
  const players = [];
  for (let i = 0; i < PLAYERS; i++) players.push(await server.join(`Player${i}`));
  const result = {
    "ms with two edited": await timeReloads(server, players[0], [0]),
    "ms with all edited": await timeReloads(server, players[0], PARTS),
  };

  await reload(server, players[0], [0], 1_000_000);
  const before = await heapMegabytes();
  for (let i = 0; i < HEAP_RELOADS; i++) await reload(server, players[0], [0], 1_000_000);
  result["MB of heap growth"] = (await heapMegabytes()) - before;
  await server.stop();
  console.log(`Result: ${JSON.stringify(result)}`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
