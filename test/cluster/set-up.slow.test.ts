import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test } from "vitest";
import { marketFolder, Trader } from "../storage/market.js";
import { openDatabase, STALL_MS } from "../storage/open.js";
import { tempFolder } from "../support/folder.js";
import { CliProcess, startProcess } from "../support/process.js";
import {
  lacks,
  PgBouncerService,
  PostgresService,
  queryPostgres,
  RedisService,
} from "../support/services.js";
import { until } from "../support/wait.js";

const folderWith = (settings: string) => tempFolder({ "server.yml": settings });

/** What a start that is refused says, which must be one line. */
async function refusal(settings: string) {
  const server = new CliProcess(["start", folderWith(settings), "--port", "0"]);
  await until(() => server.child.exitCode !== null || server.output.includes("Listening"));
  expect(server.output).not.toContain("Listening");
  expect(await server.exited).toBe(1);
  const lines = server.output.split("\n").filter((line) => line && !/\bINFO\b/.test(line));
  expect(lines).toHaveLength(1);
  return lines[0];
}

describe.skipIf(lacks("PostgreSQL", "Redis", "PgBouncer"))(
  "setting up",
  { timeout: 180_000 },
  () => {
    const postgres = new PostgresService().use();
    const redis = new RedisService().use();
    const sessions = new PgBouncerService(postgres).use();
    const transactions = new PgBouncerService(postgres, "transaction").use();
    const storage = (url: string) => `storage: { url: "${url}", stall-ms: ${STALL_MS} }`;
    const cluster = async (url: string) =>
      `${storage(await postgres.createDatabase())}\ncluster: { redis: "${url}", name: lobby }`;

    test("three servers trade through PgBouncer on its defaults, and one survives a kill", async () => {
      const url = await sessions.createDatabase();
      const servers = await Promise.all(
        [0, 1, 2].map(() => startProcess(marketFolder(storage(url)))),
      );
      const [ann, bob] = [new Trader("Ann"), new Trader("Bob")];
      await Promise.all([ann.join(servers[0].url), bob.join(servers[1].url)]);
      await ann.buy();
      ann.client.command("pay Bob 9");
      await ann.client.hear(/You paid Bob 9 coins/);
      await servers[0].kill();
      await ann.join((await startProcess(servers[0].directory)).url);
      await bob.join(servers[2].url);
      expect([(await ann.audit()).coins, (await bob.audit()).coins]).toEqual([90, 109]);
    });

    test("PgBouncer's transaction mode is refused with the reason", async () => {
      expect(await refusal(storage(await transactions.createDatabase()))).toMatch(
        /notifications.*transaction mode.*pool_mode = session/,
      );
    });

    test("a fresh folder is told of another's worlds, and can take them over in two ways", async () => {
      const url = await postgres.createDatabase();
      const chunk = { x: 0, z: 0, data: new Uint8Array([7]) };
      const gone = await openDatabase(url);
      await gone.database.worlds.save("castle", { of: "gone" }, [chunk]);
      await gone.database.close();
      expect(gone.log).toEqual([]);
      const name = readFileSync(join(gone.directory, "data/server-name"), "utf8").trim();

      const { directory, ...fresh } = await openDatabase(url);
      await fresh.database.worlds.save("castle", { of: "fresh" }, []);
      expect(fresh.log).toEqual([expect.stringContaining(`${name} (castle)`)]);
      expect(fresh.log[0]).toContain(`set cluster.name to ${name}`);
      const takeOver = async (from: string) => {
        const cli = new CliProcess(["migrate", directory, "--to", url, "--worlds-from", from]);
        return `${await cli.exited}: ${cli.output}`;
      };
      expect(await takeOver(name)).toMatch(/^1: .* is running\. Stop it first/);
      await fresh.database.close();
      const worldsOf = async (options: object) => {
        const { database } = await openDatabase(url, options);
        const found = [await database.worlds.list(), await database.worlds.loadChunks("castle")];
        await database.close();
        return found;
      };
      const [old, young] = [
        [new Map([["castle", { of: "gone" }]]), [chunk]],
        [new Map([["castle", { of: "fresh" }]]), []],
      ];
      expect(await worldsOf({ directory, serverName: name })).toEqual(old);

      expect(await takeOver("nobody")).toMatch(new RegExp(`^1: .*no worlds of "nobody".*${name}`));
      expect(await takeOver(name)).toMatch(/^0: .*castle/);
      expect(await worldsOf({ directory })).toEqual(old);
      expect(await worldsOf({ serverName: name })).toEqual(young);
    });

    test.each([
      ["/99", /Redis has no database 99.*cluster\.redis/],
      ["/lobby", /database in cluster\.redis must be a number/],
    ])("the Redis database %s is refused", async (path, reason) => {
      expect(await refusal(await cluster(redis.url + path))).toMatch(reason);
    });

    test("a Redis that was away at the start, and lacks the database, is never said to be back", async () => {
      await redis.stop();
      onTestFinished(() => redis.start());
      const server = await startProcess(folderWith(await cluster(`${redis.url}/99`)));
      await redis.start();
      await server.waitFor(/Redis has no database 99/);
      expect((await fetch(`${server.http}/health/ready`)).ok).toBe(false);
      expect(server.output).not.toContain("Redis is back");
    });

    test("a Redis at maxmemory gets one line, and one more when it has room", async () => {
      const server = await startProcess(folderWith(await cluster(redis.url)), [], {
        env: { PAILKIT_STORAGE_CLAIM_SECONDS: "1" },
      });
      const admin = new Redis(redis.url);
      onTestFinished(() => admin.config("SET", "maxmemory", "0").then(() => admin.disconnect()));
      await admin.config("SET", "maxmemory", "1");
      await until(
        async () => Number(/OOM:count=(\d+)/.exec(await admin.info("errorstats"))?.[1]) > 12,
      );
      const lines = () => server.output.split("\n").filter((line) => line.includes("Redis"));
      expect(lines()).toEqual([expect.stringMatching(/Redis is full.*Raise its maxmemory/)]);
      await admin.config("SET", "maxmemory", "0");
      await server.waitFor(/Redis is back/);
      expect(lines()).toHaveLength(2);
    });

    test("a bare % in a password is explained, without the password", async () => {
      const url = await postgres.createDatabase();
      await queryPostgres(url, "CREATE ROLE owner SUPERUSER LOGIN PASSWORD 'se%41cret%'");
      postgres.addFile("pg_hba.conf", "host all owner all password\nhost all all all trust\n");
      await queryPostgres(url, "SELECT pg_reload_conf()");
      const as = (password: string) => storage(url.replace("pailkit@", `owner:${password}@`));
      const lines = await Promise.all([
        ...["secret%", "se%ffcret", "50%secret"].map((password) => refusal(as(password))),
        refusal(await cluster(redis.url.replace("//", "//:50%secret@"))),
      ]);
      for (const line of lines) {
        expect(line).toMatch(/password.*Write % as %25/);
        expect(line).not.toContain("cret");
      }
      await startProcess(folderWith(as("se%2541cret%25")));
    });

    test("sslmode against a plain and a self-signed server says what to write instead", async () => {
      const url = await postgres.createDatabase();
      const refusals = () =>
        Promise.all(
          ["require", "prefer"].map((mode) => refusal(storage(`${url}?sslmode=${mode}`))),
        );
      for (const line of await refusals())
        expect(line).toMatch(/does not offer TLS.*sslmode=disable/);
      await openDatabase(`${url}?sslmode=disable`);

      const keys = tempFolder();
      const request =
        "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout server.key -out server.crt";
      execFileSync(
        "openssl",
        [...request.split(" "), "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"],
        {
          cwd: keys,
          stdio: "ignore",
        },
      );
      for (const file of ["server.key", "server.crt"])
        postgres.addFile(file, readFileSync(join(keys, file)));
      await queryPostgres(url, "ALTER SYSTEM SET ssl = on");
      await queryPostgres(url, "SELECT pg_reload_conf()");
      await until(async () => (await queryPostgres(url, "SHOW ssl"))[0].ssl === "on");
      for (const line of await refusals()) {
        expect(line).toMatch(/certificate is not trusted.*sslrootcert=.*sslmode=no-verify/);
      }
      for (const remedy of ["no-verify", `require&sslrootcert=${join(keys, "server.crt")}`]) {
        await (await openDatabase(`${url}?sslmode=${remedy}`)).storage.set("works", true);
      }
    });
  },
);
