import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { CliProcess } from "./process.js";
import { SocketPlayer } from "./socket.js";

/** Runs a program to its end, and rejects with its output if it fails. */
export async function run(cwd: string, program: string, ...args: string[]) {
  // The variables of an outer `npm test` would point npm at the checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache))/.test(name)),
  );
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw new Error(`${(error as Error).message}\n${(error as { stdout?: string }).stdout}`);
  }
}

export function edit(file: string, from: string, to: string) {
  const text = readFileSync(file, "utf8");
  expect(text).toContain(from);
  writeFileSync(file, text.replace(from, to));
}

/** Runs `pailkit dev` in a project on a free port, and waits until it watches. */
export async function startDev(
  project: string,
  { cli = undefined as string | undefined, args = [] as string[] } = {},
) {
  const dev = new CliProcess(["dev", "--port", "0", ...args], { cwd: project, cli });
  const [, address] = await dev.waitFor(/Listening on http(\S+)/);
  await dev.waitFor(/Watching /);
  /** Makes a change, and waits for `reply`. */
  const save = async (change: () => void, reply = /Reloaded /) => {
    const from = dev.output.length;
    change();
    await dev.waitFor(reply, from);
  };
  return Object.assign(dev, { url: `ws${address}/play`, save });
}

/** In a new project: `dev`, an edit, and a player who sees the change without reconnecting. */
export async function expectLiveEdit(project: string, cli?: string) {
  const dev = await startDev(project, { cli });
  const robin = await SocketPlayer.join(dev.url, "Robin");
  await robin.hear(/^Welcome, Robin!$/);
  robin.command("hello");
  await robin.hear(/^Hello, Robin!$/);

  await dev.save(() => edit(join(project, "src/hello-command.ts"), "`Hello, ", "`Howdy, "));
  robin.command("hello");
  await robin.hear(/^Howdy, Robin!$/);
  expect(await dev.stop()).toBe(0);
}
