import {
  ArgumentType,
  type ArgumentContext,
  type Suggestions,
} from "../../api/commands/argument-type.js";
import { CommandError, quoted } from "../../api/commands/errors.js";
import { Entity } from "../../api/world/entity.js";
import { Location } from "../../api/world/location.js";
import { World } from "../../api/world/world.js";
import { messageOf } from "../../common/errors.js";
import { Block } from "../../minecraft/blocks/block.js";
import { BLOCK_TYPES } from "../../minecraft/blocks/types.js";
import { ENTITY_TYPES, entityTypeOf } from "../../minecraft/entities/types.js";
import { readGameComponents } from "../../minecraft/items/game-components.js";
import { ItemStack } from "../../minecraft/items/item-stack.js";
import { ITEM_TYPES, toItemType } from "../../minecraft/items/item-types.js";
import { SnbtReader } from "../../minecraft/snbt.js";
import { parseDecimal } from "./numbers.js";
import { findPlayers, onlineNames, onlyOne } from "./players.js";
import { lookUp, originOf, select, suggestSelectors } from "./selector.js";

const NAMESPACE = "minecraft:";

/** Far outside any world, and small enough for sums of coordinates to stay exact. */
const MAX_COORDINATE = 1e9;

function coordinates(wholeBlocks: boolean): ArgumentType<Location> {
  return new ArgumentType({
    expected: `three ${wholeBlocks ? "whole " : ""}coordinates, such as 10 64 -5 or ~ ~1 ~`,
    shape: { kind: wholeBlocks ? "block_position" : "position" },
    valueType: Location,
    parse(reader, context) {
      const origin = originOf(context);
      const next = (from: number): number => {
        const word = reader.skipSpaces() ? reader.readWord() : reader.refuse();
        const isRelative = word.startsWith("~");
        const value = isRelative ? from + parseDecimal(word.slice(1) || "0") : parseDecimal(word);
        const isWhole = isRelative || !wholeBlocks || Number.isInteger(value);
        if (!isWhole || !(Math.abs(value) <= MAX_COORDINATE)) reader.refuse();
        return wholeBlocks ? Math.floor(value) : value;
      };
      return origin.with({ x: next(origin.x), y: next(origin.y), z: next(origin.z) });
    },
    suggest(context, partial) {
      const typed = partial.match(/\S+\s+/g) ?? [];
      const { x, y, z } = originOf(context).blockPosition;
      const endings =
        typed.length < 3
          ? [
              ["~", "~", "~"],
              [x, y, z],
            ]
          : [];
      return endings.map((rest) => typed.join("") + rest.slice(typed.length).join(" "));
    },
  });
}

export const position = coordinates(false);
export const blockPosition = coordinates(true);

/** Ids are offered without their namespace, until it is typed. */
function suggestIds(ids: Iterable<string>, partial: string): Iterable<string> {
  return partial.toLowerCase().startsWith(NAMESPACE) ? [...ids].map((id) => NAMESPACE + id) : ids;
}

export const item = new ArgumentType({
  expected: "an item, such as diamond",
  shape: { kind: "item" },
  valueType: String,
  parse: (reader) => lookUp(() => toItemType(reader.readWord())),
  suggest: (_context, partial) => suggestIds(ITEM_TYPES, partial),
});

export const itemStack = new ArgumentType({
  expected: "an item, such as diamond or iron_sword[enchantments={sharpness:2}]",
  shape: { kind: "item" },
  valueType: ItemStack,
  parse(reader) {
    const text = reader.readBracketed();
    const id = /^[^[]*/.exec(text)![0];
    try {
      const components = id === text ? {} : new SnbtReader(text.slice(id.length)).readComponents();
      return new ItemStack(id, 1, readGameComponents(components));
    } catch (error) {
      throw new CommandError(messageOf(error));
    }
  },
  suggest: (_context, partial) => suggestIds(ITEM_TYPES, partial),
});

export const block = new ArgumentType({
  expected: "a block, such as stone or oak_stairs[facing=east]",
  shape: { kind: "block" },
  valueType: Block,
  parse: (reader) => lookUp(() => Block.of(reader.readBracketed().toLowerCase())),
  suggest(_context, partial) {
    const [, before, id, current] =
      /^((?:minecraft:)?(\w+)\[(?:[^\]]*,)?\s*)([^,\]]*)$/.exec(partial.toLowerCase()) ?? [];
    if (before === undefined) return suggestIds(BLOCK_TYPES.keys(), partial);
    return (BLOCK_TYPES.get(id!)?.states ?? []).flatMap(({ name, values }) => {
      if (current!.startsWith(`${name}=`))
        return values.map((value) => `${before}${name}=${value}`);
      return before.includes(`${name}=`) ? [] : [`${before}${name}=`];
    });
  },
});

export const entityType = new ArgumentType({
  expected: "an entity type, such as villager",
  shape: { kind: "id" },
  valueType: String,
  parse: (reader) => lookUp(() => entityTypeOf(reader.readWord()).id),
  suggest: (_context, partial) => suggestIds(ENTITY_TYPES.keys(), partial),
});

export const world = new ArgumentType({
  expected: "the name of a loaded world",
  valueType: World,
  parse(reader, { server }) {
    const name = reader.readWord();
    const found = server.worlds.get(name);
    if (!found) throw new CommandError(`No world named ${quoted(name)} is loaded.`);
    return found;
  },
  suggest: ({ server }) => [...server.worlds].map(({ name }) => name),
});

function findEntities(text: string, context: ArgumentContext): Entity[] {
  return text.startsWith("@") ? select(text, "entity", context) : findPlayers(text, context);
}

function suggestEntities(context: ArgumentContext, partial: string): Suggestions {
  return [...onlineNames(context), ...suggestSelectors(context, partial, "entity")];
}

export const entity = new ArgumentType({
  expected: "a player or a selector",
  shape: { kind: "entities", single: true },
  valueType: Entity,
  parse: (reader, context) => onlyOne(findEntities(reader.readBracketed(), context), "entity"),
  suggest: suggestEntities,
});

export const entities = new ArgumentType({
  expected: "a player or a selector",
  shape: { kind: "entities", single: false },
  valueType: Array,
  parse: (reader, context) => findEntities(reader.readBracketed(), context),
  suggest: suggestEntities,
});
