import { readdir } from "node:fs/promises";
import { join, parse } from "node:path";
import { CommandError, quoted } from "../../api/commands/errors.js";
import type { CommandContext } from "../../api/commands/syntax.js";
import { ConsoleCommandSender } from "../../api/command-sender.js";
import type { Location } from "../../api/world/location.js";
import { announceAction } from "../../commands/senders.js";
import { didYouMean } from "../../common/nearest.js";
import { summaryOf } from "../../maps/report.js";
import { Schematic } from "../../maps/schematic.js";
import type { LiveWorld } from "../../world/live-world.js";
import { progressTeller } from "../../world/map-imports.js";
import { pasteBetweenTicks, toPaste } from "../../world/pasting.js";
import type { WorldService } from "../../world/service.js";

const FOLDERS = ["maps", "schematics"];

/** `world import <file> <x> <y> <z> [world]` */
export async function pasteSchematic(
  { sender, server }: CommandContext,
  directory: string,
  name: string,
  at: Location,
): Promise<void> {
  const path = await listedMap(directory, name);
  const schematic = await Schematic.load(join(directory, path));
  const { base } = parse(path);
  const progress = progressTeller(`Importing ${base}`, (line) => sender.sendMessage(line));
  await pasteBetweenTicks(at.world as LiveWorld, toPaste(schematic, at, {}), progress);
  const size = `${schematic.width} x ${schematic.height} x ${schematic.length}`;
  announceAction(server, sender, `Imported ${base} (${size}) at ${at.toString()}.`);
  for (const line of summaryOf(schematic.report)) sender.sendMessage(line);
}

/** `world import <map> [world] [confirm]` */
export async function importWorld(
  { sender, server }: CommandContext,
  worlds: WorldService,
  args: { map: string; world?: string; confirm?: string },
): Promise<void> {
  const { map, world: name = worlds.default.name, confirm } = args;
  const path = await listedMap(worlds.context.host.directory, map).catch((error: unknown) => {
    // The console is the owner's own, so it may name any path.
    if (sender instanceof ConsoleCommandSender && /[/\\.]/.test(map)) return map;
    if (sender instanceof ConsoleCommandSender && worlds.imports.exists(map)) return map;
    throw error;
  });
  const typed = `/world import ${/^[\w.+-]+$/.test(map) ? map : JSON.stringify(map)}`;
  if (!confirm && worlds.hasChanges(name)) {
    throw new CommandError(
      `The world "${name}" has blocks of its own. To erase them, type ${typed} ${name} confirm. To keep them, give a new name: ${typed} <name>`,
    );
  }
  const lines: string[] = [];
  const tell = (line: string): void => {
    if (line.startsWith("Importing")) sender.sendMessage(line);
    else lines.push(line);
  };
  const world = await worlds.importInto(name, { path, spawn: null, tell }, confirm !== undefined);
  announceAction(server, sender, lines.shift()!);
  for (const line of lines) sender.sendMessage(line);
  if (world === worlds.default) return;
  sender.sendMessage(
    `Go there with /world tp ${world.name}. For players to start there, set world.default to ${world.name} in server.yml.`,
  );
}

/** A map's path from the server's folder. Only what the folders list is opened, so a name cannot lead out. */
async function listedMap(directory: string, name: string): Promise<string> {
  const listings = FOLDERS.map(async (folder) => {
    const files = await readdir(join(directory, folder)).catch((): string[] => []);
    return files.map((file) => ({ path: `${folder}/${file}`, file, stem: parse(file).name }));
  });
  // `schematics` comes first, as it did before there was `maps`.
  const all = (await Promise.all(listings)).reverse().flat();
  const found =
    all.find(({ file, path }) => [file, path].includes(name) || file === `${name}.schem`) ??
    all.find(({ stem }) => stem === name);
  if (found) return found.path;
  const hint = didYouMean(
    name,
    all.map(({ stem }) => stem),
  );
  throw new CommandError(`The server's maps or schematics folder has no ${quoted(name)}.${hint}`);
}
