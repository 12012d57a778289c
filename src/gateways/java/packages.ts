import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { SetupError } from "../../common/errors.js";
import { GAME_VERSION, INSTALL_COMMAND } from "./version/facts.js";

/** The parts of the optional packages that the gateway uses. Their own types are not needed. */
export interface Packages {
  /** Loads a module as minecraft-protocol would, so its own dependencies are found too. */
  library<T>(id: string): T;
  /** One of minecraft-data's tables for the game version, such as `blocks`. */
  table<T>(name: string): T;
}

/** Finds the optional packages from the module at `base`, or throws the command that adds them. */
export function findPackages(base: string = import.meta.url): Packages {
  const local = createRequire(base);
  const tablePath = (name: string): string =>
    local.resolve(`minecraft-data/minecraft-data/data/pc/${GAME_VERSION}/${name}.json`);
  let library: NodeJS.Require;
  try {
    library = createRequire(local.resolve("minecraft-protocol"));
    tablePath("protocol");
  } catch (cause) {
    throw new SetupError(
      `Java Edition needs two optional packages (about 500 MB). Add them where Pailkit is installed:\n  ${INSTALL_COMMAND}`,
      { cause },
    );
  }
  return {
    library: <T>(id: string) => library(id) as T,
    // Not `require`: its cache would keep every table, and share it with code that changes it.
    table: <T>(name: string) => JSON.parse(readFileSync(tablePath(name), "utf8")) as T,
  };
}
