import { resolve } from "node:path";
import { Option, type Command } from "commander";
import { SetupError } from "../common/errors.js";
import { ALL_SETTINGS } from "../gateways/index.js";
import { Log } from "../logging/log.js";
import { loadSettings } from "../server/folder.js";
import { SETTINGS } from "../server/settings.js";
import { isPostgresUrl, sqlitePath } from "../storage/sql/url.js";

interface MigrateOptions {
  readonly from?: string;
  readonly to?: string;
  readonly worldsFrom?: string;
}

/** `pailkit migrate [DIR] [--from FILE] [--to URL] [--worlds-from NAME]` */
export function addMigrateCommand(program: Command): void {
  program
    .command("migrate")
    .description("copy a stopped server's SQLite database into PostgreSQL, and verify the copy")
    .argument("[dir]", "the server folder", ".")
    .option("--from <file>", "the SQLite file (default: the server's own)")
    .option("--to <url>", "an empty PostgreSQL database (default: storage.url)")
    .addOption(
      new Option(
        "--worlds-from <name>",
        "copy nothing, and take over the worlds that PostgreSQL keeps for that server",
      ).conflicts("from"),
    )
    .action((directory: string, options: MigrateOptions) => migrate(resolve(directory), options));
}

async function migrate(directory: string, options: MigrateOptions): Promise<void> {
  const log = new Log();
  log.attachConsole(({ message }) => console.log(message));
  try {
    const { storage, cluster } = loadSettings(ALL_SETTINGS, directory, log, {}, process.env);
    const to = options.to ?? storage.url;
    const { worldsFrom } = options;
    if (!isPostgresUrl(to)) {
      throw new SetupError(
        worldsFrom === undefined
          ? "Say where to copy to: --to postgres://user:password@host/database"
          : "--worlds-from is for a server whose storage.url is PostgreSQL. Name that server's folder.",
      );
    }
    const { copyToPostgres, exchangeWorlds } = await import("../storage/copy.js");
    const target = { to, directory, serverName: cluster?.name ?? null, logger: log.logger() };
    if (worldsFrom !== undefined) {
      const worlds = await exchangeWorlds({ ...target, from: worldsFrom });
      console.log(`This server now has the worlds of ${worldsFrom}: ${worlds.join(", ")}.`);
      console.log(`Any that it had before are kept under the name ${worldsFrom}.`);
      return;
    }

    const own = isPostgresUrl(storage.url) ? SETTINGS.storage.url.fallback : storage.url;
    const from = options.from
      ? resolve(options.from.replace(/^sqlite:/, ""))
      : sqlitePath(own, directory);
    const counts = await copyToPostgres({ ...target, from });
    for (const [table, rows] of counts) console.log(`${table}: ${rows}`);
    console.log(`Copied ${from} and verified every row.`);
    if (to !== storage.url) console.log("Now set storage.url in server.yml to that database.");
  } finally {
    log.close();
  }
}
