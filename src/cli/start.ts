import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { SetupError } from "../common/errors.js";
import { addListenOptions, listenOverrides, type ListenOptions } from "./options.js";
import { runServer } from "./run.js";

/** `pailkit start [DIR]` */
export function addStartCommand(program: Command): void {
  const command = program
    .command("start")
    .description("run a server")
    .argument("[dir]", "the server folder; what it lacks is created", ".")
    .option("--plugins <dir>", "the folder of plugins (default: DIR/plugins)")
    .option("--map <path>", "a world folder, a zip or a schematic to make the default world from");
  addListenOptions(command).action(
    (directory: string, options: ListenOptions & { plugins?: string; map?: string }) => {
      const { plugins, map } = options;
      if (plugins !== undefined && !statSync(plugins, { throwIfNoEntry: false })?.isDirectory()) {
        throw new SetupError(`--plugins: there is no folder ${resolve(plugins)}.`);
      }
      return runServer({
        directory,
        pluginsDirectory: plugins && resolve(plugins),
        settings: { ...listenOverrides(options), world: { map: map && resolve(map) } },
      });
    },
  );
}
