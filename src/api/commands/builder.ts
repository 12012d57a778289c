import type { CommandSender } from "../command-sender.js";
import type { Player } from "../player.js";
import { ArgumentType, type DefaultedArgumentType } from "./argument-type.js";
import { guardsOf, PLAYERS_ONLY, type Guard, type Requirement } from "./guard.js";
import {
  appendStep,
  normalizeWord,
  type CommandContext,
  type CommandDefinition,
  type CommandOptions,
  type Overload,
  type Step,
} from "./syntax.js";

/** `Arguments` with one more. */
export type WithArgument<Arguments, Name extends string, T> = {
  readonly [Key in keyof Arguments | Name]: Key extends keyof Arguments ? Arguments[Key] : T;
};

/** A built command whose arguments no longer matter, as `registerCommands` takes it. */
export type BuiltCommand = Pick<CommandBuilder, "name" | "options">;

interface State extends CommandDefinition {
  readonly steps: readonly Step[];
  readonly guards: readonly Guard[];
  readonly description: string | null;
  /** Whether every step and guard so far leads to an executor. */
  readonly finished: boolean;
}

/** Builds a command step by step. It is immutable, so one builder can start several overloads. */
export class CommandBuilder<Arguments = object, Sender extends CommandSender = CommandSender> {
  readonly #state: State;

  /** @internal */
  constructor(state: State) {
    this.#state = state;
  }

  /** The command's primary label. */
  get name(): string {
    return this.#state.name;
  }

  /** What `command()` was given. */
  get options(): CommandOptions {
    return this.#state.options;
  }

  /** Adds a fixed word, which may be typed in any case. */
  literal(word: string, requirement: Requirement = {}): CommandBuilder<Arguments, Sender> {
    const name = normalizeWord(word, "a literal");
    return this.#step({ name, type: null, optional: false, guards: guardsOf(requirement) });
  }

  /** Adds an argument. It is required unless its type has a default. */
  argument<Name extends string, T>(
    name: Name,
    type: ArgumentType<T>,
    requirement: Requirement = {},
  ): CommandBuilder<WithArgument<Arguments, Name, T>, Sender> {
    const optional = checked(name, type).hasDefault;
    return this.#step({ name, type, optional, guards: guardsOf(requirement) });
  }

  /** Adds an argument that may be left out. `requirement` applies only when it is typed. */
  optional<Name extends string, T>(
    name: Name,
    type: DefaultedArgumentType<T>,
  ): CommandBuilder<WithArgument<Arguments, Name, T>, Sender>;
  /** Adds an argument that is `fallback` when left out. `requirement` applies only when it is typed. */
  optional<Name extends string, T, Fallback extends NoInfer<T> | null | undefined = undefined>(
    name: Name,
    type: ArgumentType<T>,
    fallback?: Fallback,
    requirement?: Requirement,
  ): CommandBuilder<WithArgument<Arguments, Name, T | Fallback>, Sender>;
  optional(
    name: string,
    type: ArgumentType<unknown>,
    fallback?: unknown,
    requirement: Requirement = {},
  ): unknown {
    checked(name, type);
    if (fallback !== undefined) type = type.default(fallback);
    return this.#step({ name, type, optional: true, guards: guardsOf(requirement) });
  }

  /** Puts a permission or a condition on the executors that follow. `message` tells the refused. */
  requires(
    test: string | ((sender: CommandSender) => boolean),
    message?: string,
  ): CommandBuilder<Arguments, Sender> {
    const requirement = typeof test === "string" ? { permission: test } : { condition: test };
    return this.#guard(guardsOf({ ...requirement, permissionMessage: message }));
  }

  /** Keeps the executors that follow for players, and types their `sender` so. */
  playersOnly(): CommandBuilder<Arguments, Player> {
    return this.#guard([PLAYERS_ONLY]);
  }

  /** Describes the executors that follow, for help. */
  describe(description: string): CommandBuilder<Arguments, Sender> {
    return new CommandBuilder({ ...this.#state, description, finished: false });
  }

  /** Lets the command end here. More steps may follow, for a longer overload. It may be async. */
  executes(
    executor: (context: CommandContext<Arguments, Sender>) => unknown,
  ): CommandBuilder<Arguments, Sender> {
    return this.#end(executor, false);
  }

  /** Runs, in place of an error, for a line that has the steps so far and fits no overload. */
  defaultExecutor(
    executor: (context: CommandContext<Arguments, Sender>) => unknown,
  ): CommandBuilder<Arguments, Sender> {
    return this.#end(executor, true);
  }

  /** Adds the overloads that `build` makes from here, and stays here. */
  overload(
    build: (builder: CommandBuilder<Arguments, Sender>) => BuiltCommand,
  ): CommandBuilder<Arguments, Sender> {
    const branch: unknown = build(this);
    if (!(branch instanceof CommandBuilder)) {
      throw new TypeError(`A branch of /${this.name} must return its builder.`);
    }
    const { overloads } = branch.definition;
    return new CommandBuilder({ ...this.#state, overloads, finished: true });
  }

  /** Adds the overloads that `build` makes after the literal `word`, and stays here. */
  subcommand(
    word: string,
    build: (builder: CommandBuilder<Arguments, Sender>) => BuiltCommand,
  ): CommandBuilder<Arguments, Sender> {
    return this.overload((builder) => build(builder.literal(word)));
  }

  /** @internal */
  get definition(): CommandDefinition {
    if (!this.#state.finished) {
      throw new TypeError(
        `/${this.name} does not end in executes(). Steps and requirements apply to the executors after them.`,
      );
    }
    return this.#state;
  }

  #step<Next>(step: Step): CommandBuilder<Next, Sender> {
    const steps = appendStep(this.#state.steps, step);
    return new CommandBuilder({ ...this.#state, steps, finished: false });
  }

  #guard<Next extends CommandSender>(added: Guard[]): CommandBuilder<Arguments, Next> {
    const guards = [...this.#state.guards, ...added];
    return new CommandBuilder({ ...this.#state, guards, finished: false });
  }

  #end(
    executor: (context: never) => unknown,
    isDefault: boolean,
  ): CommandBuilder<Arguments, Sender> {
    const { steps, guards, description } = this.#state;
    const run: Overload["run"] = (context) => executor(context as never);
    const overloads = [...this.#state.overloads, { steps, guards, description, isDefault, run }];
    return new CommandBuilder({ ...this.#state, overloads, finished: true });
  }
}

function checked<T>(name: string, type: ArgumentType<T>): ArgumentType<T> {
  if (type instanceof ArgumentType) return type;
  throw new TypeError(`The argument "${name}" needs a type, such as Args.word().`);
}

/** Starts a command. Pass the finished builder to `registerCommands`. */
export function command(name: string, options: CommandOptions = {}): CommandBuilder {
  return new CommandBuilder({
    name: normalizeWord(name, "a command's name"),
    options,
    overloads: [],
    steps: [],
    guards: guardsOf(options),
    description: options.description ?? null,
    finished: false,
  });
}
