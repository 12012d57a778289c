import { existsSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { SetupError } from "../common/errors.js";
import { MANIFEST_FILE } from "../plugins/source.js";
import { openInspector } from "./inspect.js";
import { addListenOptions, listenOverrides, port, type ListenOptions } from "./options.js";
import { runServer } from "./run.js";

interface DevOptions extends ListenOptions {
  readonly dir?: string;
  readonly plugins?: string;
  readonly inspect?: number | true;
  readonly inspectWait?: number | true;
}

/** `pailkit dev [PLUGIN_DIR]` */
export function addDevCommand(program: Command): void {
  const command = program
    .command("dev")
    .description("run a server around one plugin, and reload the plugin when you save")
    .argument("[plugin-dir]", "the plugin's folder", ".")
    .option("--dir <dir>", "the server folder (default: PLUGIN_DIR/run)")
    .option("--plugins <dir>", "where else to look for its dependencies, besides next to it")
    .option("--inspect [port]", "let a debugger attach, on port 9229 by default", port)
    .option("--inspect-wait [port]", "the same, and start only once it has attached", port);
  addListenOptions(command).action(develop);
}

async function develop(path: string, options: DevOptions): Promise<void> {
  if (!existsSync(join(path, MANIFEST_FILE))) {
    throw new SetupError(
      `There is no ${MANIFEST_FILE} in ${resolve(path)}. Name a plugin's folder, or make one with "pailkit new".`,
    );
  }
  if (options.plugins !== undefined && !existsSync(options.plugins)) {
    throw new SetupError(`--plugins: there is no folder ${resolve(options.plugins)}.`);
  }
  const inspect = options.inspectWait ?? options.inspect;
  const closeInspector =
    inspect === undefined
      ? null
      : await openInspector(inspect === true ? 9229 : inspect, options.inspectWait !== undefined);
  const { Workbench } = await import("../plugins/project/workbench.js");
  const project = realpathSync(path);
  const directory = resolve(options.dir ?? join(project, "run"));
  const workbench = new Workbench(
    project,
    directory,
    options.plugins === undefined ? [] : [resolve(options.plugins)],
  );
  try {
    await runServer({
      directory,
      plugins: await workbench.watch(),
      settings: listenOverrides(options),
      warnAuthor: (scope, text) => scope.logger.warn(text),
      onStarted: (server) => workbench.attach(server.plugins, server.logger),
    });
  } finally {
    await workbench.close();
    closeInspector?.();
  }
}
