import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { extract } from "tar";
import { messageOf, SetupError } from "../../common/errors.js";
import { MANIFEST_FILE } from "../source.js";
import { runTool, type ToolOptions } from "./tools.js";

const NPM_NAME = /^(@[\w~][\w.~-]*\/)?[\w~][\w.~-]*(@[^/:]+)?$/;
const GIT_URL =
  /^(git\+\w+|git|ssh):\/\/|^\w[\w.-]*@[\w.-]+:|^\w.*\.git\/?$|^https:\/\/(github\.com|gitlab\.com|codeberg\.org|bitbucket\.org)\/[^/]+\/[^/]+\/?$/;
const GIT_HOSTS = new Map([
  ["github", "github.com"],
  ["gitlab", "gitlab.com"],
  ["bitbucket", "bitbucket.org"],
]);

/**
 * Puts a plugin's files in the new folder `target`, and gives the folder that they came from, if
 * any. npm is not asked for a folder or a repository, since before version 11 it runs their
 * `prepare` script whatever it is told.
 */
export async function download(
  source: string,
  target: string,
  tools: ToolOptions,
): Promise<string | null> {
  const path = resolve(source.replace(/^file:(\/\/)?/, ""));
  const stats = statSync(path, { throwIfNoEntry: false });
  const [url = "", ref] = source
    .replace(/^(\w+):(?!\/)/, (whole, host: string) =>
      GIT_HOSTS.has(host) ? `https://${GIT_HOSTS.get(host)}/` : whole,
    )
    .split("#");

  if (stats?.isDirectory() && (existsSync(join(path, MANIFEST_FILE)) || !GIT_URL.test(url))) {
    copyFolder(realpathSync(path), target);
    return path;
  }
  if (stats?.isFile()) await unpack(path, target, source);
  else if (GIT_URL.test(url)) await clone(url.replace(/^git\+/, ""), ref, target, tools);
  else if (
    /^https?:\/\//.test(source) ||
    (NPM_NAME.test(source) && !/\.(tgz|tar|gz|zip|jar|phar)$/.test(source))
  ) {
    const folder = dirname(target);
    await runTool("npm", ["pack", source, "--ignore-scripts", "--pack-destination", folder], tools);
    await unpack(
      join(
        folder,
        readdirSync(folder).find((name) => name.endsWith(".tgz"))!,
      ),
      target,
      source,
    );
  } else {
    throw new SetupError(
      `There is no file or folder ${path}, and "${source}" is neither an npm name nor a URL.`,
    );
  }
  return null;
}

/** Leaves out what only the plugin's author needs: its packages, its test server and hidden files. */
function copyFolder(folder: string, target: string): void {
  if (!existsSync(join(folder, MANIFEST_FILE))) throw noManifest(folder, folder);
  const isLeftOut = (path: string): boolean =>
    /^\.|^node_modules$|\.tgz$/.test(basename(path)) ||
    path === join(folder, "plugins") ||
    (existsSync(join(path, "server.yml")) && existsSync(join(path, "data"))) ||
    !existsSync(path);
  mkdirSync(target);
  for (const name of readdirSync(folder)) {
    if (isLeftOut(join(folder, name))) continue;
    const options = {
      recursive: true,
      dereference: true,
      filter: (path: string) => !isLeftOut(path),
    };
    cpSync(join(folder, name), join(target, name), options);
  }
}

async function unpack(file: string, target: string, source: string): Promise<void> {
  if (/\.(jar|phar)$/i.test(file)) {
    throw new SetupError(
      `${source} is a plugin for another server. A Pailkit plugin is TypeScript with a ${MANIFEST_FILE}.`,
    );
  }
  if (/\.zip$/i.test(file)) throw new SetupError(`Unpack ${source}, and add its folder.`);
  const unpacked = `${target}-unpacked`;
  mkdirSync(unpacked);
  try {
    await extract({
      file,
      cwd: unpacked,
      strict: true,
      preserveOwner: false,
      filter: (_path, entry) => "type" in entry && /File$/.test(entry.type),
    });
  } catch (error) {
    throw new SetupError(
      `${source} is not a whole tarball, as "npm pack" makes one: ${messageOf(error)}`,
    );
  }
  // npm's tarballs hold one folder, "package". One made by hand may have none.
  const names = readdirSync(unpacked);
  const root = [unpacked, ...names.map((name) => join(unpacked, name))].find((folder) =>
    existsSync(join(folder, MANIFEST_FILE)),
  );
  if (!root) throw noManifest(source, join(unpacked, names[0] ?? ""));
  renameSync(root, target);
}

async function clone(
  url: string,
  ref: string | undefined,
  target: string,
  tools: ToolOptions,
): Promise<void> {
  if (ref?.startsWith("-")) throw new SetupError(`"${ref}" is no branch, tag or commit.`);
  // Links become plain files, so that none leads out of the plugin's folder.
  const options = ["--quiet", "--config", "core.symlinks=false", ...(ref ? [] : ["--depth", "1"])];
  await runTool("git", ["clone", ...options, "--", url, target], { ...tools, cwd: process.cwd() });
  if (ref) await runTool("git", ["checkout", "--quiet", ref, "--"], { ...tools, cwd: target });
  rmSync(join(target, ".git"), { recursive: true, force: true });
  if (!existsSync(join(target, MANIFEST_FILE))) throw noManifest(url, target);
}

function noManifest(source: string, folder: string): SetupError {
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory()
    ? readdirSync(folder)
    : [];
  const nested = names.find((name) => existsSync(join(folder, name, MANIFEST_FILE)));
  const hint = nested ? ` There is one in its folder ${nested}.` : "";
  return new SetupError(`${source} is not a Pailkit plugin: it has no ${MANIFEST_FILE}.${hint}`);
}
