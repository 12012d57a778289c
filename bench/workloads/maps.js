import { micro } from "../support/micro.js";
import { compare, target } from "../support/report.js";

export default async function ({ runs }) {
  const results = await compare("Importing a map with world import", runs, {
    schematic: micro("maps", "schematic"),
    "1,024 chunks": micro("maps", "1"),
    "10,240 chunks": micro("maps", "10"),
  });
  for (const [name, result] of Object.entries(results)) {
    target(`ms of the longest stall, ${name}`, result["ms of stall"], 100);
  }
  const ratio = results["10,240 chunks"]["s of CPU"] / results["1,024 chunks"]["s of CPU"];
  target("times as long for ten times the chunks", ratio, 11);
}
