import { micro } from "../support/micro.js";
import { compare, target } from "../support/report.js";

export default async function ({ runs }) {
  const title = "Reloading a ten-file plugin, and 500 reloads of one that holds 1 MB";
  const { Pailkit } = await compare(title, runs, { Pailkit: micro("reload") });
  target("ms with all ten files edited", Pailkit["ms with all edited"], 100);
  target("MB of heap growth", Pailkit["MB of heap growth"], 10);
}
