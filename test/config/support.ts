import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { plugin, serverWith } from "../support/plugins.js";

/** A running plugin, and a way to put any bytes through a load, some changes and a save. */
export async function startEditing() {
  const server = await serverWith(plugin("A"));
  const { config, dataFolder } = server.plugin("A");
  const path = join(dataFolder, "config.yml");
  const load = (content: string | Uint8Array) => {
    writeFileSync(path, content);
    const from = server.log.length;
    config.reload();
    return server.log.slice(from);
  };
  const edit = (content: string | Uint8Array, changes: Record<string, unknown>) => {
    load(content);
    for (const [key, value] of Object.entries(changes)) config.set(key, value);
    if (!config.save()) throw new Error(server.log.at(-1));
    return readFileSync(path);
  };
  return { server, config, path, load, edit };
}
