import { execFile, execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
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
  ];
  return folders.find((folder) => existsSync(join(folder, program))) ?? null;
}

const PROGRAMS = { PostgreSQL: folderOf("initdb"), Redis: folderOf("redis-server") };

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
  #user: { uid?: number; gid?: number } = {};
  #databases = 0;

  /** The URL of a new, empty database. */
  async createDatabase() {
    await this.start();
    const name = `test${++this.#databases}`;
    const base = `postgres://pailkit@127.0.0.1:${this.port}`;
    await queryPostgres(`${base}/postgres`, `CREATE DATABASE ${name}`);
    return `${base}/${name}`;
  }

  protected override async install() {
    // PostgreSQL refuses to run as root.
    if (process.getuid?.() === 0) {
      const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"])));
      chownSync(this.directory, uid, gid);
      this.#user = { uid, gid };
    }
    await promisify(execFile)(
      join(PROGRAMS.PostgreSQL!, "initdb"),
      ["-D", "data", "-U", "pailkit", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"],
      { cwd: this.directory, ...this.#user },
    );
  }

  protected spawn() {
    // Without fsync, commits still survive the end of the process, which is all that tests cause.
    const options = ["-D", "data", "-h", "127.0.0.1", "-p", `${this.port}`, "-k", "", "-F"];
    return spawn(join(PROGRAMS.PostgreSQL!, "postgres"), options, {
      cwd: this.directory,
      ...this.#user,
    });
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
