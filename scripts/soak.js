// Runs join-play-quit cycles against the built server on loopback, and fails if its heap grows.
// Usage: node scripts/soak.js [--cycles 10000] [--limit-mb 10]
import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import WebSocket from "ws";

const PLAYERS_AT_ONCE = 10;
const WARM_UP_CYCLES = 1000;
const WAIT_MS = 60_000;

const { values } = parseArgs({
  options: {
    cycles: { type: "string", default: "10000" },
    "limit-mb": { type: "string", default: "10" },
  },
});
const cycles = Number(values.cycles);
const limitMb = Number(values["limit-mb"]);
if (!Number.isInteger(cycles) || cycles < 1 || Number.isNaN(limitMb)) {
  throw new Error("--cycles must be a whole number above 0, and --limit-mb a number.");
}

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const directory = mkdtempSync(join(tmpdir(), "pailkit-soak-"));
cpSync(inProject("example-plugins"), join(directory, "plugins"), { recursive: true });
cpSync(inProject("scripts/soak-plugin"), join(directory, "plugins/soak"), { recursive: true });

const server = spawn(
  process.execPath,
  [inProject("dist/cli/main.js"), "start", directory, "--host", "127.0.0.1", "--port", "0"],
  {
    env: {
      ...process.env,
      PAILKIT_LIMITS_NEW_ACCOUNTS_PER_IP: "0",
      PAILKIT_LIMITS_LOGINS_PER_MINUTE: "0",
      PAILKIT_LIMITS_REQUESTS_PER_MINUTE: "0",
    },
    stdio: ["pipe", "pipe", "inherit"],
  },
);
const exited = once(server, "exit");
const output = createInterface({ input: server.stdout });
const errors = [];
output.on("line", (line) => /^\[\S+ ERROR\]/.test(line) && errors.push(line));

async function nextLine(pattern) {
  const options = { signal: AbortSignal.timeout(WAIT_MS), close: ["close"] };
  for await (const [line] of on(output, "line", options)) {
    const match = pattern.exec(line);
    if (match) return match;
  }
  throw new Error(`The server ended before it printed ${pattern}.\n${errors.join("\n")}`);
}

/** The server's memory in MB after a collection, once every player has gone. */
async function measure() {
  for (let attempt = 0; attempt < 100; attempt++) {
    server.stdin.write("memory\n");
    const [, heap, buffers, players] = await nextLine(/heap (\d+) buffers (\d+) players (\d+)/);
    if (players === "0") return { heap: heap / 1e6, buffers: buffers / 1e6 };
  }
  throw new Error("Players who have quit are still online.");
}

/** One visit, which gives the account's token. It ends politely or, as often happens, does not. */
async function visit(url, name, token, isAbrupt) {
  const socket = new WebSocket(url);
  const send = (message) => socket.send(JSON.stringify(message));
  socket.on("open", () => send({ type: "hello", protocol: 1, name, token }));
  const options = { signal: AbortSignal.timeout(WAIT_MS), close: ["close"] };
  for await (const [data, isBinary] of on(socket, "message", options)) {
    for (const message of isBinary ? [] : JSON.parse(data)) {
      if (message.type === "welcome") {
        token = message.token;
        send({ type: "move", x: 1.5, y: 64, z: 0.5 });
        send({ type: "chat", text: "hello" });
        send({ type: "complete", id: 1, line: "pl" });
        send({ type: "command", line: "play" });
      } else if (message.type === "window") {
        send({ type: "click", window: message.id, slot: 0, action: "left" });
      } else if (message.type === "form") {
        if (isAbrupt) socket.terminate();
        else socket.close();
        await once(socket, "close");
        return token;
      } else if (message.type === "kick" || message.type === "error") {
        throw new Error(`${name} was told: ${message.reason ?? message.message}`);
      }
    }
  }
  throw new Error(`${name} lost the connection.`);
}

/** Each account is new, and then comes back once. */
async function run(url, prefix, count) {
  let started = 0;
  const player = async () => {
    while (started < count) {
      const name = `${prefix}${started++}`;
      const token = await visit(url, name, undefined, false);
      if (started++ < count) await visit(url, name, token, true);
    }
  };
  await Promise.all(Array.from({ length: PLAYERS_AT_ONCE }, player));
}

try {
  const [, address] = await nextLine(/Listening on http:\/\/(\S+)/);
  const url = `ws://${address}/play`;
  await run(url, "Warm", WARM_UP_CYCLES);
  const before = await measure();
  const startedAt = performance.now();
  await run(url, "Soak", cycles);
  const seconds = (performance.now() - startedAt) / 1000;
  const after = await measure();

  const growth = after.heap - before.heap + Math.max(0, after.buffers - before.buffers);
  const change = (key) => `${key} ${before[key].toFixed(1)} -> ${after[key].toFixed(1)} MB`;
  console.log(
    `${cycles} cycles in ${seconds.toFixed(0)} s: ${change("heap")}, ${change("buffers")}`,
  );
  console.log(`Grew by ${growth.toFixed(2)} MB; the limit is ${limitMb} MB.`);
  if (errors.length > 0) console.log(`The server logged errors:\n${errors.join("\n")}`);
  if (growth >= limitMb || errors.length > 0) process.exitCode = 1;
} finally {
  server.kill();
  await exited;
  rmSync(directory, { recursive: true, force: true });
}
