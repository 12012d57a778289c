import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import {
  generatedPositionFor,
  LEAST_UPPER_BOUND,
  originalPositionFor,
  TraceMap,
} from "@jridgewell/trace-mapping";
import { expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { tempFolder, writeFiles } from "../support/folder.js";
import { CliProcess } from "../support/process.js";
import { until } from "../support/wait.js";

/** A debugger that, like an editor, puts a breakpoint on each source line that ends in `// break`. */
async function attach(server: CliProcess, file: string) {
  const [, url] = await server.waitFor(/Debugger listening on (ws:\/\/127\.0\.0\.1:\S+)/);
  const socket = new WebSocket(url);
  onTestFinished(() => socket.terminate());
  await once(socket, "open");
  const answers = new Map();
  const maps = new Map<string, TraceMap>();
  const pauses = [];
  const send = (method: string, params = {}) =>
    new Promise((resolve) => {
      answers.set(answers.size + 1, resolve);
      socket.send(JSON.stringify({ id: answers.size, method, params }));
    });
  const source = pathToFileURL(file).href;
  socket.on("message", (data) => {
    const { id, result, method, params } = JSON.parse(String(data));
    answers.get(id)?.(result);
    if (method === "Debugger.paused") pauses.push(params.callFrames[0]);
    if (method !== "Debugger.scriptParsed" || params.url !== source) return;
    const map = new TraceMap(Buffer.from(params.sourceMapURL.split(",")[1], "base64").toString());
    maps.set(params.scriptId, map);
    map.sourcesContent[0].split("\n").forEach((text, index) => {
      if (!text.endsWith("// break")) return;
      const place = { source, line: index + 1, column: 0, bias: LEAST_UPPER_BOUND };
      const { line, column } = generatedPositionFor(map, place);
      const location = { scriptId: params.scriptId, lineNumber: line - 1, columnNumber: column };
      void send("Debugger.setBreakpoint", { location });
    });
  });
  await send("Debugger.enable");
  await send("Runtime.runIfWaitingForDebugger");
  return {
    resume: () => send("Debugger.resume"),
    /** The source line of the next pause, and the value of `expression` there. */
    async paused(expression: string) {
      const { location, callFrameId } = await until(
        () => pauses.shift(),
        () => server.output,
      );
      const place = { line: location.lineNumber + 1, column: location.columnNumber };
      const { result } = await send("Debugger.evaluateOnCallFrame", { callFrameId, expression });
      return [originalPositionFor(maps.get(location.scriptId), place).line, result.value];
    },
  };
}

const main = (top: string) => `import { Command, CommandSender, ServerPlugin } from "pailkit";${top}
interface Unused { a: number }
export default class A extends ServerPlugin {
  async onEnable() {
    const stage: string = "enabling";
    this.logger.info(stage); // break
    await this.scheduler.wait(1);
  }
  @Command("twice <n>") twice(sender: CommandSender, n: number) {
    sender.sendMessage(\`Twice is \${n * 2}\`); // break
  }
  @Command("spin") spin(sender: CommandSender) {
    for (const end = Date.now() + 3000; Date.now() < end; );
  }
}`;

test("breakpoints hold in a .ts file, also after a reload, and a pause is no fault", async () => {
  const project = tempFolder({
    "plugin.yml": "name: A\nversion: 1\nmain: src/main.ts\napi: 1.0.0",
    "src/main.ts": main(""),
    "run/server.yml": "watchdog-seconds: 1\nlimits:\n  plugin-seconds: 2",
  });
  const server = new CliProcess(["dev", project, "--port", "0", "--inspect-wait=0"]);
  const editor = await attach(server, join(project, "src/main.ts"));

  // The pauses must outlast both limits, so these waits are for a time.
  expect(await editor.paused("stage")).toEqual([6, "enabling"]);
  await setTimeout(3000);
  await editor.resume();
  await server.waitFor(/Enabled A[^]*Watching/);

  await server.type("twice 21");
  expect(await editor.paused("n")).toEqual([10, 21]);
  const before = server.output.length;
  await setTimeout(3000);
  expect(server.output.slice(before)).toBe("");
  await editor.resume();
  await server.waitFor(/Twice is 42/);
  expect(server.output).not.toMatch(/in plugin A|running again.* in A|keep up|did not finish/);

  writeFiles(project, { "src/main.ts": main("\n\n\n") });
  expect(await editor.paused("stage")).toEqual([9, "enabling"]);
  await editor.resume();
  await server.waitFor(/Reloaded A/);
  await server.type("twice 4");
  expect(await editor.paused("n")).toEqual([13, 4]);
  await editor.resume();

  await server.type("spin", /stuck for 1 s, in plugin A:\n.*main\.ts:16/);
  expect(await server.stop()).toBe(0);
}, 120_000);

test("the template's launch configuration names a program that is there", async () => {
  const cwd = tempFolder();
  expect(await new CliProcess(["new", "Homes"], { cwd }).exited).toBe(0);
  const project = join(cwd, "Homes");
  const { configurations } = JSON.parse(readFileSync(join(project, ".vscode/launch.json"), "utf8"));
  const { program, args } = configurations[0];
  const cli = program.replace("${workspaceFolder}", project);
  await new CliProcess([...args, "--port", "0"], { cli, cwd: project }).waitFor(/Enabled Homes/);
});
