import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PATIENCE_MS = 120_000;
export const benchPath = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** A measured program in its own process, on loopback. It ends with the benchmark. */
export class ServerProcess {
  #output = "";

  constructor(args, { env = {}, cwd } = {}) {
    const preload = new URL("probe.js", import.meta.url).href;
    // With BENCH_PROFILE=dir, each server leaves a CPU profile there.
    const profile = process.env.BENCH_PROFILE;
    const flags = profile ? ["--cpu-prof", `--cpu-prof-dir=${profile}`] : [];
    this.child = spawn(process.execPath, ["--expose-gc", "--import", preload, ...flags, ...args], {
      cwd,
      env: { ...process.env, NODE_ENV: "production", ...env },
      stdio: ["pipe", "pipe", "pipe", "ipc"],
    });
    this.exited = once(this.child, "exit");
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        this.#output += text;
        this.child.emit("output");
      });
    }
  }

  /** Waits for a pattern in the output since the last match. */
  async expect(pattern) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const ended = once(this.child, "close");
    for (;;) {
      const match = pattern.exec(this.#output);
      if (match) {
        this.#output = this.#output.slice(match.index + match[0].length);
        return match;
      }
      const more = once(this.child, "output", { signal }).then(
        () => true,
        () => false,
      );
      if ((await Promise.race([more, ended])) !== true) {
        throw new Error(`No ${pattern} in:\n${this.#output.slice(-2000)}`);
      }
    }
  }

  async listening() {
    this.port = Number((await this.expect(/Listening on \S+:(\d+)/))[1]);
    this.url = `ws://127.0.0.1:${this.port}/play`;
    return this;
  }

  ask(line, reply) {
    this.child.stdin.write(`${line}\n`);
    return this.expect(reply);
  }

  /** The CPU time of all threads, and the memory, after a collection if asked. */
  async usage({ collect = false } = {}) {
    this.child.send(collect ? "collect" : "usage");
    return (await once(this.child, "message"))[0];
  }

  async stop() {
    if (this.child.connected) this.child.disconnect();
    const timer = setTimeout(() => this.child.kill("SIGKILL"), 10_000);
    await this.exited;
    clearTimeout(timer);
  }
}

let scratch;

/** A new folder, which is removed when the benchmark ends. */
export function scratchFolder() {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), "pailkit-bench-"));
    process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratch, "server-"));
}

export function startPeer(name, env) {
  return new ServerProcess([benchPath(`servers/${name}.js`)], {
    env,
    cwd: scratchFolder(),
  }).listening();
}

/** The built command with its default checks on, but for the limits by address and on numbers. */
export function spawnPailkit({
  plugins = "plugins",
  directory = scratchFolder(),
  settings = "",
  env,
} = {}) {
  writeFileSync(
    join(directory, "server.yml"),
    `max-players: 0\nlimits: { connections-per-ip: 0, new-accounts-per-ip: 0 }\n${settings}`,
  );
  const args = ["start", directory, "--port", "0"];
  if (plugins) args.push("--plugins", benchPath(plugins));
  return new ServerProcess([benchPath("../dist/cli/main.js"), ...args], { env });
}

export function startPailkit(options) {
  return spawnPailkit(options).listening();
}

/** Runs `work` with a server, and stops the server however that ends. */
export async function withServer(starting, work) {
  const server = await starting;
  try {
    return await work(server);
  } finally {
    await server.stop();
  }
}
