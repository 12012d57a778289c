import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { onTestFinished } from "vitest";
import { switchesIn } from "./proxy-thread.js";

interface Switches {
  readonly memory: SharedArrayBuffer;
  down: boolean;
  /** Swallows everything, as a broken network does. */
  silent: boolean;
  /** Breaks the connection after the next COMMIT that follows this text has reached the database. */
  loseCommitReply: string | null;
  /** The same, and takes the link down. */
  cutAfter: string | null;
  /** Takes the link down just before this text would reach the database. */
  cutBefore: string | null;
}

/**
 * A loopback link to the test's PostgreSQL that can be broken at a chosen moment. It has its own
 * thread, because a server in the test's thread stands still during an edit across servers.
 */
export async function startProxy(url: string) {
  const target = new URL(url);
  const switches = switchesIn() as Switches;
  const thread = new Worker(new URL("./proxy-thread.js", import.meta.url), {
    workerData: { isProxy: true, memory: switches.memory, port: Number(target.port) },
    execArgv: [],
  });
  onTestFinished(async () => void (await thread.terminate()));
  const [port] = await once(thread, "message");
  return Object.assign(switches, {
    url: url.replace(`:${target.port}/`, `:${port}/`),
    cut() {
      switches.down = true;
      thread.postMessage("drop the connections");
    },
  });
}
