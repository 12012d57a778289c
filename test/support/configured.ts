import { stringify } from "yaml";
import { tempFolder } from "./folder.js";
import { startProcess } from "./process.js";

const METRICS_TOKEN = "a-token-for-metrics";

/** Runs the built CLI with these keys in server.yml, and with its metrics turned on. */
export async function startConfigured(settings: object = {}, files: Record<string, string> = {}) {
  const yaml = stringify({ metrics: { token: METRICS_TOKEN }, ...settings });
  const server = await startProcess(tempFolder({ "server.yml": yaml, ...files }));

  const scrape = async () => {
    const headers = { authorization: `Bearer ${METRICS_TOKEN}` };
    return (await fetch(`${server.http}/metrics`, { headers })).text();
  };
  /** The value of one series, written as `/metrics` writes it. */
  const metric = async (series: string) => {
    const line = (await scrape()).split("\n").find((each) => each.startsWith(`${series} `));
    if (!line) throw new Error(`No ${series} among the metrics`);
    return Number(line.slice(series.length));
  };
  const refusals = (reason: string) => metric(`pailkit_refusals_total{reason="${reason}"}`);
  return Object.assign(server, { metricsToken: METRICS_TOKEN, scrape, metric, refusals });
}
