import type { ArgumentType } from "../api/commands/argument-type.js";
import { guardsOf, PLAYERS_ONLY, type Guard } from "../api/commands/guard.js";
import {
  appendStep,
  type CommandDefinition,
  type CommandOptions,
  type Step,
} from "../api/commands/syntax.js";
import { CommandSender, ConsoleCommandSender } from "../api/command-sender.js";
import { Player } from "../api/player.js";
import { Entity } from "../api/world/entity.js";
import { Location } from "../api/world/location.js";
import { World } from "../api/world/world.js";
import { messageOf } from "../common/errors.js";
import { isObject } from "../common/json.js";
import { MethodMarks, type MarkedMethod } from "../common/method-marks.js";
import { Block } from "../minecraft/blocks/block.js";
import { Args } from "./args.js";
import { valuesOf } from "./arguments/text.js";
import { parseUsage, type NamedTypes, type UsageToken } from "./usage-string.js";

/** What `@Command` takes beside the usage string. */
export interface DecoratedCommandOptions extends CommandOptions {
  /** Argument types of your own. A key is a type's name in the usage string, or an argument's. */
  readonly types?: NamedTypes;
  /** Whether only players may run it. By default, whether the first parameter is a `Player`. */
  readonly playersOnly?: boolean;
}

interface Mark {
  readonly usage: string;
  readonly options: DecoratedCommandOptions;
}

const marks = new MethodMarks<Mark>("@Command");

const INFERRED = new Map<unknown, () => ArgumentType<unknown>>([
  [String, Args.string],
  [Number, Args.float],
  [BigInt, Args.long],
  [Boolean, Args.bool],
  [Player, Args.player],
  [Entity, Args.entity],
  [Location, Args.position],
  [World, Args.world],
  [Block, Args.block],
]);

const CONSOLE_ONLY: Guard = {
  allows: (sender) => sender instanceof ConsoleCommandSender,
  message: "Only the console can use this command.",
  permission: null,
};

/**
 * Makes a method a command, such as `@Command("pay <target> <amount: int(1..)> [note: message]")`.
 * The method takes the sender and then each argument, in order. It may be async.
 */
export function Command(usage: string, options: DecoratedCommandOptions = {}): MethodDecorator {
  if (typeof usage !== "string") {
    throw new TypeError('@Command needs a usage string, as in @Command("spawn").');
  }
  return (prototype, key) => marks.add(prototype, key, { usage, options });
}

/** The commands of an object's decorated methods. Throws if a usage string does not fit its method. */
export function decoratedCommands(instance: object): CommandDefinition[] {
  return marks.of(instance).map((method) => {
    try {
      return define(method);
    } catch (error) {
      throw new TypeError(
        `@Command("${method.mark.usage}") does not fit ${method.label}. ${messageOf(error)}`,
      );
    }
  });
}

function define(method: MarkedMethod<Mark>): CommandDefinition {
  const { mark, label, parameterTypes, parameterChoices, call } = method;
  const { usage, options } = mark;
  const [name, ...tokens] = parseUsage(usage, options.types);
  const names = tokens.filter((token) => token.isArgument).map((token) => token.name);
  checkArity(names.length, method);

  let steps: Step[] = [];
  for (const token of tokens) {
    const index = names.indexOf(token.name) + 1;
    const reflected = parameterTypes[index];
    // An enum from another file is reflected as itself.
    const choices = parameterChoices[index] ?? (isObject(reflected) ? reflected : null);
    const type = token.isArgument ? typeOf(token, reflected, choices, options.types ?? {}) : null;
    steps = appendStep(steps, { name: token.name, type, optional: token.optional, guards: [] });
  }
  const guards = [
    ...guardsOf(options),
    ...senderGuards(options.playersOnly ? Player : parameterTypes[0]),
  ];
  const isUnclear =
    parameterTypes.length > 0 && isUnknown(parameterTypes[0]) && options.playersOnly === undefined;
  return {
    name,
    options,
    warning: isUnclear
      ? `The type of the sender of ${label} is unknown, so the console may run it too. Import Player or CommandSender without "type", or set playersOnly to true or false.`
      : undefined,
    overloads: [
      {
        steps,
        guards,
        description: options.description ?? null,
        run: ({ sender, args }) => call(sender, ...names.map((each) => args[each])),
      },
    ],
  };
}

function checkArity(wanted: number, { parameterTypes, call }: MarkedMethod<Mark>): void {
  // Plain JavaScript has no reflected types, and its `length` stops at the first default value.
  const isReflected = parameterTypes.length > 0;
  const taken = Math.max((isReflected ? parameterTypes.length : call.length) - 1, 0);
  if (taken === wanted || (taken < wanted && !isReflected && call.length > 0)) return;
  throw new TypeError(
    `The usage has ${count(wanted, "argument")}, but the method takes ${count(taken, "parameter")} after the sender.`,
  );
}

function senderGuards(reflected: unknown): Guard[] {
  if (reflected === Player) return [PLAYERS_ONLY];
  if (reflected === ConsoleCommandSender) return [CONSOLE_ONLY];
  if (reflected === CommandSender || isUnknown(reflected)) return [];
  throw new TypeError(
    `The first parameter is the sender, so its type must be CommandSender or Player, not ${nameOf(reflected)}.`,
  );
}

function typeOf(
  token: UsageToken,
  reflected: unknown,
  choices: object | null,
  types: NamedTypes,
): ArgumentType<unknown> {
  const { name } = token;
  const named = Object.hasOwn(types, name) ? types[name] : undefined;
  const type = token.type ?? named ?? (choices && valuesOf(choices)) ?? INFERRED.get(reflected)?.();
  if (!type) {
    const cause = isUnknown(reflected)
      ? 'its parameter is a union or an interface, has no annotation, or came through "import type"'
      : `no type goes with a parameter of type ${nameOf(reflected)}`;
    throw new TypeError(
      `The type of <${name}> is unknown: ${cause}. Name it, as in <${name}: word>.`,
    );
  }
  const { valueType } = type.definition;
  if (valueType && !isUnknown(reflected) && !isAssignable(valueType, reflected)) {
    throw new TypeError(
      `<${name}> gives ${nameOf(valueType)}, but its parameter is of type ${nameOf(reflected)}.`,
    );
  }
  return type;
}

function isUnknown(reflected: unknown): boolean {
  return reflected === Object || typeof reflected !== "function";
}

function isAssignable(given: unknown, wanted: unknown): boolean {
  const { prototype } = given as { prototype: unknown };
  if (given === Player && wanted === Entity) return true;
  return given === wanted || prototype instanceof (wanted as new () => unknown);
}

function nameOf(type: unknown): string {
  const { name } = type as { name: string };
  return [String, Number, Boolean, BigInt].includes(type as never) ? name.toLowerCase() : name;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
