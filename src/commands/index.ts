export { Args, type ArgumentValue } from "./args.js";
export {
  ArgumentType,
  type ArgumentContext,
  type ArgumentDefinition,
  type DefaultedArgumentType,
  type Suggester,
  type Suggestions,
} from "./argument-type.js";
export type { NumberRange } from "./arguments/numbers.js";
export type { ChosenColor } from "./arguments/values.js";
export { command, CommandBuilder, type BuiltCommand, type WithArgument } from "./builder.js";
export { CommandMap } from "./command-map.js";
export { Command, type DecoratedCommandOptions } from "./decorator.js";
export { CommandError } from "./errors.js";
export { UnknownCommandEvent } from "./events.js";
export type { Requirement } from "./guard.js";
export {
  PluginCommand,
  type CommandExecutor,
  type PluginCommandOptions,
  type TabCompleter,
  type UsageLine,
} from "./plugin-command.js";
export type { ArgumentReader } from "./reader.js";
export type { CommandResult } from "./result.js";
export { announceAction, SilentSender } from "./senders.js";
export type { CommandContext, CommandOptions } from "./syntax.js";
export type { NamedTypes } from "./usage-string.js";
export type { ArgumentShape, Completions, Suggestion } from "./view.js";
