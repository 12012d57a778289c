import { setTimeout as sleep } from "node:timers/promises";
import { compare, target } from "../support/report.js";
import { scratchFolder, startPailkit, startPeer, withServer } from "../support/server-process.js";

async function measure(start) {
  const began = performance.now();
  return withServer(start(), async (server) => {
    const ms = performance.now() - began;
    // Whatever starts just after the listening counts too.
    await sleep(1000);
    return { ms, "MB resident": (await server.usage()).rss / 1e6 };
  });
}

export default async function ({ runs }) {
  const examples = { plugins: "../example-plugins", directory: scratchFolder() };
  await withServer(startPailkit(examples), (server) => server.ask("stop", /Stopped/));
  const { Pailkit, Colyseus } = await compare(
    "From start to listening, with a warm cache",
    runs * 3,
    {
      Colyseus: () => measure(() => startPeer("colyseus")),
      Pailkit: () => measure(() => startPailkit(examples)),
    },
  );
  target("time against an empty Colyseus", Pailkit.ms / Colyseus.ms, 1.5);
  target("MB resident", Pailkit["MB resident"], 110);
}
