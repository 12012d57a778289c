import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { openLogFile } from "#internal/logging/file.js";
import { formatColored, formatJson, formatText } from "#internal/logging/format.js";
import { Log } from "#internal/logging/log.js";
import { ROOT, tempFolder } from "../support/folder.js";

function newLog() {
  const log = new Log();
  onTestFinished(() => log.close());
  const messages = () => log.recent.map(({ message }) => message);
  return { log, logger: log.logger("Shop"), messages };
}

describe("the log", () => {
  it("drops entries below its level, but not a command's answer", () => {
    const { log, logger, messages } = newLog();
    logger.debug("hidden");
    log.level = "warn";
    logger.info("hidden");
    logger.warn("warned");
    log.print("answered");
    expect(messages()).toEqual(["warned", "answered"]);
  });

  it("formats details as console.log does, and never loses an error to a typed %c", () => {
    const { logger, messages } = newLog();
    logger.info("%s has", "Robin", { coins: 5 });
    logger.error("Error in /say %c:", new Error("boom"));
    expect(messages()[0]).toBe("Robin has { coins: 5 }");
    expect(messages()[1]).toMatch(/^Error in \/say %c: Error: boom\n {4}at .*log\.test\.ts/);
  });

  it("ends a trace at the last frame of a plugin, unless it is debugging", () => {
    const { log, logger, messages } = newLog();
    const own = `    at guard (${pathToFileURL(ROOT)}dist/common/scope.js:1:1)`;
    const below = [
      own,
      "    at Array.forEach (<anonymous>)",
      "    at x (node:internal/timers:1:1)",
    ];
    const errorAt = (...frames: string[]) =>
      Object.assign(new Error(), { stack: ["Error: no", ...frames].join("\n"), code: 1 });
    const plugins = ["    at buy (/plugins/shop/main.ts:3:1)", own, "    at /plugins/a/b.ts:4:1"];
    logger.error(errorAt(...plugins, ...below));
    logger.error(errorAt(...below));
    log.level = "debug";
    logger.error(errorAt(...plugins, ...below));
    expect(messages().map((message) => message.match(/ at /g)!.length)).toEqual([3, 3, 6]);
    expect(messages()[0]).toMatch(/b\.ts:4:1 \{\n {2}code: 1\n\}$/);
  });

  it("survives a value that throws when it is shown", () => {
    const { logger, messages } = newLog();
    const hostile = {
      [Symbol.for("nodejs.util.inspect.custom")]() {
        throw new Error("no");
      },
    };
    logger.info("Got", hostile);
    expect(messages()).toEqual(["Got [a value that throws when it is read]"]);
  });

  it("shows a secret on the console alone", () => {
    const { log } = newLog();
    const onConsole = vi.fn();
    const elsewhere = vi.fn();
    log.attachConsole(onConsole);
    log.subscribe(elsewhere);
    log.printSecret("Token: abc");
    expect(onConsole.mock.calls[0][0].message).toBe("Token: abc");
    expect(elsewhere).not.toHaveBeenCalled();
    expect(log.recent).toEqual([]);
  });

  it("blanks known secrets and passwords in URLs", () => {
    const { log, logger, messages } = newLog();
    log.hide("open-sesame");
    logger.info("open-sesame", "postgres://game:p@ss@db/x", "redis://:pw@cache:6379");
    logger.info("http://127.0.0.1:8080/a@b");
    expect(messages()).toEqual([
      "[hidden] postgres://game:[hidden]@db/x redis://:[hidden]@cache:6379",
      "http://127.0.0.1:8080/a@b",
    ]);
  });

  it("keeps a bounded history", () => {
    const { logger, messages } = newLog();
    for (let line = 1; line <= 2345; line++) logger.info(`${line}`);
    expect([messages().length, messages()[0], messages().at(-1)]).toEqual([500, "1846", "2345"]);
  });

  it("summarises an error that comes every tick, and shows it again once it has stopped", () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { logger, messages } = newLog();
    const fail = (times: number) => {
      for (let tick = 0; tick < times; tick++) logger.error("Oh:", new Error(`tick ${tick}`));
    };
    const firstLines = () => messages().map((message) => message.split("\n")[0]);
    fail(200);
    logger.error("Another fault");
    vi.advanceTimersByTime(10_000);
    expect(firstLines()).toEqual([
      "Oh: Error: tick 0",
      "Oh: Error: tick 1",
      "Oh: Error: tick 2",
      "Another fault",
      "Repeated 197 more times: Oh: Error: tick 199",
    ]);
    vi.advanceTimersByTime(10_000);
    logger.error("Another fault");
    expect(firstLines().slice(5)).toEqual(["Another fault"]);
  });
});

