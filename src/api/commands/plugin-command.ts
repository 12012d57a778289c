import { checkOptions } from "../check-options.js";
import type { CommandSender } from "../command-sender.js";
import { Color } from "../text.js";
import type { Suggestions } from "./argument-type.js";
import { guardsOf, refusal, type Guard } from "./guard.js";
import { aliasList, checkRestrictions } from "./options.js";
import { normalizeWord } from "./syntax.js";

/** Runs a command from its words. Returning false shows the sender the usage. */
export interface CommandExecutor {
  /**
   * `args` are the words after the label. The sender's permission has been checked. Throw a
   * `CommandError` to refuse with a message.
   */
  onCommand(
    sender: CommandSender,
    command: PluginCommand,
    label: string,
    args: string[],
  ): boolean | void | Promise<boolean | void>;
}

/** Suggests the last of `args`, which is empty after a space. Null suggests the players' names. */
export interface TabCompleter {
  /** It runs while the sender types, so it must change nothing. */
  onTabComplete(
    sender: CommandSender,
    command: PluginCommand,
    label: string,
    args: string[],
  ): Suggestions | null | Promise<Suggestions | null>;
}

/** One way to call a command. */
export interface UsageLine {
  /** Such as `/pay <target> <amount> [note]`. */
  readonly usage: string;
  /** What its method or builder says of it. */
  readonly description: string | null;
}

/** What `plugin.yml` says of a command. */
export interface PluginCommandOptions {
  readonly description?: string | null;
  /** Shown when the executor returns false. `<command>` stands for the label that was typed. */
  readonly usage?: string | null;
  /** Typed usages, such as `/pay <target: player> <amount: int>`. Other lines are refused. */
  readonly usages?: readonly string[];
  /** More labels for the command, without slashes. */
  readonly aliases?: readonly string[];
  /** Covers the whole command. Of several nodes joined by `;`, any will do. */
  readonly permission?: string | null;
  /** Shown to a sender who lacks the permission. `<permission>` stands for the node. */
  readonly permissionMessage?: string | null;
}

/** What the server knows of a command once it is registered. */
interface Registration {
  readonly source: { readonly name: string };
  usageFor(sender: CommandSender, label: string): UsageLine[];
  /** Null if the sender may run some form of the command. */
  whyRefused(sender: CommandSender): Guard | null;
  changed(): void;
}

/**
 * A command, of any style. Get one with `getCommand`, or extend this class, write `execute`, and
 * pass it to `registerCommands`. Changes take effect at once.
 */
export class PluginCommand {
  /** The primary label, in lower case. */
  readonly name: string;
  /** @internal */
  entry: Registration | null = null;
  #options: PluginCommandOptions = {};
  #executor: CommandExecutor | null = null;
  #completer: TabCompleter | null = null;

  constructor(name: string, options?: PluginCommandOptions);
  /** The order of Bukkit's and PocketMine's `Command`. */
  constructor(
    name: string,
    description: string,
    usage?: string | null,
    aliases?: readonly string[],
  );
  constructor(
    name: string,
    options: PluginCommandOptions | string = {},
    usage?: string | null,
    aliases?: readonly string[],
  ) {
    this.name = normalizeWord(name, "a command's name");
    if (typeof options !== "string") checkOptions.pluginCommand(options, `/${this.name}`);
    this.configure(
      typeof options === "string" ? { description: options, usage, aliases } : options,
    );
  }

  /** A subclass's executor. Returning false shows the sender the usage. */
  execute?(
    sender: CommandSender,
    label: string,
    args: string[],
  ): boolean | void | Promise<boolean | void>;

  /** A subclass's suggestions for the last of `args`. Null suggests the players' names. */
  tabComplete?(
    sender: CommandSender,
    label: string,
    args: string[],
  ): Suggestions | null | Promise<Suggestions | null>;

  /** The name of the plugin that registered it, `Pailkit` for a built-in, or null if none has. */
  get owner(): string | null {
    return this.entry?.source.name ?? null;
  }

  /** What help says of it. */
  get description(): string {
    return this.#options.description ?? "";
  }

  set description(description: string) {
    this.configure({ description });
  }

  /** The usage text that was given, if any. `usageFor` also knows the typed overloads. */
  get usage(): string | null {
    return this.#options.usage || null;
  }

  set usage(usage: string | null) {
    this.configure({ usage });
  }

