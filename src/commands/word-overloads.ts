import { after, type ArgumentContext, type Suggestions } from "../api/commands/argument-type.js";
import type { PluginCommand } from "../api/commands/plugin-command.js";
import { lastWordStart } from "../api/commands/reader.js";
import {
  SHOW_USAGE,
  type CommandContext,
  type Overload,
  type ReadStep,
} from "../api/commands/syntax.js";
import { onlineNames } from "./arguments/players.js";
import { splitWords, words } from "./arguments/text.js";
import type { CommandOwner } from "./entry.js";
import { stepsTo } from "./parser.js";
import { parseManifestUsage } from "./usage-string.js";

/** The overloads of a command whose executor takes plain words, as in Bukkit. */
export class WordOverloads {
  /** Takes any line. */
  readonly untyped: Overload;

  constructor(
    private readonly command: PluginCommand,
    private readonly owner: () => CommandOwner,
  ) {
    const type = words.suggests((context, partial) => this.#complete(context, partial));
    this.untyped = {
      steps: [{ name: "args", type, optional: true, guards: [] }],
      guards: [],
      description: null,
      run: (context) => this.#execute(context, (context.args.args as string[] | undefined) ?? []),
    };
  }

  /** One overload for each of the manifest's `usages`. Throws if one is wrong. */
  typed(): Overload[] {
    const { name, usages } = this.command;
    return usages.map((usage) => ({
      steps: parseManifestUsage(usage, name),
      guards: [],
      description: null,
      run: (context, last) => this.#execute(context, stepsTo(last).map(textOf)),
    }));
  }

  get hasOwnExecutor(): boolean {
    return this.command.executor !== null || this.command.execute !== undefined;
  }

  get hasExecutor(): boolean {
    return this.hasOwnExecutor || this.owner().onCommand !== undefined;
  }

  #execute({ sender, label }: CommandContext, args: string[]): unknown {
    const { command } = this;
    if (!this.hasExecutor) return SHOW_USAGE;
    const handled =
      command.execute && !command.executor
        ? command.execute(sender, label, args)
        : (command.executor ?? this.owner()).onCommand?.(sender, command, label, args);
    return after(handled, (result) => (result === false ? SHOW_USAGE : undefined));
  }

  async #complete(context: ArgumentContext, partial: string): Promise<Suggestions> {
    const { command } = this;
    const { sender, label } = context;
    const start = lastWordStart(partial);
    const args = [...splitWords(partial.slice(0, start)), partial.slice(start)];
    const completer = [command.tabCompleter, command.executor as CommandOwner | null].find(
      (candidate) => candidate?.onTabComplete,
    );
    const found = await (command.tabComplete && !completer
      ? command.tabComplete(sender, label, args)
      : (completer ?? this.owner()).onTabComplete?.(sender, command, label, args));
    const before = partial.slice(0, start);
    return [...(found ?? onlineNames(context))].map((each) =>
      typeof each === "object" ? { ...each, text: before + each.text } : before + each,
    );
  }
}

function textOf({ value, line, start, end }: ReadStep): string {
  return typeof value === "string" ? value : line.slice(start, end).trimEnd();
}
