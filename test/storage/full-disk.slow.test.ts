import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { plugin } from "../support/plugins.js";
import { CliProcess } from "../support/process.js";
import { lacks, PostgresService, queryPostgres } from "../support/services.js";
import { until } from "../support/wait.js";
import { openDatabase } from "./open.js";

const FILLER = `
  @P.Command("disk <state>") disk(sender: P.CommandSender, state: string) {
    if (state === "free") return rmSync("data/ballast");
    try { writeFileSync("data/ballast", Buffer.alloc(8 << 20)); } catch { sender.sendMessage("filled"); }
  }
  @P.Command("write") async write(sender: P.CommandSender) {
    await this.storage.set("big", "x".repeat(100_000));
    sender.sendMessage("written");
  }`;

/** Runs a command with a disk of 2 MB at `data`, which only that process sees. */
const onSmallDisk = (first = "true") => [
  ...["unshare", "-rm", "sh", "-c"],
  `mount -t tmpfs -o size=2m none data && { ${first}; exec "$@"; }`,
  "sh",
];

function lacksSmallDisk() {
  const [program, ...args] = "unshare -rm mount -t tmpfs none /tmp".split(" ");
  if (spawnSync(program, args).status === 0) return false;
  process.stderr.write("Skipped the tests of a full disk: they need Linux's user namespaces.\n");
  return true;
}

describe.skipIf(lacksSmallDisk())("SQLite on a full disk", { timeout: 120_000 }, () => {
  function start(first?: string) {
    const top = 'import { rmSync, writeFileSync } from "node:fs";';
    const cwd = tempFolder({ "data/.keep": "", ...plugin("Filler", FILLER, { top }) });
    const server = new CliProcess(["start", ".", "--port", "0"], {
      cwd,
      through: onSmallDisk(first),
    });
    const complaints = () =>
      server.output.split("\n").filter((line) => line && !/\bINFO\b/.test(line));
    const full = `the disk that holds ${join(cwd, "data/pailkit.db")} is full. Free some space there.`;
    return { server, complaints, full };
  }

  test("a start is refused in one line", async () => {
    const { server, complaints, full } = start("head -c 3m /dev/zero > data/ballast 2> /dev/null");
    expect(await server.exited).toBe(1);
    expect(complaints()).toEqual([expect.stringContaining(full)]);
  });

  test("a save gets one line, and is made when there is room", async () => {
    const { server, complaints, full } = start();
    await server.waitFor(/Listening/);
    await server.type("disk full", /filled/);
    await server.type("write", /Saving failed/);
    await server.type("disk free", /written/);
    expect(complaints()).toEqual([expect.stringContaining(full)]);
  });
});

describe.skipIf(lacks("PostgreSQL"))("PostgreSQL", () => {
  const postgres = new PostgresService().use();

  test("its error for a full disk gets one line, and the save is made when there is room", async () => {
    const url = await postgres.createDatabase();
    const { storage, log } = await openDatabase(url);
    await queryPostgres(
      url,
      `CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full
         USING MESSAGE = 'could not extend file "base/1/2": No space left on device'; END $$;
       CREATE TRIGGER no_room BEFORE INSERT ON entries EXECUTE FUNCTION no_room()`,
    );
    const written = storage.set("key", 1);
    await until(() => log.length > 0);
    await queryPostgres(url, "DROP TRIGGER no_room ON entries");
    await written;
    expect(log).toEqual([
      expect.stringMatching(/No space left on device\. Its disk is full: free some space there\.$/),
      "Saving works again.",
    ]);
  });
});
