import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import type { BuiltCommand } from "../../api/commands/builder.js";
import { CommandError } from "../../api/commands/errors.js";
import { Args } from "../../commands/args.js";
import { announceAction } from "../../commands/senders.js";
import { messageOf } from "../../common/errors.js";
import type { Database } from "../../storage/database.js";
import { builtIn } from "./shared.js";

/** `backup [name]`. It writes only into the server's `backups` folder. */
export function backupCommand(database: Database, directory: string): BuiltCommand {
  let running = false;
  return builtIn("backup", "Copies the database while the server runs")
    .optional("name", Args.word())
    .executes(async ({ sender, args, server }) => {
      const name = args.name ?? `pailkit-${new Date().toISOString().replace(/[:.]/g, "-")}`;
      if (!/^\w[\w.-]{0,99}$/.test(name)) {
        throw new CommandError("A backup's name is letters, digits, dots, dashes and underscores.");
      }
      const file = join(directory, "backups", name.endsWith(".db") ? name : `${name}.db`);
      const shown = relative(directory, file);
      if (existsSync(file)) throw new CommandError(`${shown} exists already.`);
      if (running) throw new CommandError("A backup is already under way.");
      running = true;
      try {
        await database.backup(file);
      } catch (error) {
        throw new CommandError(`No backup was made. ${messageOf(error)}`);
      } finally {
        running = false;
      }
      announceAction(server, sender, `Backed up to ${shown}`);
    });
}
