import {
  clearScreenDown,
  createInterface,
  cursorTo,
  moveCursor,
  type Interface,
} from "node:readline";
import type { Completions } from "../api/commands/completions.js";
import type { LogEntry } from "../logging/entry.js";
import { formatColored, formatJson, formatText } from "../logging/format.js";
import type { Log } from "../logging/log.js";
import { HISTORY_SIZE, readHistory, writeHistory } from "./console-history.js";

/** What the console does with its input. */
export interface ConsoleHandlers {
  /** Runs one line. */
  run(line: string): unknown;
  /** What could replace `line` from `start` on. */
  complete(line: string): Promise<Completions>;
  /** Ctrl-C was typed, which a terminal that is being edited in does not turn into a signal. */
  interrupt(): void;
  /** Where typed lines are kept between runs. */
  readonly historyFile?: string;
}

// Piped lines run in order, but a command that waits for ever must not hold up `stop`.
const ORDER_WAIT_MS = 5000;
// A reader of the output that has stalled costs lines, not the server's memory.
const MOST_WAITING_BYTES = 16 * 1024 * 1024;

/** Prints the log on standard output, and reads commands from standard input. */
export class Terminal {
  readonly #colors: boolean;
  readonly #detach: () => void;
  #lines: Interface | null = null;
  /** `#lines`, while there is a prompt on the screen. */
  #editor: Interface | null = null;
  #queue: Promise<unknown> = Promise.resolve();
  #isClosed = false;

  constructor(
    private readonly log: Log,
    private readonly input: NodeJS.ReadStream = process.stdin,
    private readonly output: NodeJS.WriteStream = process.stdout,
  ) {
    this.#colors = output.isTTY === true && output.hasColors();
    this.#detach = log.attachConsole((entry) => this.#print(entry));
    // A closed pipe or a terminal that has hung up is no reason to stop serving players.
    output.on("error", () => this.#detach());
  }

  /** Starts to read commands. The end of the input only ends the reading. */
  listen(handlers: ConsoleHandlers): void {
    const { input, output } = this;
    const { historyFile } = handlers;
    const isTyped = input.isTTY === true && output.isTTY === true && process.env.TERM !== "dumb";
    const lines = createInterface({
      input,
      terminal: isTyped,
      crlfDelay: Infinity,
      ...(isTyped && {
        output,
        history: historyFile ? readHistory(historyFile) : [],
        historySize: HISTORY_SIZE,
        removeHistoryDuplicates: true,
        completer: (line: string, done: (error: null, result: [string[], string]) => void) =>
          void completions(handlers, line).then((result) => done(null, result)),
      }),
    });
    this.#lines = lines;
    lines.on("error", () => lines.close());
    lines.on("line", (line) => {
      this.#editor?.prompt(true);
      this.#enqueue(line.trim(), handlers);
    });
    if (!isTyped) return;

    this.#editor = lines;
    // readline turns this off for keys that arrive together, as pasted ones do, and then puts them
    // at the end of the line wherever the cursor is.
    Object.defineProperty(lines, "isCompletionEnabled", { get: () => true, set: () => {} });
    lines.on("SIGINT", () => handlers.interrupt());
    if (historyFile) lines.on("history", (history) => writeHistory(historyFile, history));
    lines.on("close", () => {
      this.#erasePrompt();
      // Ctrl-D would otherwise leave a running server with no console.
      if (!this.#isClosed && input.readable) this.listen(handlers);
      else this.#editor = null;
    });
    lines.prompt();
  }

  /** Stops reading and printing, and gives the terminal back as it was. */
  close(): void {
    this.#isClosed = true;
    this.#lines?.close();
    this.#detach();
  }

  #enqueue(line: string, handlers: ConsoleHandlers): void {
    if (line === "") return;
    const run = async (): Promise<void> => {
      try {
        if (!this.#isClosed) await handlers.run(line);
      } catch (error) {
        this.log.logger().error("Error in a console command:", error);
      }
    };
    this.#queue = this.#queue.then(
      () =>
        new Promise((done) => {
          const timer = setTimeout(done, ORDER_WAIT_MS).unref();
          void run().then(() => done(clearTimeout(timer)));
        }),
    );
  }

  #print(entry: LogEntry): void {
    if (this.output.writableLength > MOST_WAITING_BYTES) return;
    const format =
      this.log.format === "json" ? formatJson : this.#colors ? formatColored : formatText;
    const text = `${format(entry)}\n`;
    const editor = this.#editor;
    if (!editor) return void this.output.write(text);
    this.output.cork();
    this.#erasePrompt();
    this.output.write(text);
    // Otherwise readline goes up to where its line began before drawing it, over the log.
    Object.assign(editor, { prevRows: 0 });
    editor.prompt(true);
    this.output.uncork();
  }

  #erasePrompt(): void {
    moveCursor(this.output, 0, -(this.#editor?.getCursorPos().rows ?? 0));
    cursorTo(this.output, 0);
    clearScreenDown(this.output);
  }
}

async function completions(handlers: ConsoleHandlers, line: string): Promise<[string[], string]> {
  try {
    const { start, suggestions } = await handlers.complete(line);
    const texts = suggestions.map(({ text }) => text);
    return [texts.length === 1 ? [`${texts[0]} `] : texts, line.slice(start)];
  } catch {
    return [[], line];
  }
}
