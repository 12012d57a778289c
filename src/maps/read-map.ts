import { isAbortError, messageOf, SetupError } from "../common/errors.js";
import type { Pose } from "../protocol/world.js";
import type { ImportedMap } from "./import-map.js";
import { type ReaderReply } from "./reader-messages.js";
import { ReaderThread } from "./reader-thread.js";
import type { ImportReport } from "./report.js";

const thread = new ReaderThread();

export interface ReadMapOptions {
  /** Null to take the map's own. */
  readonly spawn?: Pose | null;
  /** Told the share that is done, from 0 to 1, a few times a second. */
  readonly progress?: (share: number) => void;
  readonly signal?: AbortSignal;
}

/** Reads a map of any kind into packed chunks. Rejects with a `SetupError` that says what is wrong. */
export async function readMap(path: string, options: ReadMapOptions = {}): Promise<ImportedMap> {
  const { spawn = null, progress, signal } = options;
  const chunks = new Map<number, Uint8Array>();
  const hear = (reply: ReaderReply): void => {
    if ("progress" in reply) progress?.(reply.progress);
    if ("chunks" in reply) for (const [key, packed] of reply.chunks) chunks.set(key, packed);
  };
  try {
    const report = await thread.run<ImportReport>({ type: "map", path, spawn }, hear, signal);
    return { chunks, report };
  } catch (cause) {
    if (isAbortError(cause)) throw cause;
    throw new SetupError(`Cannot import ${path}: ${messageOf(cause)}`, { cause });
  }
}
