import { micro } from "../support/micro.js";
import { compare, target } from "../support/report.js";

export default async function ({ runs }) {
  const results = await compare("500 personal sidebars of 15 lines, refreshed every second", runs, {
    "all lines change": micro("sidebars", "15"),
    "no line changes": micro("sidebars", "0"),
  });
  target("ms a tick", results["all lines change"]["ms a tick"], 2);
  target("bytes for unchanged lines", results["no line changes"]["bytes a refresh"], 0);
}
