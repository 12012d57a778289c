import { execFile, execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { afterAll, beforeAll } from "vitest";
import { until } from "./wait.js";

function folderOf(program: string) {
  const debian = "/usr/lib/postgresql";
  const versions = existsSync(debian) ? readdirSync(debian).reverse() : [];
  const folders = [
    ...(process.env.PATH ?? "").split(delimiter),
    ...versions.map((version) => join(debian, version, "bin")),
    "/usr/sbin",
  ];
  return folders.find((folder) => existsSync(join(folder, program))) ?? null;
}

const PROGRAMS = {
  PostgreSQL: folderOf("initdb"),
  Redis: folderOf("redis-server"),
  PgBouncer: folderOf("pgbouncer"),
};

/** Whether to skip for want of a service. It says so, or throws if the services are required. */
export function lacks(...services: (keyof typeof PROGRAMS)[]) {
  const missing = services.filter((name) => PROGRAMS[name] === null).join(" and ");
  if (!missing) return false;
  if (process.env.TEST_REQUIRE_SERVICES === "1") {
    throw new Error(`These tests need ${missing}, and TEST_REQUIRE_SERVICES forbids skipping.`);
  }
  process.stderr.write(`Skipped the tests that need ${missing}: not installed.\n`);
  return true;
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A service on a free loopback port, which keeps its port when it is started again. */
abstract class Service {
  port = 0;
  protected directory = "";
  #child: ChildProcess | null = null;
  readonly #stopAtExit = () => this.#child?.kill(this.stopSignal);

  protected abstract readonly stopSignal: NodeJS.Signals;
  protected abstract readonly ready: RegExp;
  protected abstract spawn(): ChildProcess;
  protected async install() {}

  /** PostgreSQL and PgBouncer refuse to run as root. */
  protected get place() {
    if (process.getuid?.() !== 0) return { cwd: this.directory };
    const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"])));
    chownSync(this.directory, uid, gid);
    return { cwd: this.directory, uid, gid };
  }

  /** Runs it for the tests of the enclosing `describe`. */
  use() {
    beforeAll(async () => {
      this.directory = mkdtempSync(join(tmpdir(), "pailkit-service-"));
      await this.install();
      this.port = await freePort();
      await this.start();
    });
    afterAll(async () => {
      await this.stop();
      rmSync(this.directory, { recursive: true, force: true });
    });
    return this;
  }

  async start() {
    if (this.#child) return;
    const child = (this.#child = this.spawn());
    process.on("exit", this.#stopAtExit);
    let output = "";
    for (const stream of [child.stdout!, child.stderr!])
      stream.on("data", (text) => (output += text));
    await until(
      () => {
        if (child.exitCode !== null) throw new Error(`The service ended:\n${output}`);
        return this.ready.test(output);
      },
      () => `the service to start:\n${output}`,
    );
  }

  /** Ends it abruptly. */
  async stop() {
    const child = this.#child;
    this.#child = null;
    process.off("exit", this.#stopAtExit);
    if (child?.exitCode === null && child.kill(this.stopSignal)) await once(child, "exit");
  }
}

export class PostgresService extends Service {
  /** An immediate shutdown, so that the next start recovers as after a crash. */
  protected readonly stopSignal = "SIGQUIT";
  protected readonly ready = /ready to accept connections/;
  #databases = 0;

  /** The URL of a new, empty database. */
  async createDatabase() {
    await this.start();
    const name = `test${++this.#databases}`;
    const base = `postgres://pailkit@127.0.0.1:${this.port}`;
    await queryPostgres(`${base}/postgres`, `CREATE DATABASE ${name}`);
    return `${base}/${name}`;
  }

  /** Dumps a database. The function that it gives puts the dump back, under the running servers. */
  async dump(url: string) {
    const file = join(this.directory, `${new URL(url).pathname.slice(1)}.dump`);
    const run = (program: string, ...args: string[]) =>
      promisify(execFile)(join(folderOf(program)!, program), ["-d", url, ...args]);
    await run("pg_dump", "-Fc", "-f", file);
    // It can lose a deadlock to a server's save, and then changes nothing.
    return () => until(() => run("pg_restore", "--clean", "-1", file).catch(retryDeadlock));
  }

  /** Writes a file that only PostgreSQL may read, into its data folder. */
  addFile(name: string, content: string | Buffer) {
    const file = join(this.directory, "data", name);
    writeFileSync(file, content, { mode: 0o600 });
    const { uid, gid } = this.place;
    if (uid !== undefined) chownSync(file, uid, gid);
  }

  protected override async install() {
    await promisify(execFile)(
      join(PROGRAMS.PostgreSQL!, "initdb"),
      ["-D", "data", "-U", "pailkit", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"],
      this.place,
    );
  }

  protected spawn() {
    // Without fsync, commits still survive the end of the process, which is all that tests cause.
    const options = ["-D", "data", "-h", "127.0.0.1", "-p", `${this.port}`, "-k", "", "-F"];
    return spawn(join(PROGRAMS.PostgreSQL!, "postgres"), options, this.place);
  }
}

function retryDeadlock(error: Error) {
  if (!error.message.includes("deadlock")) throw error;
}

/** PgBouncer with its default settings, in front of a test's PostgreSQL. */
export class PgBouncerService extends Service {
  protected readonly stopSignal = "SIGKILL";
  protected readonly ready = /process up/;

  constructor(
    private readonly postgres: PostgresService,
    private readonly poolMode?: "transaction" | "statement",
  ) {
    super();
  }

  async createDatabase() {
    const url = await this.postgres.createDatabase();
    return url.replace(`:${this.postgres.port}/`, `:${this.port}/`);
  }

  protected spawn() {
    const settings = [
      "[databases]",
      `* = host=127.0.0.1 port=${this.postgres.port}`,
      "[pgbouncer]",
      "listen_addr = 127.0.0.1",
      `listen_port = ${this.port}`,
      "unix_socket_dir =",
      "auth_type = trust",
      "auth_file = users.txt",
      this.poolMode ? `pool_mode = ${this.poolMode}` : "",
    ];
    writeFileSync(join(this.directory, "pgbouncer.ini"), settings.join("\n"));
    writeFileSync(join(this.directory, "users.txt"), '"pailkit" ""\n');
    return spawn(join(PROGRAMS.PgBouncer!, "pgbouncer"), ["pgbouncer.ini"], this.place);
  }
}

export class RedisService extends Service {
  protected readonly stopSignal = "SIGKILL";
  protected readonly ready = /Ready to accept connections/;

  get url() {
    return `redis://127.0.0.1:${this.port}`;
  }

  protected spawn() {
    const options = ["--bind", "127.0.0.1", "--port", `${this.port}`, "--save", ""];
    return spawn(join(PROGRAMS.Redis!, "redis-server"), options, { cwd: this.directory });
  }
}

export async function queryPostgres(url: string, sql: string, params: unknown[] = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql, params)).rows;
  } finally {
    await client.end();
  }
}
