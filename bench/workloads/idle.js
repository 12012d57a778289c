import { setTimeout as sleep } from "node:timers/promises";
import WebSocket from "ws";
import { helloPailkit, openSocket } from "../clients/sockets.js";
import { countsOf } from "../support/crowd.js";
import { joinAll } from "../support/movement.js";
import { compare, target } from "../support/report.js";
import { startPailkit, startPeer, withServer } from "../support/server-process.js";

const PLAYERS = 10_000;
/** Long enough for the first save of every player. */
const SETTLE_MS = 6000;

async function hold(server, join, seconds, ticksOver) {
  const empty = await server.usage({ collect: true });
  const sockets = await joinAll(PLAYERS, join, 100);
  try {
    await sleep(SETTLE_MS);
    const before = await server.usage();
    const ticks = await ticksOver(sleep(seconds * 1000));
    const after = await server.usage();
    await server.usage({ collect: true });
    await sleep(1000);
    const full = await server.usage({ collect: true });
    if (sockets.some(({ readyState }) => readyState !== WebSocket.OPEN))
      throw new Error("A player was dropped.");
    return {
      "KB resident each": (full.rss - empty.rss) / PLAYERS / 1000,
      "KB of heap each":
        (full.heapUsed + full.external - empty.heapUsed - empty.external) / PLAYERS / 1000,
      "% of a core": (after.cpuMicros - before.cpuMicros) / seconds / 10_000,
      ...ticks,
    };
  } finally {
    for (const socket of sockets) socket.terminate();
  }
}

export default async function ({ runs, seconds }) {
  const { Pailkit } = await compare("10,000 joined, idle players, spread out", runs, {
    "bare ws": () =>
      withServer(startPeer("floor"), (server) =>
        hold(
          server,
          (index) => openSocket(`${server.url}?${index}`),
          seconds,
          (wait) => wait,
        ),
      ),
    Pailkit: () =>
      withServer(startPailkit({ env: { GROUP_SIZE: 1 } }), (server) =>
        hold(
          server,
          (index) => helloPailkit(server.url, index),
          seconds,
          async (wait) => {
            const [first, last] = [await countsOf(server), await wait.then(() => countsOf(server))];
            if (last.players !== PLAYERS)
              throw new Error(`Only ${last.players} players are online.`);
            return { "ticks a second": ((last.tick - first.tick) * 1000) / (last.now - first.now) };
          },
        ),
      ),
  });
  target("KB resident for each player", Pailkit["KB resident each"], 30);
  target("ticks a second short of 20", Math.max(0, 20 - Pailkit["ticks a second"]), 0.1);
}
