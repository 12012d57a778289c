// Imports a made-up map into a server with SQLite on disk: a schematic, or so many full region files.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { deflateSync, gzipSync } from "node:zlib";
import nbt from "prismarine-nbt";
import { TestServer } from "../../dist/testing/index.js";

const BLOCKS = "air stone dirt gravel andesite granite coal_ore iron_ore".split(" ");
const MB = 2 ** 20;
let seed = 1;

/** Runs of about eight blocks. */
function rock(count) {
  let block = 1;
  return Array.from({ length: count }, () => {
    seed = (seed * 48271) % 2147483647;
    return seed % 8 === 0 ? (block = (seed >> 3) % BLOCKS.length) : block;
  });
}

function schematic() {
  const root = nbt.comp({
    Version: nbt.int(2),
    Width: nbt.short(134),
    Height: nbt.short(103),
    Length: nbt.short(134),
    Palette: nbt.comp(Object.fromEntries(BLOCKS.map((name, place) => [name, nbt.int(place)]))),
    BlockData: nbt.byteArray(rock(134 * 103 * 134)),
  });
  return gzipSync(nbt.writeUncompressed({ ...root, name: "" }));
}

/** Each of its chunks has eight sections of rock. */
function region() {
  const word = (places) => places.reduce((bits, place, at) => bits | (place << (at * 4)), 0);
  const sections = Array.from({ length: 8 }, (_, y) => {
    const places = rock(4096);
    const data = Array.from({ length: 256 }, (_, at) =>
      [8, 0].map((from) => word(places.slice(at * 16 + from, at * 16 + from + 8))),
    );
    const palette = nbt.list(nbt.comp(BLOCKS.map((name) => ({ Name: nbt.string(name) }))));
    return { Y: nbt.byte(y - 4), block_states: nbt.comp({ palette, data: nbt.longArray(data) }) };
  });
  const root = nbt.comp({ DataVersion: nbt.int(3953), sections: nbt.list(nbt.comp(sections)) }, "");
  const chunk = deflateSync(nbt.writeUncompressed(root));
  const sectors = Math.ceil((chunk.length + 5) / 4096);
  const file = Buffer.alloc((2 + 1024 * sectors) * 4096);
  for (let slot = 0; slot < 1024; slot++) {
    const start = 2 + slot * sectors;
    file.writeUInt32BE(start * 256 + sectors, slot * 4);
    file.writeUInt32BE(chunk.length + 1, start * 4096);
    file[start * 4096 + 4] = 2;
    chunk.copy(file, start * 4096 + 5);
  }
  return file;
}

const variant = process.argv[2];
const directory = mkdtempSync(join(tmpdir(), "pailkit-bench-"));
mkdirSync(join(directory, "maps/land/region"), { recursive: true });
if (variant === "schematic") writeFileSync(join(directory, "maps/tower"), schematic());
for (let x = 0, file = region(); x < Number(variant); x++) {
  writeFileSync(join(directory, `maps/land/region/r.${x}.0.mca`), file);
}
const server = await TestServer.start({ directory });
const robin = await server.join("Robin", { op: true });
globalThis.gc?.();

/** The main thread's own CPU time, which other programs do not add to. */
const threadMs = () => parseInt(readFileSync("/proc/thread-self/schedstat", "utf8")) / 1e6;
const before = { cpu: process.cpuUsage(), rss: process.memoryUsage.rss() };
let [last, stall, rss] = [threadMs(), 0, 0];
const probe = setInterval(() => {
  stall = Math.max(stall, threadMs() - last);
  last = threadMs();
  rss = Math.max(rss, process.memoryUsage.rss());
}, 1);
void robin.command(`world import ${variant === "schematic" ? "tower -67 64 -67" : "land"}`);
while (!robin.messages.some((line) => line.startsWith("It has"))) {
  await Promise.all([server.tick(), sleep(50)]);
}
const { user, system } = process.cpuUsage(before.cpu);
await server.tick(20);
await server.server.defaultWorld.save();
clearInterval(probe);
const kept = await server.game.database.worlds.loadChunks("world");
const result = {
  "s of CPU": (user + system) / 1e6,
  "ms of stall": stall,
  "MB more at the peak": (rss - before.rss) / MB,
  "MB kept": kept.reduce((sum, { data }) => sum + data.length, 0) / MB,
};
await server.stop();
rmSync(directory, { recursive: true });
console.log(`Result: ${JSON.stringify(result)}`);
