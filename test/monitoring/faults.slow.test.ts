import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { startConfigured } from "../support/configured.js";
import { pluginFiles, writeFiles } from "../support/folder.js";

const STUCK = pluginFiles(
  "Stuck",
  `import { execFileSync } from "node:child_process";
  import { Command, ServerPlugin } from "pailkit";
  export default class Stuck extends ServerPlugin {
    @Command("spin") spin() {
      this.scheduler.run(function forEver() {
        for (;;);
      });
    }
    @Command("block") block() {
      const wait = 'setInterval(() => fs.existsSync(process.argv[1]) && process.exit(), 10)';
      execFileSync(process.execPath, ["-e", wait, this.dataFolder + "/go"], { timeout: 30_000 });
    }
  }`,
);

describe("the watchdog", () => {
  it("names the plugin and its line, on the console and in the file, while the tick is stuck", async () => {
    const server = await startConfigured({ "watchdog-seconds": 2 }, STUCK);
    const report =
      /ERROR\] The tick has been stuck for 2 s, in plugin Stuck:\n.*forEver.*main\.ts:6/;
    await server.type("spin", report);
    const file = join(server.directory, "logs/latest.log");
    await expect.poll(() => readFileSync(file, "utf8"), { timeout: 30_000 }).toMatch(report);
    await server.waitFor(new RegExp(`To end it, run: kill -9 ${server.child.pid}\n`));
  });

  it("reports a blocking call at once, and its stack when it returns", async () => {
    const server = await startConfigured({ "watchdog-seconds": 1 }, STUCK);
    await server.type("block", /stuck for 1 s, in a call that blocks/);
    writeFiles(server.directory, { "data/plugins/Stuck/go": "" });
    await server.waitFor(/in plugin Stuck:(\n {4}at .*)*main\.ts:11/);
    await server.waitFor(/running again, after [\d.]+ s in Stuck/);
    expect(await server.stop()).toBe(0);
  });
});

describe("an error on every tick", () => {
  it("is shown three times and then summarised, and every one is counted", async () => {
    const files = pluginFiles(
      "Noisy",
      `import { ServerPlugin } from "pailkit";
      export default class Noisy extends ServerPlugin {
        onEnable() {
          let runs = 0;
          const task = this.scheduler.runTimer(0, 1, () => {
            if (++runs <= 20) throw new Error("broken on run " + runs);
            task.cancel();
            this.logger.info("finished");
          });
        }
      }`,
    );
    const server = await startConfigured({}, files);
    await server.waitFor(/finished/);
    expect(await server.metric('pailkit_plugin_errors_total{plugin="Noisy"}')).toBe(20);
    await server.stop();
    expect(server.output.match(/\[Noisy\] Error in/g)).toHaveLength(3);
    const summaries = [...server.output.matchAll(/\[Noisy\] Repeated (\d+) more.*broken on run/g)];
    expect(summaries.reduce((sum, [, count]) => sum + Number(count), 0)).toBe(17);
  });
});
