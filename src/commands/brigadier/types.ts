import {
  StringReader,
  SuggestionsBuilder,
  type ArgumentCommandNode,
  type ArgumentType as BrigadierType,
  type NumberArgumentType,
  type StringArgumentType,
} from "brigadier-ts";
import { ArgumentType, type Suggester } from "../../api/commands/argument-type.js";
import { CommandError } from "../../api/commands/errors.js";
import type { LineReader } from "../../api/commands/reader.js";
import type { CommandSender } from "../../api/command-sender.js";
import { Args } from "../args.js";
import { asCommandError, contextOf, inputStart, isA, type BrigadierNode } from "./contexts.js";

type Argument = ArgumentCommandNode<CommandSender, unknown>;

const STRINGS = {
  single_word: Args.word,
  quotable_phrase: Args.string,
  greedy_phrase: Args.message,
};

/** By command and node. Overloads share a node of the server's tree only if they share its type. */
const converted = new WeakMap<BrigadierNode, Map<Argument, ArgumentType<unknown>>>();

/** A node's type, as the server's. Brigadier's own code still reads and suggests. */
export function argumentTypeOf(node: Argument, top: BrigadierNode): ArgumentType<unknown> {
  const known = converted.get(top) ?? new Map<Argument, ArgumentType<unknown>>();
  if (!known.has(node)) converted.set(top, known.set(node, convert(node, top)));
  return known.get(node)!;
}

function convert(node: Argument, top: BrigadierNode): ArgumentType<unknown> {
  const type = node.getType();
  if (typeof type?.parse !== "function") {
    throw new TypeError(
      `The argument "${node.getName()}" needs a type of brigadier-ts, such as word() or new IntegerArgumentType().`,
    );
  }
  const like = lookalikeOf(type)?.definition;
  const suggest: Suggester = async ({ sender, typed }) => {
    const { line, start, last } = typed!;
    const context = contextOf(top, sender, line, last).getLastChild();
    const from = start - inputStart(line);
    const found = await type.listSuggestions(
      context,
      new SuggestionsBuilder(context.getInput(), from),
    );
    return found.getList().map((each) => ({
      text: context.getInput().slice(from, each.getRange().getStart()) + each.getText(),
      ...(each.getTooltip() && { tooltip: each.getTooltip() }),
    }));
  };
  return new ArgumentType({
    expected: like?.expected ?? `a valid ${node.getName()}`,
    shape: like?.shape,
    loose: like?.loose,
    suggest: overridesSuggestions(type) ? suggest : undefined,
    parse(given) {
      const reader = given as LineReader;
      const own = new StringReader(reader.getString());
      own.setCursor(reader.getCursor());
      try {
        const value = type.parse(own);
        reader.setCursor(own.getCursor());
        return value;
      } catch (error) {
        // Brigadier takes any error for a refusal. A TypeError and its like are bugs, and are logged.
        const isPlain = error instanceof Error && error.constructor === Error;
        throw isPlain ? new CommandError(error.message) : asCommandError(error);
      }
    },
  });
}

/** The server's type that a Java client reads in the same way. */
function lookalikeOf(type: BrigadierType<unknown>): ArgumentType<unknown> | null {
  if (isA(type, "BoolArgumentType")) return Args.bool();
  if (isA(type, "StringArgumentType")) return STRINGS[(type as StringArgumentType).getType()]();
  if (!isA(type, "NumberArgumentType")) return null;
  const number = type as NumberArgumentType;
  const [min, max] = [number.getMinimum(), number.getMaximum()];
  if (isA(type, "LongArgumentType")) return Args.long({ min, max });
  const isWhole = isA(type, "IntegerArgumentType");
  const limit = isWhole ? 2 ** 31 - 1 : Infinity;
  const range = { ...(min > -limit && { min }), ...(max < limit && { max }) };
  return isWhole ? Args.int(range) : Args.float(range);
}

/** Otherwise a Java client would ask the server at every key, for nothing. */
function overridesSuggestions(type: object): boolean {
  let owner: object | null = type;
  while (owner && !Object.hasOwn(owner, "listSuggestions"))
    owner = Object.getPrototypeOf(owner) as object | null;
  return owner !== null && owner.constructor.name !== "ArgumentType";
}
