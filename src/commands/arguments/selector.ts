import type { ArgumentContext } from "../../api/commands/argument-type.js";
import type { Suggestion } from "../../api/commands/completions.js";
import { CommandError, Forbidden, quoted } from "../../api/commands/errors.js";
import { Player } from "../../api/player.js";
import { Entity } from "../../api/world/entity.js";
import type { Location } from "../../api/world/location.js";
import { messageOf } from "../../common/errors.js";
import { didYouMean } from "../../common/nearest.js";
import { ENTITY_TYPES, entityTypeOf } from "../../minecraft/entities/types.js";
import { stripColors } from "../../protocol/formatting.js";
import { isKnownTo } from "../senders.js";
import { parseRange } from "./numbers.js";
import { splitWords } from "./text.js";

/** What every selector but `@s` needs. */
export const SELECTOR_PERMISSION = "pailkit.command.selector";

export type Subject = "player" | "entity";

const SELECTORS = {
  "@s": "yourself",
  "@p": "the nearest player",
  "@r": "a random player",
  "@a": "every player",
  "@e": "every entity",
};
const FILTERS = ["name", "distance", "limit", "type"];
const FILTER = /\s*(\w+)\s*=((?:"(?:[^"\\]|\\.)*"|[^,"])*)(?:,|$)/y;

interface Filters {
  readonly tests: ((entity: Entity, distance: number) => boolean)[];
  limit: number | null;
}

/** What a selector such as `@a[distance=..10]` picks: at least one, and nearest first if limited. */
export function select(text: string, subject: Subject, context: ArgumentContext): Entity[] {
  const { sender } = context;
  const [, kind = "", filterText = ""] = /^(@\w)(?:\[(.*)\])?$/s.exec(text) ?? [];
  const selector = kind.toLowerCase();
  const known = selectorsFor(subject);
  if (!known.includes(selector)) {
    throw new CommandError(
      `Expected a name or one of ${known.join(", ")}, but got ${quoted(text)}.`,
    );
  }
  if (selector !== "@s" && !sender.hasPermission(SELECTOR_PERMISSION)) {
    throw new Forbidden(`You do not have permission to use ${selector}.`, SELECTOR_PERMISSION);
  }

  const filters = parseFilters(filterText);
  const origin = originOf(context);
  let found = candidatesFor(selector, context)
    .filter((entity) => isKnownTo(sender, entity))
    .map((entity) => ({ entity, order: origin.distanceTo(entity.location) }))
    .filter(({ entity, order }) => filters.tests.every((test) => test(entity, order)));
  const limit = filters.limit ?? (selector === "@p" || selector === "@r" ? 1 : null);
  if (limit !== null) {
    if (selector === "@r") for (const each of found) each.order = Math.random();
    // Entities in other worlds are all infinitely far, which subtraction cannot compare.
    found = found.sort((a, b) => (a.order === b.order ? 0 : a.order - b.order)).slice(0, limit);
  }
  if (found.length === 0) throw new CommandError(`No ${subject} matches ${quoted(text)}.`);
  return found.map(({ entity }) => entity);
}

export function suggestSelectors(
  { sender }: ArgumentContext,
  partial: string,
  subject: Subject,
): (string | Suggestion)[] {
  const mayReachOthers = sender.hasPermission(SELECTOR_PERMISSION);
  const usable = selectorsFor(subject).filter((selector) =>
    selector === "@s" ? sender instanceof Player : mayReachOthers,
  );
  const [, before, current] = /^(@\w\[(?:[^\]]*,)?\s*)([^,\]]*)$/.exec(partial) ?? [];
  if (before === undefined || !usable.includes(before.slice(0, 2))) {
    return usable.map((text) => ({ text, tooltip: SELECTORS[text as keyof typeof SELECTORS] }));
  }
  const typeFilter = /^type=!?/.exec(current!)?.[0];
  if (typeFilter) return [...ENTITY_TYPES.keys()].map((type) => before + typeFilter + type);
  const filters = FILTERS.filter((filter) => filter !== "type" || subject === "entity");
  return filters.map((filter) => `${before}${filter}=`);
}

/** Where `~` and distances count from: the sender, or else the default world's spawn. */
export function originOf({ sender, server }: ArgumentContext): Location {
  return sender instanceof Entity ? sender.location : server.defaultWorld.spawnLocation;
}

function selectorsFor(subject: Subject): string[] {
  return Object.keys(SELECTORS).filter((selector) => selector !== "@e" || subject === "entity");
}

function candidatesFor(selector: string, { sender, server }: ArgumentContext): readonly Entity[] {
  if (selector === "@e") return [...server.worlds].flatMap((world) => world.entities);
  if (selector !== "@s") return server.players;
  if (sender instanceof Player) return [sender];
  throw new CommandError("Only a player can use @s.");
}

function parseFilters(text: string): Filters {
  const filters: Filters = { tests: [], limit: null };
  const end = text.trimEnd().length;
  for (let index = 0; index < end; index = FILTER.lastIndex) {
    FILTER.lastIndex = index;
    const match = FILTER.exec(text);
    if (!match) {
      throw new CommandError(
        `Expected a filter such as limit=1, but got ${quoted(text.slice(index))}.`,
      );
    }
    const written = match[2]!.trim();
    const negated = written.startsWith("!");
    const value = splitWords(written.slice(negated ? 1 : 0)).join(" ");
    addFilter(filters, match[1]!.toLowerCase(), negated, value);
  }
  return filters;
}

function addFilter(filters: Filters, key: string, negated: boolean, value: string): void {
  const refuse = (expected: string): never => {
    const got = quoted((negated ? "!" : "") + value);
    throw new CommandError(`The filter ${key} takes ${expected}, but got ${got}.`);
  };
  if (key === "name") {
    const wanted = value.toLowerCase();
    filters.tests.push(({ name }) => (stripColors(name).toLowerCase() === wanted) !== negated);
  } else if (key === "type") {
    const { id } = lookUp(() => entityTypeOf(value));
    filters.tests.push(({ type }) => (type === id) !== negated);
  } else if (key === "limit") {
    filters.limit =
      /^[1-9]\d*$/.test(value) && !negated ? Number(value) : refuse("a number from 1");
  } else if (key === "distance") {
    const range = negated ? null : parseRange(value);
    const [min, max] = [Number(range?.min ?? 0), Number(range?.max ?? Number.MAX_VALUE)];
    if (!range || min < 0 || min > max) refuse("a range such as ..10 or 5..20");
    filters.tests.push((_entity, distance) => distance >= min && distance <= max);
  } else {
    throw new CommandError(`There is no filter ${quoted(key)}.${didYouMean(key, FILTERS)}`);
  }
}

/** Turns the `RangeError` of a look-up, which is worded for players, into a refusal. */
export function lookUp<T>(find: () => T): T {
  try {
    return find();
  } catch (error) {
    throw error instanceof RangeError ? new CommandError(messageOf(error)) : error;
  }
}
