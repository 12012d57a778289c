import type { AccountDirectory } from "../accounts.js";
import type { CommandSender } from "../command-sender.js";
import type { Server } from "../server.js";
import type { ArgumentShape, Suggestion } from "./completions.js";
import { CommandError, Forbidden, Mismatch } from "./errors.js";
import type { ArgumentReader } from "./reader.js";
import type { ReadStep } from "./syntax.js";

/** What an argument type knows while it reads. */
export interface ArgumentContext {
  readonly sender: CommandSender;
  readonly server: Server;
  /** The label that was typed, in lower case. */
  readonly label: string;
  /** The arguments before this one, by name. One of an async type may still be a promise. */
  readonly args: Readonly<Record<string, unknown>>;
  /** @internal */
  readonly accounts: AccountDirectory;
  /** @internal Whether the command is the server's own. */
  readonly isBuiltIn?: boolean;
  /** @internal While suggesting: the line, where the argument starts, and the step before it. */
  readonly typed?: {
    readonly line: string;
    readonly start: number;
    readonly last: ReadStep | null;
  };
}

/** Candidates for an argument. Those that do not start with what is typed are dropped for you. */
export type Suggestions = Iterable<string | Suggestion>;

/** Finds candidates for an argument, of which `partial` has been typed. */
export type Suggester = (
  context: ArgumentContext,
  partial: string,
) => Suggestions | Promise<Suggestions>;

/** What makes an argument type. */
export interface ArgumentDefinition<T> {
  /** Ends the sentence "Expected …", as in "a whole number". */
  readonly expected: string;
  /**
   * Takes the argument from the reader, before any `await`. To refuse it, call `reader.refuse()` or
   * throw a `CommandError`. It also runs for completions, so it must change nothing.
   */
  parse(reader: ArgumentReader, context: ArgumentContext): T | Promise<T>;
  /**
   * Offers completions. It runs while the sender types, so keep it quick, and offer only what they
   * may know of.
   */
  readonly suggest?: Suggester;
  /** How Java Edition reads it while it is typed. One word by default. */
  readonly shape?: ArgumentShape;
  /** The class of the values, such as `Number`, to check a decorated method's parameter against. */
  readonly valueType?: unknown;
  /** @internal It takes any text, so every other type is tried first. */
  readonly loose?: boolean;
  /** @internal Shown in usage lines in place of the name. */
  readonly choices?: readonly string[];
  /** @internal */
  readonly fallback?: (context: ArgumentContext) => T | Promise<T>;
}

/** An argument type that has a default, so its argument may be left out and is never undefined. */
export type DefaultedArgumentType<T> = ArgumentType<T> & { readonly hasDefault: true };

/** Turns typed text into a value. It is immutable: each method returns a new type. */
export class ArgumentType<T> {
  /** @internal */
  readonly definition: ArgumentDefinition<T>;

  /** Makes a type of your own. `Args` has the built-in ones. */
  constructor(definition: ArgumentDefinition<T>) {
    this.definition = definition;
  }

  /** Whether the argument may be left out. */
  get hasDefault(): boolean {
    return this.definition.fallback !== undefined;
  }

  /** @internal */
  get shape(): ArgumentShape {
    return this.definition.shape ?? { kind: "word" };
  }

  /** Converts the value, and any default set before. `convert` may throw a `CommandError`. */
  map<U>(convert: (value: T, context: ArgumentContext) => U | Promise<U>): ArgumentType<U> {
    const { definition } = this;
    const { fallback } = definition;
    return new ArgumentType<U>({
      ...definition,
      valueType: undefined,
      loose: false,
      parse: (reader, context) =>
        after(definition.parse(reader, context), (value) => convert(value, context)),
      fallback:
        fallback && ((context) => after(fallback(context), (value) => convert(value, context))),
    });
  }

  /** Refuses the typed values that fail `test`, with `message` if one is given. */
  filter(
    test: (value: T, context: ArgumentContext) => boolean | Promise<boolean>,
    message?: string | ((value: T) => string),
  ): ArgumentType<T> {
    const check = (value: T, context: ArgumentContext): T | Promise<T> =>
      after(test(value, context), (passed) => {
        if (passed) return value;
        const reason = typeof message === "function" ? message(value) : message;
        throw new CommandError(reason ?? "That value is not allowed here.");
      });
    return this.#with({
      loose: false,
      parse: (reader, context) =>
        after(this.definition.parse(reader, context), (value) => check(value, context)),
    });
  }

  /** Lets the argument be left out, and gives `value` then. */
  default(value: T): DefaultedArgumentType<T> {
    return this.defaultFrom(() => value);
  }

  /** Like `default`, with a value made for each use. `make` may throw a `CommandError`. */
  defaultFrom(make: (context: ArgumentContext) => T | Promise<T>): DefaultedArgumentType<T> {
    return this.#with({ fallback: make }) as DefaultedArgumentType<T>;
  }

  /** Replaces the message for text that is refused. A function gets the text as typed. */
  error(message: string | ((input: string) => string)): ArgumentType<T> {
    return this.#with({
      parse: (reader, context) => {
        const replace = (error: unknown): never => {
          if (!(error instanceof CommandError) || error instanceof Forbidden) throw error;
          throw new CustomMismatch(typeof message === "function" ? message : () => message);
        };
        try {
          const value = this.definition.parse(reader, context);
          return value instanceof Promise ? value.catch(replace) : value;
        } catch (error) {
          return replace(error);
        }
      },
    });
  }

  /** Replaces the suggestions with a list, or a function that may be async. */
  suggests(source: readonly (string | Suggestion)[] | Suggester): ArgumentType<T> {
    return this.#with({ suggest: typeof source === "function" ? source : () => source });
  }

  #with(changes: Partial<ArgumentDefinition<T>>): ArgumentType<T> {
    return new ArgumentType({ ...this.definition, ...changes });
  }
}

/** A mismatch whose message its author writes from the typed text. */
export class CustomMismatch extends Mismatch {
  constructor(readonly describe: (input: string) => string) {
    super();
  }
}

/** Continues at once with a plain value, and later with a promise. */
export function after<T, U>(
  value: T | Promise<T>,
  next: (value: T) => U | Promise<U>,
): U | Promise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Marks a promise as handled: whoever asked for it may turn to another overload and never await it. */
export function abandonable<T>(value: T): T {
  if (value instanceof Promise) value.catch(() => {});
  return value;
}
