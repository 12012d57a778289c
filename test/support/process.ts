import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT, tempFolder } from "./folder.js";
import { until } from "./wait.js";

export const CLI = join(ROOT, "dist/cli/main.js");

interface CliOptions {
  cwd?: string;
  env?: Record<string, string>;
  /** Another copy of the CLI, such as an installed one. */
  cli?: string;
  /** A command that runs the rest of its arguments in its own process. */
  through?: string[];
}

/** The built CLI in its own process, which is killed when the test ends. */
export class CliProcess {
  /** Standard output and standard error so far. */
  output = "";
  readonly child;
  /** Resolves to the exit code, or null after a signal. */
  readonly exited: Promise<number | null>;
  #ended = false;

  constructor(args: string[], { cwd, env, cli = CLI, through = [] }: CliOptions = {}) {
    const [program, ...rest] = [...through, process.execPath, cli, ...args];
    this.child = spawn(program, rest, { cwd, env: { ...process.env, ...env } });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => (this.output += text));
    }
    // Typing at a process that has just ended is no fault of the test's.
    this.child.stdin.on("error", () => {});
    this.exited = once(this.child, "close").then(([code]) => {
      this.#ended = true;
      return code;
    });
    onTestFinished(async () => void (await this.kill()));
  }

  /** Waits for `pattern` in the output after offset `from`. */
  waitFor(pattern: RegExp, from = 0) {
    const explain = () => `${pattern} in:\n${this.output}`;
    return until(() => {
      const match = pattern.exec(this.output.slice(from));
      if (!match && this.#ended) throw new Error(`The process ended without ${explain()}`);
      return match;
    }, explain);
  }

  /** Types a console command, and waits for `reply` in what follows. */
  async type(line: string, reply = /^/) {
    const from = this.output.length;
    this.child.stdin.write(`${line}\n`);
    return this.waitFor(reply, from);
  }

  kill(signal: NodeJS.Signals = "SIGKILL") {
    this.child.kill(signal);
    return this.exited;
  }

  stop() {
    this.child.stdin.write("stop\n");
    return this.exited;
  }
}

/** Runs `pailkit start` on a free port, and waits until it listens. */
export async function startProcess(
  directory = tempFolder(),
  args: string[] = [],
  options: CliOptions = {},
) {
  const server = new CliProcess(["start", directory, "--port", "0", ...args], options);
  const [, http, port] = await server.waitFor(/Listening on (https?:\/\/\S+:(\d+))/);
  const url = `${http.replace("http", "ws")}/play`;
  return Object.assign(server, { directory, http, port: Number(port), url });
}
