import type { CommandSender } from "../command-sender.js";
import type { Server } from "../server.js";
import type { ArgumentType } from "./argument-type.js";
import type { Guard, Requirement } from "./guard.js";

/** What describes a decorated or built command. Its requirement covers that method or builder only. */
export interface CommandOptions extends Requirement {
  /** Shown in help and completions. */
  readonly description?: string;
  /** Other labels for the command's first word. */
  readonly aliases?: readonly string[];
  /** Takes the labels from whichever command has them, until this plugin is disabled. */
  readonly override?: boolean;
}

/** What the executor of a built command gets. */
export interface CommandContext<Arguments = object, Sender = CommandSender> {
  readonly sender: Sender;
  /** The parsed arguments, by name. Those of async types have been awaited. */
  readonly args: Arguments;
  /** The label that was typed, in lower case: the name, an alias, or either with its prefix. */
  readonly label: string;
  readonly server: Server;
}

/** One literal or argument of an overload. */
export interface Step {
  readonly name: string;
  /** Null for a literal. */
  readonly type: ArgumentType<unknown> | null;
  readonly optional: boolean;
  readonly guards: readonly Guard[];
}

/** One step of a line that has been read, linked to the steps before it. */
export interface ReadStep {
  readonly value: unknown;
  readonly line: string;
  readonly start: number;
  readonly end: number;
  readonly previous: ReadStep | null;
}

/** One way to call a command. All three styles come down to these. */
export interface Overload {
  readonly steps: readonly Step[];
  readonly guards: readonly Guard[];
  readonly description: string | null;
  /** It runs for the lines that start with its steps and fit no other overload. */
  readonly isDefault?: boolean;
  /** The line does not end here, but goes on as it would after this many of the steps. */
  readonly loopsTo?: number;
  /** A result of `SHOW_USAGE` means that the line was wrong. */
  readonly run: (
    context: CommandContext<Record<string, unknown>>,
    last: ReadStep | null,
  ) => unknown;
}

/** Overloads for one label, ready to register. */
export interface CommandDefinition {
  readonly name: string;
  readonly options: CommandOptions;
  readonly overloads: readonly Overload[];
  /** Something that the author should hear of at registration. */
  readonly warning?: string;
}

export const SHOW_USAGE = Symbol("show usage");

/** Checks a label or literal, and returns it in lower case. */
export function normalizeWord(word: string, what: string): string {
  if (typeof word !== "string" || !/^\S+$/.test(word)) {
    throw new TypeError(`${JSON.stringify(word)} cannot be ${what}: it must be one word.`);
  }
  return word.toLowerCase();
}

/** Adds a step, or throws if no line could ever reach it. */
export function appendStep(steps: readonly Step[], step: Step): Step[] {
  const last = steps.at(-1);
  if (step.type && !/^\p{L}[\p{L}\p{N}_-]*$/u.test(step.name)) {
    throw new TypeError(`"${step.name}" cannot name an argument: use letters, digits, _ and -.`);
  }
  if (step.type && steps.some(({ name, type }) => type && name === step.name)) {
    throw new TypeError(`Two arguments are named "${step.name}".`);
  }
  if (last?.type?.shape.kind === "greedy") {
    throw new TypeError(
      `"${last.name}" takes the rest of the line, so "${step.name}" cannot follow.`,
    );
  }
  if (last?.optional && !step.optional) {
    throw new TypeError(
      `"${step.name}" is required, so it cannot follow the optional "${last.name}".`,
    );
  }
  return [...steps, step];
}

function formatStep({ name, type, optional }: Step): string {
  if (!type) return name;
  const choices = type.definition.choices ?? [];
  const shown = choices.length > 0 && choices.length <= 5 ? `${name}: ${choices.join("|")}` : name;
  return optional ? `[${shown}]` : `<${shown}>`;
}

export function formatUsage(label: string, steps: readonly Step[]): string {
  return [`/${label}`, ...steps.map(formatStep)].join(" ");
}
