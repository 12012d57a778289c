import { micro } from "../support/micro.js";
import { compare, target } from "../support/report.js";

export default async function ({ runs }) {
  const results = await compare("A three-argument command among 500, with its permission", runs, {
    "brigadier-ts": micro("commands", "brigadier"),
    Pailkit: micro("commands", "pailkit"),
  });
  target("against brigadier-ts", results.Pailkit.ns / results["brigadier-ts"].ns, 1.5);
}
