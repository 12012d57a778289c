import { joinPailkit } from "../clients/sockets.js";
import { measureCrowd, slowTickOf } from "../support/crowd.js";
import { compare, target } from "../support/report.js";
import { startPailkit, withServer } from "../support/server-process.js";

const GROUP_SIZE = 20;

export default async function ({ runs, seconds }) {
  const groups = (count) => () =>
    withServer(startPailkit({ env: { GROUP_SIZE } }), async (server) => ({
      ...(await measureCrowd(server, (...who) => joinPailkit(server.url, ...who), {
        count,
        seconds,
        groupSize: GROUP_SIZE,
      })),
      "ms p99 tick": await slowTickOf(server),
    }));
  const { "100 players": few, "1,000 players": many } = await compare(
    "Far-apart groups of 20, 20 moves a second each",
    runs,
    {
      "100 players": groups(100),
      "1,000 players": groups(1000),
    },
  );
  target("CPU for each player, 1,000 against 100", many["µs a move"] / few["µs a move"], 1.25);
  target("99th-percentile tick in ms", many["ms p99 tick"], 50);
}
