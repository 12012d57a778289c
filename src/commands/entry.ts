import { refusal, type Guard } from "../api/commands/guard.js";
import type {
  CommandExecutor,
  PluginCommand,
  TabCompleter,
  UsageLine,
} from "../api/commands/plugin-command.js";
import { formatUsage, type Overload, type Step } from "../api/commands/syntax.js";
import type { CommandSender } from "../api/command-sender.js";
import type { Scope } from "../common/scope.js";
import type { Meter } from "../common/usage.js";
import { buildTree, type LiteralNode, type Path } from "./tree.js";
import { WordOverloads } from "./word-overloads.js";

/** A plugin, as the default executor and completer of its commands. */
export type CommandOwner = Partial<CommandExecutor & TabCompleter>;

/** Whose commands they are. */
export interface CommandSource {
  readonly name: string;
  /** Only for the built-ins: the names that a plugin takes by overriding alone. */
  readonly reserved?: ReadonlySet<string>;
  /** Only for the built-ins: hears of each line that is about to run. */
  audit?(name: string, sender: CommandSender, line: string): void;
}

/** A registered command: the overloads of every style that one plugin gave one name. */
export class CommandEntry {
  /** `plugin:name`, which is the same after a reload. */
  readonly id: string;
  readonly prefix: string;
  readonly meter: Meter;
  /** Whether it takes its labels from other commands. */
  overrides = false;
  /** Whether the manifest or `getCommand` named it, which makes `onCommand` its executor. */
  isDeclared = false;
  /** The objects whose overloads it has, so that registering one again changes nothing. */
  origins = new WeakSet<object>();
  readonly #words: WordOverloads;
  #typed: readonly Overload[] = [];
  #fromUsages: readonly Overload[] = [];
  #root: LiteralNode | null = null;

  constructor(
    readonly scope: Scope,
    readonly source: CommandSource,
    readonly command: PluginCommand,
    owner: () => CommandOwner,
    private readonly onChange: (entry: CommandEntry) => void,
  ) {
    this.prefix = `${source.name.toLowerCase().replace(/\s+/g, "_")}:`;
    this.id = this.prefix + command.name;
    this.#words = new WordOverloads(command, owner);
    this.meter = scope.meter("command", `/${command.name}`);
  }

  get root(): LiteralNode {
    const { command, scope } = this;
    return (this.#root ??= buildTree(command.name, this.#overloads(), command.guards, scope));
  }

  get typed(): readonly Overload[] {
    return this.#typed;
  }

  /** Whether no code at all would run for it. */
  get isIdle(): boolean {
    return this.#typed.length === 0 && !this.#words.hasExecutor;
  }

  add(overloads: readonly Overload[]): void {
    const all = [...this.#typed];
    for (const overload of overloads) {
      if (all.some((other) => isTwin(overload, other))) {
        throw new Error(`${formatUsage(this.command.name, overload.steps)} is registered twice.`);
      }
      all.push(overload);
    }
    this.#typed = all;
  }

  changed(): void {
    this.#fromUsages = this.#words.typed();
    this.#root = null;
    this.onChange(this);
  }

  /** The usage of the overloads that `sender` may run, of all paths or only of some. */
  whyRefused(sender: CommandSender): Guard | null {
    const { junction } = this.root;
    return junction.isOpenTo(sender) ? null : junction.whyRefused(junction.through, sender);
  }

  usageFor(
    sender: CommandSender,
    label: string,
    paths: readonly Path[] = this.root.junction.through,
  ): UsageLine[] {
    const longest = new Map<Overload, number>();
    for (const { overload, length, guards } of paths) {
      if (overload.isDefault || refusal(guards, sender, this.scope)) continue;
      longest.set(overload, Math.max(length, longest.get(overload) ?? 0));
    }
    const lines = new Map<string, UsageLine>();
    for (const [overload, length] of longest) {
      const more = overload.loopsTo === undefined ? "" : " ...";
      const usages =
        overload === this.#words.untyped
          ? this.#writtenUsage(label)
          : [formatUsage(label, overload.steps.slice(0, length)) + more];
      for (const usage of usages) lines.set(usage, { usage, description: overload.description });
    }
    return [...lines.values()];
  }

  #writtenUsage(label: string): string[] {
    const text = (this.command.usage ?? "/<command>").replaceAll("<command>", () => label);
    return text.split("\n").flatMap((line) => line.trim().replace(/^usage:\s*/i, "") || []);
  }

  #overloads(): Overload[] {
    const typed = [...this.#typed, ...this.#fromUsages];
    if (typed.length === 0) return [this.#words.untyped];
    if (this.#fromUsages.length > 0) return typed;
    // A plugin's onCommand may be there for its other commands, so it gets no line that was meant
    // for a typed overload: only what is left beside subcommands.
    const onlySubcommands = typed.every(({ steps }) => steps[0]?.type === null);
    const takesWords =
      this.#words.hasOwnExecutor || (this.isDeclared && onlySubcommands && this.#words.hasExecutor);
    return takesWords ? [...typed, this.#words.untyped] : typed;
  }
}

/** Whether two overloads take the same lines from the same senders, so that one could never run. */
function isTwin(a: Overload, b: Overload): boolean {
  const isSameGuard = (x: Guard, y: Guard): boolean =>
    x === y || (x.permission !== null && x.permission === y.permission);
  const isSameStep = (x: Step, y: Step): boolean =>
    x.type === y.type &&
    (x.type ? x.optional === y.optional : x.name === y.name) &&
    pairUp(x.guards, y.guards, isSameGuard);
  return (
    Boolean(a.isDefault) === Boolean(b.isDefault) &&
    a.loopsTo === b.loopsTo &&
    pairUp(a.guards, b.guards, isSameGuard) &&
    pairUp(a.steps, b.steps, isSameStep)
  );
}

function pairUp<T>(a: readonly T[], b: readonly T[], isSame: (x: T, y: T) => boolean): boolean {
  return a.length === b.length && a.every((each, index) => isSame(each, b[index]!));
}
