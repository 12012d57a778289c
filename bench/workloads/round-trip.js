import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { helloPailkit, openSocket } from "../clients/sockets.js";
import { compare, median, target } from "../support/report.js";
import { startPailkit, startPeer, withServer } from "../support/server-process.js";

const PING = JSON.stringify({ type: "command", line: "ping" });
const [WARM_UP, TRIPS] = [3000, 500];

async function trip(socket, reply) {
  const began = performance.now();
  socket.send(PING);
  let [frame, isBinary] = await once(socket, "message");
  // Chunks are still arriving during the warm-up.
  while (isBinary) [frame, isBinary] = await once(socket, "message");
  const took = performance.now() - began;
  if (!frame.includes(reply)) throw new Error(`The answer was ${frame}.`);
  return took * 1000;
}

async function measure(open, reply) {
  const times = [];
  // Each connection stays within the burst that the default rate limit allows.
  for (let index = 0; index < WARM_UP / 300; index++) {
    const socket = await open(index);
    await sleep(1000);
    for (let each = 0; each < 300; each++) await trip(socket, reply);
    socket.terminate();
  }
  const socket = await open(WARM_UP);
  await sleep(500);
  for (let index = 0; index < TRIPS; index++) {
    await sleep(2);
    times.push(await trip(socket, reply));
  }
  socket.terminate();
  return { µs: median(times) };
}

export default async function ({ runs }) {
  const results = await compare("A command's round trip on a quiet server", runs, {
    "bare ws echo": () =>
      withServer(startPeer("echo"), ({ url }) => measure(() => openSocket(url), "ping")),
    Pailkit: () =>
      withServer(startPailkit(), ({ url }) => measure((index) => helloPailkit(url, index), "pong")),
  });
  target("against a bare ws echo", results.Pailkit.µs / results["bare ws echo"].µs, 2);
}
