import { existsSync } from "node:fs";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { SetupError } from "../common/errors.js";
import type { Logger } from "../common/logger.js";
import { wasCommitted } from "./edit-outcome.js";
import { explainFault } from "./sql/faults.js";
import { ConflictError, type Sql, type Statement } from "./sql/sql.js";

/** The saves that a server could not make before it stopped. */
export interface Unsaved {
  readonly lease: string;
  /** How many saves that lease had made before them. */
  readonly saves: number;
  readonly batches: (readonly Statement[])[];
  /** An edit across servers whose outcome is unknown, and one more batch if it was not committed. */
  undecided?: { readonly edit: string; readonly undo: readonly Statement[] };
}

function fileIn(directory: string): string {
  return join(directory, "data", "unsaved.bin");
}

export async function keepUnsaved(
  directory: string,
  unsaved: Unsaved,
  logger: Logger,
): Promise<void> {
  const file = fileIn(directory);
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(`${file}.partial`, serialize(unsaved), { flush: true, mode: 0o600 });
    await rename(`${file}.partial`, file);
  } catch (error) {
    await rm(`${file}.partial`, { force: true }).catch(() => {});
    throw new SetupError(
      `The changes since the last save are lost: the database did not come back, and ${file} could not be written. ${explainFault(error)}`,
    );
  }
  logger.error(
    `The database did not come back. The last changes are in ${file}, and the next start saves them.`,
  );
}

/** Makes the saves that the last run left behind, unless the database has moved on without it. */
export async function replayUnsaved(directory: string, sql: Sql, logger: Logger): Promise<void> {
  const file = fileIn(directory);
  if (!existsSync(file)) return;
  const { lease, saves, batches, undecided } = deserialize(await readFile(file)) as Unsaved;
  if (undecided && !(await wasCommitted(sql, undecided.edit))) batches.push(undecided.undo);
  else if (undecided) {
    logger.warn(
      "An edit across servers was committed while this server was cut off. Changes that did not fit it are left out.",
    );
  }
  // The first batch may have been committed without the server hearing of it.
  for (const done of [0, 1]) {
    try {
      await sql.transact([
        {
          sql: "DELETE FROM leases WHERE id = ? AND saves = ? RETURNING id",
          params: [lease, saves + done],
          expect: [{ id: lease }],
        },
        ...batches.slice(done).flat(),
      ]);
      logger.info("Saved the changes that were waiting when the server last stopped.");
      return await rm(file);
    } catch (error) {
      if (!(error instanceof ConflictError)) throw error;
    }
  }
  await rename(file, `${file}.stale`);
  logger.warn(
    `The changes in ${file} were not saved, because the database has been used since. The file was renamed to end in .stale.`,
  );
}
