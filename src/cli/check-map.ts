import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../common/errors.js";
import { openFolder } from "../maps/folders/files.js";
import { readMap } from "../maps/read-map.js";
import { pointText, sizeText, summaryOf } from "../maps/report.js";

const MAP_FILE = /\.(schem|schematic|litematic|nbt|zip|mcworld|mcstructure|mca)$/i;
const PART_OF_WORLD = /(^|\/)level\.dat$|\.(mca|mcr|linear|ldb)$/;

/** Whether `pailkit check` should take a path for a map, and not for a plugin or its manifest. */
export async function looksLikeMap(path: string): Promise<boolean> {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory()) {
    if (existsSync(join(path, "plugin.yml"))) return false;
    const tree = await openFolder(path).catch(() => null);
    return [...(tree?.files.keys() ?? [])].some((name) => PART_OF_WORLD.test(name));
  }
  if (MAP_FILE.test(path)) return true;
  if (!found?.isFile() || /\.ya?ml$/i.test(path)) return false;
  const [file, start] = [openSync(path, "r"), Buffer.alloc(64)];
  const length = readSync(file, start);
  closeSync(file);
  // A manifest is text, and every map has a byte below the tab near its start.
  return start.subarray(0, length).some((byte) => byte < 9) || start[0] === 0x78;
}

/** Reads a map as an import would, and prints what it holds. It stores nothing. */
export async function checkMap(path: string, asJson: boolean): Promise<void> {
  const progress = (share: number): void => {
    if (process.stderr.isTTY) process.stderr.write(`Reading: ${Math.floor(share * 100)}%\x1b[K\r`);
  };
  try {
    const { report } = await readMap(path, { progress });
    if (asJson) return console.log(JSON.stringify({ map: report, errors: [] }, null, 2));
    console.log(`${path}: ${report.format}, Minecraft ${report.version}`);
    const corners = `from ${pointText(report.from!)} to ${pointText(report.to!)}`;
    console.log(`Its size is ${sizeText(report)}, ${corners} as a world.`);
    for (const line of summaryOf(report)) console.log(line);
  } catch (error) {
    process.exitCode = 1;
    const errors = [messageOf(error)];
    console.log(asJson ? JSON.stringify({ map: null, errors }, null, 2) : `error: ${errors[0]}`);
  }
}
