// Measures Pailkit beside its peers: npm run bench -- [workload…] [--runs N] [--seconds N]
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";

const WORKLOADS = [
  "crowd",
  "groups",
  "idle",
  "events",
  "commands",
  "spawn",
  "sidebars",
  "projectiles",
  "round-trip",
  "start",
  "java",
  "reload",
  "page",
  "maps",
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" }, seconds: { type: "string", default: "10" } },
});
const options = { runs: Number(values.runs), seconds: Number(values.seconds) };
const unknown = positionals.find((name) => !WORKLOADS.includes(name));
if (unknown || !Number.isInteger(options.runs) || !(options.runs > 0 && options.seconds > 0)) {
  console.error(`Usage: npm run bench -- [${WORKLOADS.join("|")}]… [--runs N] [--seconds N]`);
  process.exit(1);
}

if (!existsSync(new URL("node_modules/.package-lock.json", import.meta.url))) {
  console.log("Installing the peers under bench/…");
  const cwd = new URL(".", import.meta.url);
  execSync("npm ci --ignore-scripts --loglevel error", { cwd, stdio: "inherit" });
}

const machine = `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(
  `${machine}, Node ${process.versions.node}. Medians of ${options.runs} runs, with their range.`,
);
for (const name of positionals.length > 0 ? positionals : WORKLOADS) {
  const { default: run } = await import(`./workloads/${name}.js`);
  try {
    await run(options);
  } catch (error) {
    console.error(`The workload ${name} failed:`, error);
    process.exitCode = 1;
  }
}
process.exit();
