import { micro } from "../support/micro.js";
import { compare, target } from "../support/report.js";

export default async function ({ runs }) {
  const results = await compare("An entity's spawn and removal, among 20 plugins", runs, {
    "by a plugin": micro("spawn", "plugin"),
    "by its npm package": micro("spawn", "package"),
  });
  for (const [name, { ns }] of Object.entries(results)) target(`µs ${name}`, ns / 1000, 25);
}
