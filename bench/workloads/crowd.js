import { joinColyseus } from "../clients/colyseus.js";
import { joinFloor, joinPailkit } from "../clients/sockets.js";
import { countsOf, measureCrowd } from "../support/crowd.js";
import { compare, target } from "../support/report.js";
import { startPailkit, startPeer, withServer } from "../support/server-process.js";

export default async function ({ runs, seconds }) {
  const crowd = { count: 200, seconds };
  const colyseus = (env) => () =>
    withServer(startPeer("colyseus", env), (server) =>
      measureCrowd(server, (...who) => joinColyseus(server.port, ...who), { ...crowd, atOnce: 1 }),
    );
  const results = await compare(
    "Crowd: 200 players, all seeing all, 20 moves a second each",
    runs,
    {
      "bare ws": () =>
        withServer(startPeer("floor"), (server) =>
          measureCrowd(server, (...who) => joinFloor(server.url, ...who), crowd),
        ),
      Pailkit: () =>
        withServer(startPailkit(), async (server) => {
          const result = await measureCrowd(
            server,
            (...who) => joinPailkit(server.url, ...who),
            crowd,
          );
          const { moves } = await countsOf(server);
          if (moves < crowd.count * seconds * 20)
            throw new Error(`The plugin saw only ${moves} moves.`);
          return result;
        }),
      Colyseus: colyseus({}),
      "Colyseus with views": colyseus({ VIEWS: "1" }),
    },
  );
  const against = (peer) => results.Pailkit["µs a move"] / results[peer]["µs a move"];
  target("CPU against bare ws", against("bare ws"), 1.2);
  target("CPU against Colyseus", against("Colyseus"), 1);
  target("CPU against Colyseus with views", against("Colyseus with views"), 0.4);
  target("bytes for each move seen", results.Pailkit["bytes a move seen"], 10);
}
