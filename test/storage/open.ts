import { Scopes } from "#internal/common/scopes.js";
import { Database } from "#internal/storage/database.js";
import { Logger, type Player } from "pailkit";
import { onTestFinished } from "vitest";
import { tempFolder } from "../support/folder.js";

/** Long enough that a busy machine does not pass for a database that has gone away. */
export const STALL_MS = 2500;

export class Purse {
  coins = 100;
  items: string[] = [];
}

class ListLogger extends Logger {
  readonly lines: string[] = [];

  log(_level: string, message: unknown, ...details: unknown[]) {
    this.lines.push([message, ...details].join(" "));
  }
}

/** A server's database without the server, for what a plugin cannot see or cause. */
export async function openDatabase(
  url = "sqlite:data/pailkit.db",
  options: {
    directory?: string;
    serverName?: string;
    claimSeconds?: number;
    stallMs?: number;
  } = {},
) {
  const logger = new ListLogger();
  const directory = options.directory ?? tempFolder();
  const database = await Database.open({ url, logger, stallMs: STALL_MS, ...options, directory });
  onTestFinished(() => database.close(0));
  const scope = new Scopes(() => logger).create("Bank");
  const evicted: string[] = [];

  async function join(name: string, onEvict = () => {}) {
    const admission = await database.accounts.authenticate(name, { kind: "offline" });
    if ("refused" in admission) throw new Error(admission.refused);
    const visit = await database.players.load(admission.account, () => {
      evicted.push(name);
      onEvict();
      void visit.release();
    });
    return Object.assign(admission.account as Player, { visit });
  }

  return {
    database,
    directory,
    scope,
    evicted,
    join,
    log: logger.lines,
    storage: database.storageFor(scope),
    purses: database.playerData(scope, "purse", Purse),
  };
}
