import { centerOf } from "./layout.js";
import { joinAll, measureWalk } from "./movement.js";

/** Joins players in groups, a few of whom confirm the delivery, and measures their walk. */
export async function measureCrowd(
  server,
  join,
  { count, seconds, groupSize = count, watchers = 5, atOnce },
) {
  const watches = (index) => index % Math.ceil(count / watchers) === 0;
  const players = await joinAll(
    count,
    async (index) => {
      const player = await join(index, watches(index));
      return Object.assign(player, { center: centerOf(Math.floor(index / groupSize)) });
    },
    atOnce,
  );
  try {
    return await measureWalk(server, players, { seconds, groupSize });
  } finally {
    for (const player of players) player.close();
  }
}

/** What the benchmark's plugin has counted. */
export async function countsOf(pailkit) {
  return JSON.parse((await pailkit.ask("counts", /Counts: (\{.*\})/))[1]);
}

/** The 99th percentile of the last minute's tick times, in milliseconds. */
export async function slowTickOf(pailkit) {
  return Number((await pailkit.ask("status", /99th percentile ([\d.]+) ms/))[1]);
}
