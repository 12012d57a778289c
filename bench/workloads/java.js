import { joinJava } from "../clients/java.js";
import { measureCrowd } from "../support/crowd.js";
import { compare, target } from "../support/report.js";
import { spawnPailkit, startPeer, withServer } from "../support/server-process.js";

export default async function ({ runs, seconds }) {
  const walk = (server, port, version) => {
    const indexes = new Map();
    const join = (...who) => joinJava(port, version, ...who, indexes);
    return measureCrowd(server, join, { count: 100, seconds, watchers: 1, atOnce: 5 });
  };
  // The players who do not decode cannot answer keep-alives.
  const settings = "java: { port: 0, auth: offline }";
  const env = { PAILKIT_LIMITS_TIMEOUT_SECONDS: "0" };
  const results = await compare(
    "100 Java Edition players in one area, 20 moves a second each",
    runs,
    {
      "flying-squid, 1.21.4": () =>
        withServer(startPeer("flying-squid"), (server) => walk(server, server.port, "1.21.4")),
      "Pailkit, 26.1": () =>
        withServer(spawnPailkit({ settings, env }), async (server) => {
          const [, port] = await server.expect(/Java Edition on \S+:(\d+)/);
          return walk(await server.listening(), Number(port), "26.1");
        }),
    },
  );
  const [squid, pailkit] = Object.values(results).map((result) => result["µs a move"]);
  target("CPU against flying-squid", pailkit / squid, 0.1);
}
