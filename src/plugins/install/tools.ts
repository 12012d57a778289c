import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { SetupError } from "../../common/errors.js";

export interface ToolOptions {
  readonly cwd: string;
  readonly signal?: AbortSignal;
}

/** Runs git or npm with no shell, and gives what it printed. A failure is a `SetupError`. */
export async function runTool(
  tool: "git" | "npm",
  args: readonly string[],
  { cwd, signal }: ToolOptions,
): Promise<string> {
  // On Windows npm is a batch file, which only a shell can start.
  const script = join(dirname(process.execPath), "node_modules", "npm", "bin", "npm-cli.js");
  const [program, ...first] =
    tool === "npm" && existsSync(script) ? [process.execPath, script] : [tool];
  try {
    const options = { cwd, signal, maxBuffer: 2 ** 26 };
    return (await promisify(execFile)(program, [...first, ...args], options)).stdout;
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: string };
    if (signal?.aborted) throw new SetupError("Interrupted.");
    if (code === "ENOENT") throw new SetupError(`This needs ${tool}, which is not installed.`);
    const lines = (stderr || String(error)).trim().split("\n");
    const reasons = lines.filter(
      (line) => !/^npm (warn|notice)|complete log|^npm error *$/i.test(line),
    );
    throw new SetupError(`${tool} ${args[0]} failed:\n${reasons.slice(0, 12).join("\n")}`);
  }
}
