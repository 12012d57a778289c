export { Args, type ArgumentValue } from "./args.js";
export {
  ArgumentType,
  type ArgumentContext,
  type ArgumentDefinition,
  type DefaultedArgumentType,
  type Suggester,
  type Suggestions,
} from "../api/commands/argument-type.js";
export type { NumberRange } from "./arguments/numbers.js";
export type { ChosenColor } from "./arguments/values.js";
export {
  command,
  CommandBuilder,
  type BuiltCommand,
  type WithArgument,
} from "../api/commands/builder.js";
export { CommandMap } from "../api/commands/command-map.js";
export { Command, type DecoratedCommandOptions } from "./decorator.js";
export { CommandError } from "../api/commands/errors.js";
export { UnknownCommandEvent } from "./events.js";
export type { Requirement } from "../api/commands/guard.js";
export {
  PluginCommand,
  type CommandExecutor,
  type PluginCommandOptions,
  type TabCompleter,
  type UsageLine,
} from "../api/commands/plugin-command.js";
export type { ArgumentReader } from "../api/commands/reader.js";
export type { CommandResult } from "../api/commands/result.js";
export { announceAction, SilentSender } from "./senders.js";
export type { CommandContext, CommandOptions } from "../api/commands/syntax.js";
export type { NamedTypes } from "./usage-string.js";
export type { ArgumentShape, Completions, Suggestion } from "../api/commands/completions.js";