  /** Its other labels, in lower case. Another command may hold some of them. */
  get aliases(): readonly string[] {
    return this.#options.aliases ?? [];
  }

  set aliases(aliases: readonly string[]) {
    this.configure({ aliases });
  }

  /** The permission that covers the whole command. A method or builder may have its own. */
  get permission(): string | null {
    return this.#options.permission || null;
  }

  set permission(permission: string | null) {
    this.configure({ permission });
  }

  /** What a sender without `permission` is told, if not the usual. */
  get permissionMessage(): string | null {
    return this.#options.permissionMessage ?? null;
  }

  set permissionMessage(permissionMessage: string | null) {
    this.configure({ permissionMessage });
  }

  /** What `setExecutor` was given. */
  get executor(): CommandExecutor | null {
    return this.#executor;
  }

  /** What `setTabCompleter` was given. */
  get tabCompleter(): TabCompleter | null {
    return this.#completer;
  }

  /** Runs the command, in place of the plugin's `onCommand`. It also completes, if it can. */
  setExecutor(executor: CommandExecutor | CommandExecutor["onCommand"] | null): this {
    const next = typeof executor === "function" ? { onCommand: executor } : executor;
    if (next !== null && typeof next?.onCommand !== "function") {
      throw new TypeError(`The executor of /${this.name} needs an onCommand method.`);
    }
    this.#executor = next;
    return this.configure({});
  }

  /** Completes the command, in place of the executor's or the plugin's `onTabComplete`. */
  setTabCompleter(completer: TabCompleter | TabCompleter["onTabComplete"] | null): this {
    this.#completer = typeof completer === "function" ? { onTabComplete: completer } : completer;
    return this.configure({});
  }

  /** Sets what help says of it. */
  setDescription(description: string): this {
    return this.configure({ description });
  }

  /** Sets the usage text. `<command>` stands for the label that was typed. */
  setUsage(usage: string): this {
    return this.configure({ usage });
  }

  /** Replaces the aliases. */
  setAliases(aliases: readonly string[]): this {
    return this.configure({ aliases });
  }

  /** Sets the permission that covers the whole command. */
  setPermission(permission: string | null): this {
    return this.configure({ permission });
  }

  /** Sets what a sender without the permission is told. `<permission>` stands for the node. */
  setPermissionMessage(permissionMessage: string | null): this {
    return this.configure({ permissionMessage });
  }

  /** The usage lines of the overloads that `sender` may run. */
  usageFor(sender: CommandSender, label: string = this.name): UsageLine[] {
    return this.entry?.usageFor(sender, label) ?? [];
  }

  /** Whether the sender may run any form of the command. If not, they are told. */
  testPermission(sender: CommandSender): boolean {
    const guard = this.#refusal(sender);
    if (guard?.message) sender.sendMessage(Color.RED + guard.message);
    return guard === null;
  }

  /** Whether the sender may run any form of the command. */
  testPermissionSilent(sender: CommandSender): boolean {
    return this.#refusal(sender) === null;
  }

  /** @internal */
  get usages(): readonly string[] {
    return this.#options.usages ?? [];
  }

  /** @internal */
  get guards(): Guard[] {
    const { permission, permissionMessage } = this;
    return guardsOf({
      permission: permission ?? "",
      permissionMessage: permissionMessage ?? undefined,
    });
  }

  /** @internal */
  configure(changes: PluginCommandOptions): this {
    checkRestrictions(changes);
    const options = { ...this.#options, ...changes };
    const aliases = new Set(
      aliasList(options.aliases).map((alias) => normalizeWord(alias, "an alias")),
    );
    aliases.delete(this.name);
    this.#options = { ...options, aliases: [...aliases] };
    this.entry?.changed();
    return this;
  }

  /** @internal Fills in what this command leaves unsaid from another of its name. */
  inherit(other: PluginCommand): void {
    this.configure({
      description: this.description || other.description,
      usage: this.usage ?? other.usage,
      usages: this.usages.length > 0 ? this.usages : other.usages,
      aliases: [...this.aliases, ...other.aliases],
      permission: this.permission ?? other.permission,
      permissionMessage: this.permissionMessage ?? other.permissionMessage,
    });
  }

  #refusal(sender: CommandSender): Guard | null {
    return this.entry ? this.entry.whyRefused(sender) : refusal(this.guards, sender, null);
  }
}
