import { createRequire } from "node:module";

/**
 * Imports a module of this folder. `require` reads a large graph of modules a quarter faster than
 * `import()`, which makes several trips to the thread pool for each file.
 */
export async function loadModule<T>(path: string): Promise<T> {
  const canRequire = (process.features as { require_module?: boolean }).require_module;
  return (canRequire ? createRequire(import.meta.url)(path) : await import(path)) as T;
}
