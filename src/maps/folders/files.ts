import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { messageOf } from "../../common/errors.js";
import { LimitError, LIMITS, megabytes } from "../limits.js";
import { printable } from "../tally.js";

export interface MapFile {
  readonly size: number;
  read(): Promise<Buffer>;
}

/** The files of a folder or a zip, by their paths with `/`. They are only ever read. */
export interface FileTree {
  readonly files: ReadonlyMap<string, MapFile>;
  close(): void;
}

/** A world's folders that hold no blocks, and may hold very many files. */
const IGNORED = /^(__MACOSX|\.git|\._.*|node_modules|playerdata|players|advancements|stats)$/;

export function limitedFile(size: number, read: () => Promise<Buffer>): MapFile {
  const refusal = `it is over ${megabytes(LIMITS.fileBytes)}.`;
  return {
    size,
    read: size > LIMITS.fileBytes ? () => Promise.reject(new LimitError(refusal)) : read,
  };
}

export async function openFolder(root: string): Promise<FileTree> {
  const files = new Map<string, MapFile>();
  const visited = new Set<string>();
  let entries = 0;
  const walk = async (folder: string, prefix: string, depth: number): Promise<void> => {
    const real = await realpath(folder);
    if (visited.has(real) || depth > LIMITS.folderDepth) return;
    visited.add(real);
    const names = await readdir(folder);
    assertFewFiles((entries += names.length));
    for (const name of names.filter((each) => !IGNORED.test(each)).sort()) {
      const path = join(folder, name);
      const found = await stat(path).catch(() => null);
      if (found?.isFile())
        files.set(
          prefix + name,
          limitedFile(found.size, () => readFile(path)),
        );
      else if (found?.isDirectory()) await walk(path, `${prefix}${name}/`, depth + 1);
    }
  };
  await walk(root, "", 0);
  return { files, close: () => {} };
}

/** Nothing is unpacked to the disk, so a path in the zip is only a name. */
export async function openZip(path: string): Promise<FileTree> {
  const { openPromise } = await import("yauzl");
  const files = new Map<string, MapFile>();
  const zip = await openPromise(path, { autoClose: false }).catch(refuseZip);
  try {
    assertFewFiles(zip.entryCount);
    for await (const entry of zip.eachEntry()) {
      const parts = entry.fileName.split("/").filter((part) => part !== ".");
      if (entry.fileName.endsWith("/") || parts.some((part) => IGNORED.test(part))) continue;
      if (entry.isEncrypted())
        throw new LimitError("it is a zip with a password. Unpack it first.");
      if (!entry.canDecodeFileData()) {
        throw new LimitError("it is a zip with a rare kind of compression. Unpack it first.");
      }
      // The library stops reading an entry that is larger than it says.
      const read = async (): Promise<Buffer> => buffer(await zip.openReadStreamPromise(entry));
      files.set(parts.join("/"), limitedFile(entry.uncompressedSize, read));
    }
  } catch (error) {
    zip.close();
    refuseZip(error);
  }
  return { files, close: () => zip.close() };
}

function refuseZip(cause: unknown): never {
  if (cause instanceof LimitError) throw cause;
  const message = printable(messageOf(cause));
  const path = /^(?:invalid relative path|absolute path): (.*)/.exec(message)?.[1];
  throw new Error(
    path
      ? `it is a zip with a path that leaves its folder (${path}). Do not trust it.`
      : `it is a damaged zip (${message}). Copy or download it again.`,
    { cause },
  );
}

function assertFewFiles(count: number): void {
  if (count <= LIMITS.files) return;
  throw new LimitError(`it holds over ${LIMITS.files} files. Give the world's own folder.`);
}
