import { Codec } from "./codec/codec.js";
import { JavaGateway } from "./gateway.js";
import { findPackages } from "./packages.js";
import type { JavaSettings } from "./settings.js";
import { loadTables, type Tables } from "./version/tables.js";

export type { JavaGateway, JavaSettings };

/** Slow to build and never changed, so the servers of one process share it. */
let game: { readonly codec: Codec; readonly tables: Tables } | undefined;

/** Throws a `SetupError` with the command that adds the optional packages, if they are absent. */
export function createJavaGateway(settings: JavaSettings): JavaGateway {
  if (!game) {
    const packages = findPackages();
    game = { codec: new Codec(packages), tables: loadTables(packages) };
  }
  return new JavaGateway(settings, game.codec, game.tables);
}
