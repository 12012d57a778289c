import { once } from "node:events";
import { relative, sep } from "node:path";
import { watch } from "chokidar";

/** Editors save in several steps, and "save all" in several files. */
const QUIET_MS = 60;

/**
 * Calls `onChange` once a plugin's files have changed and gone quiet. Resolves, when
 * it is watching, to the function that stops it. `serverFolder` is left out wherever it lies.
 */
export async function watchPlugin(
  folder: string,
  serverFolder: string,
  onChange: () => void,
  onError: (error: unknown) => void,
): Promise<() => Promise<void>> {
  const watcher = watch(folder, {
    ignoreInitial: true,
    ignored: (path, stats) => {
      if (path === folder) return false;
      const steps = relative(folder, path).split(sep);
      if (path === serverFolder || /^(tests?|plugins|run)$/.test(steps[0] ?? "")) return true;
      if (steps.some((step) => step.startsWith(".") || step === "node_modules")) return true;
      return stats?.isFile() === true && !/\.([cm]?[jt]s|json|ya?ml)$/.test(path);
    },
  });
  let timer: NodeJS.Timeout | undefined;
  // chokidar drops a second "change" that follows within 50 ms, which the wait outlasts.
  watcher.on("error", onError).on("all", () => {
    clearTimeout(timer);
    timer = setTimeout(onChange, QUIET_MS);
  });
  await once(watcher, "ready");
  return () => {
    clearTimeout(timer);
    return watcher.close();
  };
}
