import { setTimeout as sleep } from "node:timers/promises";

const STEP_MS = 50;
/** Players send at ten different moments of a tick, as real ones do not send together. */
const PHASES = 10;
const WARM_UP_SECONDS = 3;

/** Where a player is after some steps: walking a circle, at most 6 blocks from its group's centre. */
export function poseAt(index, step, center) {
  const radius = 2 + (index % 17) / 4;
  const angle = index + (step * 0.2) / radius;
  return {
    x: center.x + radius * Math.cos(angle),
    y: center.y,
    z: center.z + radius * Math.sin(angle),
    yaw: ((angle * 180) / Math.PI) % 360,
  };
}

/** Joins `count` players, some at a time. */
export async function joinAll(count, join, atOnce = 20) {
  const players = [];
  while (players.length < count) {
    const length = Math.min(atOnce, count - players.length);
    const first = players.length;
    players.push(
      ...(await Promise.all(Array.from({ length }, (_, offset) => join(first + offset)))),
    );
  }
  return players;
}

/** Has each player move 20 times a second, and returns how long that really took, in seconds. */
async function walk(players, firstStep, steps) {
  const began = performance.now();
  for (let slot = 0; slot < steps * PHASES; slot++) {
    await sleep(Math.max(0, began + (slot * STEP_MS) / PHASES - performance.now()));
    const step = firstStep + Math.floor(slot / PHASES);
    for (let index = slot % PHASES; index < players.length; index += PHASES) {
      players[index].move(poseAt(index, step, players[index].center));
    }
  }
  return (performance.now() - began) / 1000;
}

const bytesOf = (players) => players.map((player) => player.socket.bytesRead);

/** Waits until the server has sent all that it is going to. */
async function quiet(server, players) {
  for (let tries = 0, before = -1; tries < 400; tries++) {
    await server.usage();
    await sleep(300);
    const total = bytesOf(players).reduce((sum, bytes) => sum + bytes);
    // Keep-alives and clocks never stop.
    if (total - before < 50 * players.length) return;
    before = total;
  }
  throw new Error("The server did not catch up.");
}

/**
 * Walks the players and measures the server. Every player has `move`, `center` and `socket`; some
 * also decode what they get, into `seen` (moves of others) and `positions()`. Throws unless those
 * saw the moves and end with everyone in the right place, and all the rest got as many bytes.
 */
export async function measureWalk(server, players, { seconds, groupSize = players.length }) {
  const [warmUp, steps] = [WARM_UP_SECONDS * 20, Math.round(seconds * 20)];
  await walk(players, 0, warmUp);
  await quiet(server, players);
  const watchers = players.filter((player) => player.positions);
  for (const watcher of watchers) watcher.seen = 0;
  const [before, bytesBefore] = [await server.usage(), bytesOf(players)];
  const took = await walk(players, warmUp, steps);
  await quiet(server, players);
  const after = await server.usage();
  const bytes = bytesOf(players).map((total, index) => total - bytesBefore[index]);

  if (took > seconds * 1.1)
    throw new Error(`The clients needed ${took} s for ${seconds} s of moves.`);
  let [seen, watchedBytes] = [0, 0];
  for (const watcher of watchers) {
    const own = players.indexOf(watcher);
    const first = own - (own % groupSize);
    const positions = watcher.positions();
    for (let index = first; index < first + groupSize; index++) {
      const { x, z } = poseAt(index, warmUp + steps - 1, watcher.center);
      const shown = positions.get(index);
      if (index !== own && !(Math.hypot(shown?.x - x, shown?.z - z) < 0.1)) {
        throw new Error(`Player ${own} does not see player ${index} where it ended.`);
      }
    }
    seen += watcher.seen;
    watchedBytes += bytes[own];
  }
  // Two moves that arrive within one tick are shown as one, so a little is always missing.
  const share = seen / (watchers.length * (groupSize - 1) * steps);
  if (!(share >= 0.85)) throw new Error(`Only ${share * 100}% of the moves were seen.`);
  if (Math.min(...bytes) < (0.8 * watchedBytes) / watchers.length) {
    throw new Error("A player was sent less than those who confirmed the delivery.");
  }
  return {
    "µs a move": (after.cpuMicros - before.cpuMicros) / (players.length * steps),
    "bytes a move seen": watchedBytes / seen,
    "% seen": share * 100,
  };
}
