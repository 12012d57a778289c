import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf, SetupError } from "../common/errors.js";
import { makeFolderPrivate, makePrivate } from "../common/private-files.js";
import { describeProblems, Problems } from "../config/problems.js";
import { readSettings, type Overrides, type Schema, type SettingsOf } from "../config/settings.js";
import type { Log } from "../logging/log.js";
import { Database } from "../storage/database.js";
import { checkCluster } from "./network.js";
import { clusterOf, SETTINGS, type Settings } from "./settings.js";

const STARTER_SETTINGS = `# Every key is optional. These are the main ones, with their defaults.
host: 127.0.0.1 # 0.0.0.0 lets other machines connect
port: 8080
max-players: 1000
limits: # 0 lifts a limit
  connections-per-ip: 20
  messages-per-second: 100
  message-bytes: 65536
  new-accounts-per-ip: 20 # an hour
  chat-per-minute: 0 # 40 suits a public server
  block-seconds: 60 # for a repeat offender
required-plugins: [] # nobody is let in unless these are enabled
storage:
  url: sqlite:data/pailkit.db # or postgres://user:password@host/database
# metrics: { token: a-long-secret }
# java: { port: 25565, auth: online }
`;

/** Outside a comment: a key that holds a secret, or a password in a URL. */
const SECRET = /^[^#\n]*(?:(?:secret|token)["']?\s*:|:\/\/[^\s/]*:\S*@|[?&]password=)/m;

/** Creates what a server folder lacks, and keeps other users out of what holds secrets. */
export function prepareFolder(directory: string): void {
  try {
    mkdirSync(join(directory, "data"), { recursive: true });
  } catch (error) {
    throw new SetupError(`Cannot use ${directory} as the server folder: ${messageOf(error)}`);
  }
  for (const name of ["data", "backups"]) makeFolderPrivate(join(directory, name));
  try {
    mkdirSync(join(directory, "plugins"), { recursive: true });
    const settings = join(directory, "server.yml");
    if (!existsSync(settings)) writeFileSync(settings, STARTER_SETTINGS, { mode: 0o600 });
    if (SECRET.test(readFileSync(settings, "utf8"))) makePrivate(settings);
  } catch {
    // Neither is needed, and in a container all but data/ may be read-only.
  }
}

/** Reads a server folder's `server.yml`, and logs its warnings. Throws a `SetupError`. */
export function loadSettings<S extends typeof SETTINGS & Schema>(
  schema: S,
  directory: string,
  log: Log,
  overrides: Overrides<SettingsOf<S>>,
  env: NodeJS.ProcessEnv = {},
): SettingsOf<S> {
  const file = join(directory, "server.yml");
  const problems = new Problems();
  const { settings, warnings } = readSettings({ file, schema, env, overrides }, problems);
  ({ level: log.level, format: log.format } = (settings as Settings).log);
  for (const note of describeProblems(problems.notes)) log.logger().info(note);
  for (const warning of warnings) log.logger().warn(warning);
  return settings;
}

/** Opens the database that the settings name. Rejects with a `SetupError`. */
export async function openDatabase(
  directory: string,
  settings: Settings,
  log: Log,
): Promise<Database> {
  const cluster = clusterOf(settings);
  checkCluster(cluster, settings.storage.url);
  const logger = log.logger();
  return Database.open({ ...settings.storage, directory, serverName: cluster.name, logger });
}
