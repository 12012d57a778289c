import { appendFileSync, writeSync } from "node:fs";
import { Session } from "node:inspector";
import { isatty } from "node:tty";
import { workerData } from "node:worker_threads";
import { escapeControls, SERVER_LOG_NAME, type LogEntry } from "../logging/entry.js";
import { fileLine, formatJson, formatText } from "../logging/format.js";
import type { Sighting, WatchdogData } from "./watchdog.js";

const { seconds, format, file, beats, beatMs, hook } = workerData as WatchdogData;
const STDOUT = 1;
const ANSWER_MS = 1000;

let lastBeat = 0;
// Checks, not the clock, measure a stall: a machine that was asleep has not been stuck.
let missed = 0;
let reportAt = seconds;

setInterval(() => {
  const beat = Atomics.load(beats, 0);
  if (beat !== lastBeat) {
    lastBeat = beat;
    missed = 0;
    reportAt = seconds;
    return;
  }
  if ((++missed * beatMs) / 1000 < reportAt) return;
  report(reportAt);
  if (reportAt > seconds) {
    write(`A stuck server cannot stop cleanly. To end it, run: kill -9 ${process.pid}`);
  }
  reportAt *= 4;
}, beatMs);

function report(stuckSeconds: number): void {
  const stuck = `The tick has been stuck for ${stuckSeconds} s`;
  const unanswered = setTimeout(
    () => write(`${stuck}, in a call that blocks. Its stack follows when it returns.`),
    ANSWER_MS,
  );
  const session = new Session();
  session.connectToMainThread();
  const expression = `globalThis[Symbol.for(${JSON.stringify(hook)})]()`;
  session.post("Runtime.evaluate", { expression, returnByValue: true }, (error, answer) => {
    clearTimeout(unanswered);
    session.disconnect();
    const sighting = error ? undefined : (answer.result.value as Sighting | undefined);
    if (!sighting?.frames) return write(`${stuck}, outside any script.`);
    const culprit =
      sighting.plugin === null ? "outside any plugin" : `in plugin ${sighting.plugin}`;
    write(`${stuck}, ${culprit}:\n${sighting.frames}`);
  });
}

// A worker's own standard output goes through the main thread.
function write(message: string): void {
  const entry: LogEntry = {
    time: Date.now(),
    level: "error",
    name: SERVER_LOG_NAME,
    message: escapeControls(message),
  };
  const line = format === "json" ? formatJson(entry) : formatText(entry);
  attempt(() => writeSync(STDOUT, `${isatty(STDOUT) ? "\r\x1b[K" : ""}${line}\n`));
  if (file !== null) attempt(() => appendFileSync(file, fileLine(entry, format)));
}

function attempt(output: () => unknown): void {
  try {
    output();
  } catch {
    // There is nowhere left to complain, and the other output may still work.
  }
}
