import { ArgumentType, type ArgumentDefinition } from "../api/commands/argument-type.js";
import type { OfflinePlayer, Player } from "../api/player.js";
import type { Entity } from "../api/world/entity.js";
import type { Location } from "../api/world/location.js";
import type { World } from "../api/world/world.js";
import type { JsonValue } from "../common/json.js";
import type { Block } from "../minecraft/blocks/block.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import type { ItemType } from "../minecraft/items/item-types.js";
import { duration, float, int, long, type NumberRange } from "./arguments/numbers.js";
import { offlinePlayer, player, players } from "./arguments/players.js";
import { group, repeat } from "./arguments/sequences.js";
import { enumeration, message, string, word, words } from "./arguments/text.js";
import { bool, color, json, namespacedId, uuid, type ChosenColor } from "./arguments/values.js";
import {
  block,
  blockPosition,
  entities,
  entity,
  entityType,
  item,
  itemStack,
  position,
  world,
} from "./arguments/world.js";

/** The value that an argument type gives. */
export type ArgumentValue<Type> = Type extends ArgumentType<infer T> ? T : never;

/** The built-in argument types. */
export interface Args {
  /** `true` or `false`; also `yes`, `no`, `on` and `off`. */
  bool(): ArgumentType<boolean>;
  /** A whole number that a JavaScript number holds exactly. */
  int(range?: NumberRange): ArgumentType<number>;
  /** A whole number of 64 bits. */
  long(range?: NumberRange<bigint | number>): ArgumentType<bigint>;
  /** A finite decimal number. */
  float(range?: NumberRange): ArgumentType<number>;
  /** Anything up to the next space. */
  word(): ArgumentType<string>;
  /** A word, or a phrase in quotes, which may be empty. */
  string(): ArgumentType<string>;
  /** The rest of the line, as typed. */
  message(): ArgumentType<string>;
  /** The rest of the line as words. A phrase in double quotes is one word. */
  words(): ArgumentType<string[]>;
  /** One of some words, in any case. The value is the word as it is written here. */
  enum<const Choice extends string>(choices: readonly Choice[]): ArgumentType<Choice>;
  /** One of the keys of an object or a TypeScript enum, in any case. The value is that key's. */
  enum<const Choices extends Readonly<Record<string, unknown>>>(
    choices: Choices,
  ): ArgumentType<Choices[keyof Choices]>;
  /** One online player, by whole name or by a selector. */
  player(): ArgumentType<Player>;
  /** One or more online players, by a name or a selector such as `@a[distance=..10]`. */
  players(): ArgumentType<Player[]>;
  /** An account, by name or id, whether or not its player is online. */
  offlinePlayer(): ArgumentType<OfflinePlayer>;
  /** One player by name, or one entity by a selector such as `@e[type=villager,limit=1]`. */
  entity(): ArgumentType<Entity>;
  /** One or more entities, by a player's name or a selector. */
  entities(): ArgumentType<Entity[]>;
  /** Three coordinates in the sender's world. `~` counts from the sender, or the console's from the spawn. */
  position(): ArgumentType<Location>;
  /** Like `position`, in whole blocks. */
  blockPosition(): ArgumentType<Location>;
  /** A loaded world, by name. */
  world(): ArgumentType<World>;
  /** An item's id, without its namespace, as `new ItemStack` takes it. */
  item(): ArgumentType<ItemType>;
  /** One item with any components, such as `iron_sword[enchantments={sharpness:2}]`. */
  itemStack(): ArgumentType<ItemStack>;
  /** A block with any of its states, such as `oak_stairs[facing=east]`. */
  block(): ArgumentType<Block>;
  /** An entity type's id, without its namespace. */
  entityType(): ArgumentType<string>;
  /** One of the sixteen colours by name, or `#rrggbb`. */
  color(): ArgumentType<ChosenColor>;
  /** A time such as `20t`, `5s`, `1h30m`, `2d` or `1w`. The value and the range are in ticks. */
  duration(range?: NumberRange): ArgumentType<number>;
  /** A UUID with hyphens, in lower case. */
  uuid(): ArgumentType<string>;
  /** One JSON value. Spaces may stand inside its brackets and strings. */
  json(): ArgumentType<JsonValue>;
  /** `namespace:path`, in lower case. A bare path gets `defaultNamespace`, or `minecraft`. */
  namespacedId(defaultNamespace?: string): ArgumentType<string>;
  /** Several types in a row, as one object. */
  group<Fields extends Readonly<Record<string, ArgumentType<unknown>>>>(
    fields: Fields,
  ): ArgumentType<{ -readonly [Name in keyof Fields]: ArgumentValue<Fields[Name]> }>;
  /** A type again and again to the end of the line: at least once, unless `count.min` is 0. */
  repeat<T>(type: ArgumentType<T>, count?: NumberRange): ArgumentType<T[]>;
  /** A type of your own. */
  custom<T>(definition: ArgumentDefinition<T>): ArgumentType<T>;
}

/** The built-in argument types. */
export const Args: Args = {
  bool: () => bool,
  int,
  long,
  float,
  word: () => word,
  string: () => string,
  message: () => message,
  words: () => words,
  enum: enumeration as Args["enum"],
  player: () => player,
  players: () => players,
  offlinePlayer: () => offlinePlayer,
  entity: () => entity,
  entities: () => entities,
  position: () => position,
  blockPosition: () => blockPosition,
  world: () => world,
  item: () => item,
  itemStack: () => itemStack,
  block: () => block,
  entityType: () => entityType,
  color: () => color,
  duration,
  uuid: () => uuid,
  json: () => json,
  namespacedId,
  group: group as Args["group"],
  repeat,
  custom: (definition) => new ArgumentType(definition),
};
