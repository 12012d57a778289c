import { micro } from "../support/micro.js";
import { compare, target } from "../support/report.js";

export default async function ({ runs }) {
  const results = await compare("An event through 5 handlers, 12 event types in play", runs, {
    "node:events": micro("events", "node"),
    Pailkit: micro("events", "plain"),
    "Pailkit, cancellable": micro("events", "cancellable"),
  });
  for (const name of ["Pailkit", "Pailkit, cancellable"]) {
    target(`${name} against node:events`, results[name].ns / results["node:events"].ns, 1);
  }
}
