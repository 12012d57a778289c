import { Codec } from "./codec/codec.js";
import { JavaGateway } from "./gateway.js";
import { findPackages } from "./packages.js";
import type { JavaSettings } from "./settings.js";
import { loadTables } from "./version/tables.js";

export type { JavaGateway, JavaSettings };

/** Throws a `SetupError` with the command that adds the optional packages, if they are absent. */
export function createJavaGateway(settings: JavaSettings): JavaGateway {
  const packages = findPackages();
  return new JavaGateway(settings, new Codec(packages), loadTables(packages));
}