describe("log formats", () => {
  const entry = { time: 0, level: "warn", name: "Shop", message: "§aGreen§r\nnext" } as const;

  it("writes text, colours and JSON", () => {
    expect(formatText(entry)).toMatch(/^\[\d\d:\d\d:00 WARN\] \[Shop\] Green\n {4}next$/);
    expect(formatColored(entry)).toContain("\x1b[92mGreen\x1b[0m");
    expect(JSON.parse(formatJson(entry))).toEqual({
      time: "1970-01-01T00:00:00.000Z",
      level: "warn",
      name: "Shop",
      message: "Green\nnext",
    });
  });

  it("lets no message start a line or send a control character", () => {
    const piece = fc.oneof(
      fc.constantFrom("\n", "\r", "\r\n", "\x1b[2J", "\x9b", "\x85", "\u2028", "\u202e", "\b", "§"),
      fc.constant("[12:00:00 INFO] forged"),
      fc.string({ unit: "binary" }),
    );
    const { log, logger } = newLog();
    const check = fc.property(fc.array(piece), (pieces) => {
      logger.info(pieces.join(""));
      const [, ...rest] = formatText(log.recent.at(-1)!).split("\n");
      expect(rest.filter((line) => !line.startsWith("    "))).toEqual([]);
      expect(formatText(log.recent.at(-1)!)).not.toMatch(/[^\P{Cc}\n\t]|[\u2028\u202e]/u);
    });
    fc.assert(check, { seed: 1, numRuns: 300 });
  });
});

describe("the log file", () => {
  const settings = { format: "text", file: "logs/latest.log", fileMegabytes: 1, files: 2 } as const;

  it("holds what was logged before it opened, and appends to an earlier run's", async () => {
    const directory = tempFolder({ "logs/latest.log": "earlier\n" });
    const { log, logger } = newLog();
    logger.info("before");
    const file = openLogFile(log, directory, settings)!;
    logger.info("after");
    await file.close();
    expect(readFileSync(file.path, "utf8")).toMatch(
      /^earlier\n\[\d{4}-\d\d-\d\d [\d:]{8} INFO\] \[Shop\] before\n.* after\n$/,
    );
  });

  it("rotates by size, and keeps only the newest files", async () => {
    const directory = tempFolder();
    const { log, logger } = newLog();
    const file = openLogFile(log, directory, { ...settings, fileMegabytes: 0.01 })!;
    for (let line = 1; line <= 1000; line++) logger.info(`line ${line}`.padStart(60));
    await file.close();
    const names = readdirSync(join(directory, "logs")).sort();
    expect(names).toEqual(["latest.log", "latest.log.1", "latest.log.2"]);
    const paths = names.map((name) => join(directory, "logs", name)).reverse();
    for (const path of paths) expect(statSync(path).size).toBeLessThan(12_000);
    const kept = paths.flatMap((path) => readFileSync(path, "utf8").match(/\d+$/gm) ?? []);
    expect(kept.map(Number)).toEqual(kept.map((_, index) => 1001 - kept.length + index));
  });

  it("is a warning, and no more, when it cannot be written", () => {
    const { log, messages } = newLog();
    expect(openLogFile(log, tempFolder({ logs: "a file" }), settings)).toBeNull();
    expect(messages()).toEqual([expect.stringMatching(/not being written to .*latest\.log/)]);
  });
});
