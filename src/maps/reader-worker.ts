import { parentPort } from "node:worker_threads";
import { messageOf } from "../common/errors.js";
import { readSchematicFile } from "./formats/schematic-file.js";
import { importMap } from "./import-map.js";
import { toByteTable, type ReaderJob, type ReaderReply } from "./reader-messages.js";

const CHUNKS_IN_BATCH = 256;
const PROGRESS_EVERY_MS = 250;

function reply(message: ReaderReply, handedOver: readonly ArrayBufferView[] = []): void {
  parentPort!.postMessage(
    message,
    handedOver.map(({ buffer }) => buffer as ArrayBuffer),
  );
}

function readSchematic(bytes: Uint8Array): void {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const { volume, origin, unknownBlocks, report } = readSchematicFile(file);
  const { width, height, length, indexes } = volume;
  const sorted = [...volume.data].sort(([a], [b]) => a - b);
  const data = toByteTable(
    sorted.map(([index, each]) => [index, Buffer.from(JSON.stringify(each))]),
  );
  const palette = volume.palette.map(String);
  const result = { width, height, length, origin, palette, indexes, data, unknownBlocks, report };
  reply({ result }, [indexes, data.keys, data.ends, data.bytes]);
}

async function readMap({ path, spawn }: Extract<ReaderJob, { type: "map" }>): Promise<void> {
  let toldAt = performance.now();
  const { chunks, report } = await importMap(path, spawn, (progress) => {
    if (performance.now() - toldAt < PROGRESS_EVERY_MS) return;
    toldAt = performance.now();
    reply({ progress });
  });
  for (const all = [...chunks]; all.length > 0;) {
    const batch = all.splice(-CHUNKS_IN_BATCH);
    reply(
      { chunks: batch },
      batch.map(([, packed]) => packed),
    );
  }
  reply({ result: report });
}

parentPort!.on("message", (job: ReaderJob) => {
  const run = async (): Promise<void> =>
    job.type === "map" ? readMap(job) : readSchematic(job.bytes);
  run().catch((error: unknown) => reply({ error: reasonOf(error) }));
});

function reasonOf(error: unknown): string {
  const { code } = error as { code?: string };
  if (code === "ENOENT" || code === "ENOTDIR") return "there is no such file or folder.";
  return code === "EACCES" ? `it may not be read (${messageOf(error)}).` : messageOf(error);
}
