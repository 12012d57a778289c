import { expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { plugin } from "../support/plugins.js";
import { CliProcess, startProcess } from "../support/process.js";

const start = (files: Record<string, string>) =>
  new CliProcess(["start", tempFolder(files), "--port", "0"]);

const quitter = (exit: string, top = "") =>
  plugin(
    "A",
    `@P.Command("quit") async quit(sender: P.CommandSender) {
      void this.storage.set("coins", 7);
      this.server.defaultWorld.setBlock({ x: 1, y: 70, z: 1 }, "gold_block");
      ${exit};
      this.logger.info("Went on");
    }
    async onEnable() {
      const block = this.server.defaultWorld.getBlock({ x: 1, y: 70, z: 1 }).type;
      this.logger.info(\`Found \${await this.storage.get("coins")} \${await this.storage.get("last")} \${block}\`);
    }
    async onDisable() { await this.storage.set("last", "word"); }`,
    { top },
  );
const PACKAGE = {
  "plugins/A/node_modules/quit/package.json": '{ "type": "module", "main": "index.js" }',
  "plugins/A/node_modules/quit/index.js":
    'import { exit } from "node:process";\nexport const quit = () => new Promise(() => setTimeout(() => exit(3)));',
};

test.each([
  ["its own code", quitter("process.exit(3)"), /main\.ts:6:/],
  [
    "its package's timer",
    { ...quitter("await quit()", 'import { quit } from "quit";'), ...PACKAGE },
    /quit.index\.js:2:/,
  ],
])("process.exit() in %s names the plugin, and loses nothing", async (_name, files, place) => {
  const server = await startProcess(tempFolder(files));
  await server.type("quit");
  expect(await server.exited).toBe(3);
  expect(server.output).toMatch(/The plugin A called process\.exit\(3\)\..*\n.*at /);
  expect(server.output).toMatch(place);
  expect(server.output).not.toMatch(/Went on|Error in/);

  const again = await startProcess(server.directory);
  expect(again.output).toContain("Found 7 word gold_block");
});

test("process.exit() in onEnable and in onDisable ends in a clean stop", async () => {
  const server = start({
    ...plugin("A", 'onDisable() { this.logger.info("Saved"); }'),
    ...plugin("B", "onDisable() { process.exit(); }"),
    ...plugin("C", "onEnable() { process.exit(2); }"),
  });
  expect(await server.exited).toBe(2);
  expect(server.output).toMatch(
    /plugin C called process\.exit\(2\)[^]*plugin B called[^]*Saved[^]*Stopped/,
  );
});

// A function that has just resumed is known only by its first line.
test.each([
  ["for (;;);", "5"],
  ["for (;;) await null;", "[35]"],
])("the watchdog names an onEnable that ends in %s after an await", async (loop, line) => {
  const members = `async onEnable() {\nawait this.storage.get("a");\n${loop}\n}`;
  const server = start({ ...plugin("Maze", members), "server.yml": "watchdog-seconds: 1" });
  await server.waitFor(
    new RegExp(`The start has been stuck for \\d+ s, in plugin Maze:\n.*main\\.ts:${line}`),
  );
});
