import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { messageOf, SetupError } from "../common/errors.js";
import type { InstallOptions } from "../plugins/install/installed.js";

interface Flags {
  readonly dir: string;
  readonly plugins?: string;
  readonly force?: boolean;
  readonly allowScripts?: boolean;
}

/** `pailkit add SOURCE` and `pailkit remove NAME` */
export function addInstallCommands(program: Command): void {
  const withFolders = (command: Command): Command =>
    command
      .option("--dir <dir>", "the server folder", ".")
      .option("--plugins <dir>", "the folder of plugins (default: DIR/plugins)");

  withFolders(program.command("add"))
    .description("install or update a plugin and its packages; a failure changes nothing")
    .argument("<source>", "an npm name, a git URL, a tarball or a folder")
    .option("--allow-scripts", "run the install scripts of the plugin and its packages")
    .option("--force", "add it although it, or another plugin, will lack a dependency")
    .action(async (source: string, flags: Flags) => {
      const { addPlugin } = await import("../plugins/install/add.js");
      const stop = new AbortController();
      for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
      const { allowScripts } = flags;
      await report(() =>
        addPlugin(source, { ...optionsOf(flags), allowScripts, signal: stop.signal }),
      );
    });

  withFolders(program.command("remove"))
    .description("take a plugin out of a server, and keep its data")
    .argument("<name>", "the plugin's name")
    .option("--force", "remove it although the server or another plugin needs it")
    .action(async (name: string, flags: Flags) => {
      const { removePlugin } = await import("../plugins/install/remove.js");
      await report(() => removePlugin(name, optionsOf(flags)));
    });
}

function optionsOf({ dir, plugins, force }: Flags): InstallOptions {
  const directory = resolve(dir);
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
    throw new SetupError(`--dir: there is no folder ${directory}.`);
  }
  return { directory, pluginsDirectory: resolve(plugins ?? join(directory, "plugins")), force };
}

async function report(work: () => string[] | Promise<string[]>): Promise<void> {
  try {
    console.log((await work()).join("\n"));
  } catch (error) {
    // A full disk or a folder without write permission is the owner's to mend, and needs no trace.
    if (!(error instanceof SetupError) && !(error as NodeJS.ErrnoException).syscall) throw error;
    throw new SetupError(`${messageOf(error)}\nNothing was changed.`);
  }
}
