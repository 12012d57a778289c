import type { CommandSender } from "../command-sender.js";
import type { Completions } from "./completions.js";
import type { PluginCommand } from "./plugin-command.js";

/** The server's commands, as one plugin sees them. What it changes is undone when it is disabled. */
export abstract class CommandMap {
  /** The command that a label runs, whoever registered it. */
  abstract find(label: string): PluginCommand | null;
  /** Every command by name, or those of which `sender` may run some form. */
  abstract list(sender?: CommandSender): PluginCommand[];
  /** The labels that run a command: its name and aliases where it holds them, then with a prefix. */
  abstract labelsOf(command: PluginCommand): string[];
  /** Removes the command that a label runs, with all its labels. Returns false if there is none. */
  abstract unregister(command: string | PluginCommand): boolean;
  /** Like `getCommand`, and the command takes its labels from whichever commands have them. */
  abstract override(name: string): PluginCommand;
  /** What `sender` could type at the end of a line. */
  abstract complete(sender: CommandSender, line: string): Promise<Completions>;
}
