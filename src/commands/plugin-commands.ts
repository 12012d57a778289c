import { CommandBuilder } from "../api/commands/builder.js";
import { CommandMap } from "../api/commands/command-map.js";
import type { Completions } from "../api/commands/completions.js";
import { aliasList, optionWarnings } from "../api/commands/options.js";
import { PluginCommand, type PluginCommandOptions } from "../api/commands/plugin-command.js";
import type { CommandDefinition } from "../api/commands/syntax.js";
import type { CommandSender } from "../api/command-sender.js";
import type { Scope } from "../common/scope.js";
import { brigadierCommands } from "./brigadier/definitions.js";
import { decoratedCommands } from "./decorator.js";
import { CommandEntry, type CommandOwner, type CommandSource } from "./entry.js";
import type { Labels } from "./labels.js";

/** One plugin's commands. They go with its scope. */
export class PluginCommands extends CommandMap {
  readonly #entries = new Map<string, CommandEntry>();
  #owner: CommandOwner = {};

  constructor(
    private readonly scope: Scope,
    private readonly source: CommandSource,
    private readonly labels: Labels,
    readonly complete: (sender: CommandSender, line: string) => Promise<Completions>,
  ) {
    super();
    scope.add(() => {
      for (const entry of this.#entries.values()) this.#remove(entry);
    });
  }

  /** Registers a manifest's commands, which `plugin.onCommand` runs until they get an executor. */
  declare(plugin: CommandOwner, commands: Readonly<Record<string, PluginCommandOptions>>): void {
    this.#owner = plugin;
    for (const [name, options] of Object.entries(commands)) {
      this.#adopt(new PluginCommand(name, options), true);
    }
    for (const entry of this.#entries.values()) entry.changed();
  }

  /** Warns of each of these commands that nothing runs. Call it once the plugin is enabled. */
  warnOfIdle(names: readonly string[]): void {
    for (const name of names) {
      if (!this.#entries.get(name.toLowerCase())?.isIdle) continue;
      this.scope.logger.warn(
        `/${name} is in plugin.yml, but nothing runs it. Write a method with @Command("${name}"), give the plugin an onCommand, or call this.getCommand("${name}").setExecutor(…).`,
      );
    }
  }

  /** Registers a builder, a Brigadier tree, a `PluginCommand` or decorated methods. Returns how many. */
  register(source: object): number {
    this.scope.assertOpen();
    const definitions =
      source instanceof CommandBuilder
        ? [source.definition]
        : (brigadierCommands(source) ?? decoratedCommands(source));
    if (source instanceof PluginCommand && entryOf(source)?.scope !== this.scope)
      this.#adopt(source, false);
    const added = definitions.filter(({ name }) => !this.#entries.get(name)?.origins.has(source));
    for (const definition of added) this.#define(definition).origins.add(source);
    return definitions.length + (source instanceof PluginCommand ? 1 : 0);
  }

  /** This plugin's command with this name or alias. It is made if there is none. */
  getCommand(name: string): PluginCommand {
    const label = name.toLowerCase();
    const own = [...this.#entries.values()];
    const entry = this.#entries.get(label) ?? own.find((e) => e.command.aliases.includes(label));
    return (entry ?? this.#adopt(new PluginCommand(name), true)).command;
  }

  find(label: string): PluginCommand | null {
    const { holders } = this.labels;
    const typed = label.toLowerCase();
    return (holders.get(typed) ?? holders.get(typed.replace(/^\//, "")))?.command ?? null;
  }

  list(sender?: CommandSender): PluginCommand[] {
    return [...new Set(this.labels.holders.values())]
      .filter(({ root }) => !sender || root.canUse(sender))
      .map(({ command }) => command)
      .sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
  }

  labelsOf(command: PluginCommand): string[] {
    const entry = entryOf(command);
    return entry ? this.labels.of(entry) : [];
  }

  unregister(command: string | PluginCommand): boolean {
    this.scope.assertOpen();
    const entry = entryOf(typeof command === "string" ? this.find(command) : command);
    if (!entry) return false;
    if (entry.scope === this.scope) this.#remove(entry);
    else this.scope.add(this.labels.hide(entry.id));
    return true;
  }

  override(name: string): PluginCommand {
    const label = name.toLowerCase();
    const entry = this.#entries.get(label) ?? this.#create(new PluginCommand(name));
    entry.overrides = true;
    entry.isDeclared ||= entry.typed.length === 0;
    entry.changed();
    return entry.command;
  }

  #define({ name, options, overloads, warning }: CommandDefinition): CommandEntry {
    if (warning) this.scope.logger.warn(warning);
    for (const ignored of optionWarnings(name, options)) this.scope.logger.warn(ignored);
    const entry = this.#entries.get(name) ?? this.#create(new PluginCommand(name));
    const { command } = entry;
    entry.add(overloads);
    entry.overrides ||= options.override === true;
    command.configure({
      description: command.description || options.description,
      aliases: [...command.aliases, ...aliasList(options.aliases)],
    });
    return entry;
  }

  /** Registers a command object. It takes over what the plugin has already said of that name. */
  #adopt(command: PluginCommand, isDeclared: boolean): CommandEntry {
    if (command.entry)
      throw new Error(`/${command.name} is already registered by ${command.owner}.`);
    const earlier = this.#entries.get(command.name);
    if (earlier && isDeclared) {
      // A field initialiser or onLoad named it first, and may hold the object.
      earlier.isDeclared = true;
      earlier.command.inherit(command);
      return earlier;
    }
    if (earlier) {
      if (earlier.command.execute) throw new Error(`/${command.name} is registered twice.`);
      command.inherit(earlier.command);
      this.#remove(earlier);
    }
    const entry = this.#create(command);
    entry.isDeclared = isDeclared;
    if (earlier) {
      entry.overrides = earlier.overrides;
      entry.origins = earlier.origins;
      entry.add(earlier.typed);
    }
    entry.changed();
    return entry;
  }

  #create(command: PluginCommand): CommandEntry {
    this.scope.assertOpen();
    const claim = (entry: CommandEntry): void => this.labels.claim(entry);
    const entry = new CommandEntry(this.scope, this.source, command, () => this.#owner, claim);
    this.#entries.set(command.name, entry);
    return (command.entry = entry);
  }

  #remove(entry: CommandEntry): void {
    this.#entries.delete(entry.command.name);
    this.labels.release(entry);
    entry.command.entry = null;
  }
}

function entryOf(command: PluginCommand | null): CommandEntry | null {
  return command?.entry instanceof CommandEntry ? command.entry : null;
}
