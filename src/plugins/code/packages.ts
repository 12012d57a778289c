import { existsSync, readFileSync, realpathSync } from "node:fs";
import Module, { createRequire, isBuiltin } from "node:module";
import { dirname, join } from "node:path";

/** Gives a package's exports, or throws what loading it threw. */
export type PackageLoader = () => unknown;

const importers = new Map<string, (specifier: string) => Promise<object>>();

/**
 * Finds an npm package from a plugin's file; null if there is none. An ES module is imported now,
 * since `require` can neither await one nor see an export that is marked `import`.
 */
export async function findPackage(specifier: string, from: string): Promise<PackageLoader | null> {
  const require = createRequire(from);
  const path = resolvePackage(specifier, from);
  if (isBuiltin(specifier) || (path !== null && !isEsModule(path))) return () => require(specifier);
  try {
    const namespace = await importerFor(dirname(from))(specifier);
    const live = Object.keys(namespace).map((key) => [
      key,
      { enumerable: true, get: (): unknown => Reflect.get(namespace, key) },
    ]);
    const exports: unknown = Object.create(null, {
      ...Object.fromEntries(live),
      __esModule: { value: true },
    });
    return () => exports;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ERR_MODULE_NOT_FOUND" && message.includes(`'${nameOf(specifier)}'`)) return null;
    return () => {
      throw error;
    };
  }
}

export function resolvePackage(specifier: string, from: string): string | null {
  try {
    return createRequire(from).resolve(specifier);
  } catch {
    return null;
  }
}

/** Not through require.resolve, since a package's "exports" may hide all that it could find. */
export function packageFolder(specifier: string, from: string): string | null {
  const parents = /^[\w@]/.test(specifier) ? createRequire(from).resolve.paths(specifier) : null;
  const folder = parents?.map((parent) => join(parent, nameOf(specifier))).find(existsSync);
  return folder ? realpathSync(folder) : null;
}

function nameOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

function isEsModule(path: string): boolean {
  if (!path.endsWith(".js")) return path.endsWith(".mjs");
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    const file = join(folder, "package.json");
    if (existsSync(file)) return /"type"\s*:\s*"module"/.test(readFileSync(file, "utf8"));
  }
  return false;
}

/** Node 20 resolves `import()` from another folder only for a module that seems to lie in it. */
function importerFor(folder: string): (specifier: string) => Promise<object> {
  let importer = importers.get(folder);
  if (!importer) {
    const path = join(folder, "plugin.cjs");
    const module = new Module(path) as Module & { _compile(code: string, path: string): void };
    module._compile("module.exports = (specifier) => import(specifier);", path);
    importers.set(folder, (importer = module.exports as (specifier: string) => Promise<object>));
  }
  return importer;
}
