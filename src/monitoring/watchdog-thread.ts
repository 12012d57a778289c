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
  reportAt *= 4;
}, beatMs);

function report(stuckSeconds: number): void {
  const isStarting = Atomics.load(beats, 2) === 0;
  const isRepeat = stuckSeconds > seconds;
  const tell = (where: string, isPlugin = false): void => {
    // Loading many plugins on a slow machine takes a while, and is nobody's fault.
    if (isStarting && !isPlugin && !isRepeat) return;
    write(`The ${isStarting ? "start" : "tick"} has been stuck for ${stuckSeconds} s, ${where}`);
    if (isRepeat)
      write(`A stuck server cannot stop cleanly. To end it, run: kill -9 ${process.pid}`);
  };
  const unanswered = setTimeout(
    () => tell("in a call that blocks. Its stack follows when it returns."),
    ANSWER_MS,
  );
  const session = new Session();
  session.connectToMainThread();
  const end = (): void => {
    clearTimeout(unanswered);
    session.disconnect();
  };
  const look = (tries = 20): void => {
    const expression = `globalThis[Symbol.for(${JSON.stringify(hook)})]()`;
    session.post("Runtime.evaluate", { expression, returnByValue: true }, (error, answer) => {
      const sighting = error ? undefined : (answer.result.value as Sighting | undefined);
      // A loop that awaits nothing but promises is often caught between two of its turns.
      if (!sighting?.frames && tries > 0) return void setTimeout(look, 10, tries - 1);
      end();
      if (!sighting?.frames) tell("outside any script.");
      else if (sighting.plugin === null) tell(`outside any plugin:\n${sighting.frames}`);
      else tell(`in plugin ${sighting.plugin}:\n${sighting.frames}`, true);
    });
  };
  if (Atomics.load(beats, 1) === 0) return look();

  // A session that enables the debugger hears of a pause that is under way before its answer.
  let isPaused = false;
  session.on("Debugger.paused", () => (isPaused = true));
  session.once("Debugger.scriptParsed", () => clearTimeout(unanswered));
  session.post("Debugger.enable", () => {
    if (!isPaused) return look();
    end();
    missed = 0;
    reportAt = seconds;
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
