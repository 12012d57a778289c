import { CommandError } from "../api/commands/errors.js";
import type { CommandResult } from "../api/commands/result.js";
import { SHOW_USAGE } from "../api/commands/syntax.js";
import { Player } from "../api/player.js";
import { Color } from "../api/text.js";
import { isAbortError } from "../common/errors.js";
import { addSenderRemedy } from "../common/remedies.js";
import type { CommandEntry } from "./entry.js";
import { explain, invalid } from "./explain.js";
import { noteOwnHides } from "./own-hides.js";
import { stepsTo, type Match, type Parser } from "./parser.js";
import { ArgumentNode } from "./tree.js";

type Outcome = CommandResult | Promise<CommandResult>;

const SUCCESS: CommandResult = Object.freeze({ status: "success", ok: true });

/** One run of a known command. It stays synchronous until an argument or the executor is not. */
export class Execution {
  constructor(
    private readonly entry: CommandEntry,
    private readonly parser: Parser,
    /** The index in the line just after the label. */
    private readonly from: number,
  ) {}

  /** Never throws or rejects. */
  start(): Outcome {
    const started = performance.now();
    try {
      const outcome = this.#match();
      return outcome instanceof Promise ? outcome.catch((error) => this.#fail(error)) : outcome;
    } catch (error) {
      return this.#fail(error);
    } finally {
      this.entry.meter.record(performance.now() - started);
    }
  }

  #match(): Outcome {
    const { entry, parser } = this;
    let match = parser.parse(entry.root, this.from);
    if (!match && parser.failure!.kind !== "denied") match = parser.fallback;
    if (!match) return this.#tell(explain(parser.failure!, entry, parser));

    const args: Record<string, unknown> = {};
    let waits = false;
    for (const { node, value } of stepsTo(match.last)) {
      if (node instanceof ArgumentNode) args[node.name] = value;
      waits ||= value instanceof Promise;
    }
    return waits
      ? this.#awaitArguments(match, args)
      : this.#fillDefaults(match, args, match.path.length);
  }

  async #awaitArguments(match: Match, args: Record<string, unknown>): Promise<CommandResult> {
    for (const { node, value } of stepsTo(match.last)) {
      try {
        if (value instanceof Promise) args[node.name] = await value;
      } catch (error) {
        if (!(error instanceof CommandError)) throw error;
        // Another overload may still fit.
        this.parser.refuse(node, error);
        return this.#match();
      }
    }
    return this.#fillDefaults(match, args, match.path.length);
  }

  #fillDefaults(match: Match, args: Record<string, unknown>, from: number): Outcome {
    const { steps } = match.path.overload;
    this.parser.last = match.last;
    for (let index = from; index < steps.length; index++) {
      const { name, type } = steps[index]!;
      const value = type?.definition.fallback?.(this.parser);
      if (value instanceof Promise) {
        return value.then((late) =>
          this.#fillDefaults(match, { ...args, [name]: late }, index + 1),
        );
      }
      args[name] = value;
    }
    return this.#run(match, args);
  }

  #run({ path, last }: Match, args: Record<string, unknown>): Outcome {
    const { sender, label, server } = this.parser;
    // The plugin may have been disabled while an argument was looked up.
    this.entry.scope.assertOpen();
    this.entry.source.audit?.(this.entry.command.name, sender, this.parser.line);
    const returned = this.entry.scope.claim(() =>
      path.overload.run({ sender, args, label, server }, last),
    )();
    return returned instanceof Promise
      ? returned.then((late) => this.#conclude(late, args))
      : this.#conclude(returned, args);
  }

  #conclude(returned: unknown, args: Record<string, unknown>): CommandResult {
    if (!this.parser.isBuiltIn) noteOwnHides(this.parser.sender, args);
    if (returned !== SHOW_USAGE) return SUCCESS;
    return this.#tell(invalid("", null, this.entry, this.parser));
  }

  #fail(error: unknown): CommandResult {
    if (error instanceof CommandError) {
      return this.#tell({ status: "failed", ok: false, message: error.message });
    }
    const { scope, command } = this.entry;
    if (!(this.parser.sender instanceof Player)) addSenderRemedy(error);
    // The arguments stay out of the log: they may be private.
    scope.report(error, `the command /${command.name}, run by ${this.parser.sender.name}`);
    this.#send(
      scope.disposed && isAbortError(error)
        ? "The command was stopped, because its plugin was disabled."
        : "An internal error stopped this command. The server's log has the details.",
    );
    return { status: "error", ok: false, error };
  }

  #tell(result: Extract<CommandResult, { message: string }>): CommandResult {
    if (result.message !== "") this.#send(result.message);
    if (result.status === "invalid") for (const line of result.usage) this.#send(`Usage: ${line}`);
    return result;
  }

  /** A sender may be a plugin's own class, whose `sendMessage` can throw. */
  #send(text: string): void {
    this.entry.scope.guard("a command's reply", () =>
      this.parser.sender.sendMessage(Color.RED + text),
    );
  }
}
