import { chmodSync, cpSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, tempFolder, writeFiles } from "../support/folder.js";
import { startProcess } from "../support/process.js";

/** Those of the files that the group or others may use. */
const exposed = (directory: string, files: string[]) =>
  files.filter((file) => statSync(join(directory, file)).mode & 0o077);

const DATABASE = ["", "-wal", "-shm"].map((end) => `data/pailkit.db${end}`);

test("what a new server writes is its owner's alone", async () => {
  const server = await startProcess();
  await server.type("backup first", /Backed up/);
  const others = ["server.yml", "data", "backups", "backups/first.db", "logs/latest.log"];
  expect(exposed(server.directory, [...DATABASE, ...others])).toEqual([]);
});

test("so is what release 1.0 left readable", async () => {
  const directory = tempFolder();
  cpSync(join(ROOT, "test/fixtures/release-1"), directory, { recursive: true });
  const files = {
    "backups/old.db": "",
    "data/unsaved.bin.stale": "",
    "logs/latest.log": "",
    "server.yml": "metrics: { token: a-long-secret }",
  };
  writeFiles(directory, files);
  for (const file of [DATABASE[0], ...Object.keys(files)]) chmodSync(join(directory, file), 0o644);
  await startProcess(directory);
  expect(exposed(directory, [...DATABASE, ...Object.keys(files)])).toEqual([]);
});

test("a database elsewhere is too, and settings without a secret keep their mode", async () => {
  const directory = tempFolder({ "server.yml": "storage: { url: 'sqlite:other/game.db' }" });
  chmodSync(join(directory, "server.yml"), 0o644);
  await startProcess(directory);
  const files = ["other/game.db", "other/game.db-wal", "other/game.db-shm", "server.yml"];
  expect(exposed(directory, files)).toEqual(["server.yml"]);
});
