import { micro } from "../support/micro.js";
import { compare, target } from "../support/report.js";

export default async function ({ runs }) {
  const results = await compare("1,000 projectiles or items among 20 players", runs, {
    "arrows in flight": micro("projectiles", "arrow"),
    "snowballs in flight": micro("projectiles", "snowball"),
    "items at rest": micro("projectiles", "item"),
  });
  for (const name of ["arrows in flight", "snowballs in flight"])
    target(`${name}, ms a tick`, results[name]["ms a tick"], 5);
}
