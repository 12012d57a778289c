// Installs what is missing and builds the package. With --if-stale, a current build is kept.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

// npm also prepares a linked copy of the published package, which is built and has no source.
if (!existsSync("src")) process.exit(0);

const INPUTS = ["src", "web", "package.json", "tsconfig.json", "vite.config.js"];
const STAMP = "node_modules/.pailkit-build";

function run(command, args) {
  // npm is a script on Windows. Standard output is left to the caller: `npm pack --json` parses it.
  const shell = command === "npm" && process.platform === "win32";
  const { status, error } = spawnSync(command, args, { stdio: ["ignore", 2, 2], shell });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function readJson(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : null;
}

function isInstalled() {
  const { dependencies, devDependencies } = readJson("package.json");
  const locked = readJson("package-lock.json")?.packages;
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const found = readJson(`node_modules/${name}/package.json`);
    return found && (!locked || found.version === locked[`node_modules/${name}`]?.version);
  });
}

function fingerprint() {
  const hash = createHash("sha256");
  for (const input of INPUTS) {
    const files = statSync(input).isDirectory()
      ? readdirSync(input, { recursive: true }).map((file) => join(input, file))
      : [input];
    for (const file of files.sort()) {
      if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
    }
  }
  return hash.digest("hex");
}

if (!isInstalled()) {
  console.error("Installing dependencies…");
  // No dependency needs its install script, and ours would start this build a second time.
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}

const sources = fingerprint();
const isCurrent = existsSync("dist") && readJson(STAMP) === sources;
if (!isCurrent || !process.argv.includes("--if-stale")) {
  console.error("Building…");
  rmSync(STAMP, { force: true });
  rmSync("dist", { recursive: true, force: true });
  run(process.execPath, ["node_modules/typescript/bin/tsc"]);
  run(process.execPath, ["node_modules/vite/bin/vite.js", "build", "--logLevel", "warn"]);
  chmodSync("dist/cli/main.js", 0o755);
  writeFileSync(STAMP, JSON.stringify(sources));
}
