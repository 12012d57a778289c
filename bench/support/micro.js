import { benchPath, ServerProcess, withServer } from "./server-process.js";

/** A contender that runs `micro/<script>.js <variant>` in its own process. */
export function micro(script, variant = "") {
  return () =>
    withServer(new ServerProcess([benchPath(`micro/${script}.js`), variant]), async (child) =>
      JSON.parse((await child.expect(/Result: (.+)\n/))[1]),
    );
}

/** Prints the nanoseconds of CPU for one of `calls`, from the fastest of several rounds. */
export async function timeRounds(calls, round) {
  let best = Infinity;
  for (let index = 0; index < 7; index++) {
    const before = process.cpuUsage();
    await round();
    const { user, system } = process.cpuUsage(before);
    best = Math.min(best, user + system);
  }
  console.log(`Result: ${JSON.stringify({ ns: (best * 1000) / calls })}`);
}
