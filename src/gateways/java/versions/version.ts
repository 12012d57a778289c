import { Block } from "../../../minecraft/blocks/block.js";
import { BLOCK_TYPES, type BlockType } from "../../../minecraft/blocks/types.js";
import { ALL_CHANGES } from "./all.js";
import { BUILT_IN, ENTITY_DATA, ENTITY_DATA_KEYS, REGISTRIES } from "./base.generated.js";
import {
  applyChange,
  words,
  type BuiltInList,
  type Layout,
  type PacketList,
  type VersionChanges,
} from "./changes.js";
import { BASE_LISTS, BASE_PACKETS } from "./v26-1.js";

/** A list in which packets refer to a name by its place. */
export type IdList = BuiltInList | PacketList | keyof typeof REGISTRIES;

const BASE: Readonly<Record<string, string>> = {
  ...BUILT_IN,
  ...BASE_LISTS,
  ...BASE_PACKETS,
  ...REGISTRIES,
};

/** One protocol of the game: its layouts and its numbers. Each table is worked out when first used. */
export class JavaVersion {
  readonly protocol: number;
  /** Its first release, such as `26.3`. */
  readonly name: string;
  readonly layout: Layout;

  readonly #lists = new Map<string, { names: readonly string[]; ids: Map<string, number> }>();
  readonly #entityData = new Map<string, readonly string[]>();
  readonly #stateIds = new Map<Block, number>();
  #firstStateIds: Map<string, number> | undefined;
  #stateCount = 0;

  /** `history` ends with this version. */
  constructor(readonly history: readonly VersionChanges[]) {
    ({ protocol: this.protocol, name: this.name } = history.at(-1)!);
    this.layout = Object.assign({}, ...history.map(({ layout }) => layout)) as Layout;
  }

  /**
   * Each release names the game's own data pack after itself. A client passes over a name that it does
   * not know, so these include patches that are yet to come.
   */
  get packNames(): string[] {
    return [this.name, ...Array.from({ length: 9 }, (_, patch) => `${this.name}.${patch + 1}`)];
  }

  /** The names of the registries that a server sends. */
  get registries(): IdList[] {
    const all = [REGISTRIES, ...this.history.map(({ registries }) => registries ?? {})];
    return [...new Set(all.flatMap(Object.keys))] as IdList[];
  }

  /** The width of a block's number in a section that has too many kinds for a palette. */
  get stateBits(): number {
    this.#numberStates();
    return Math.ceil(Math.log2(this.#stateCount));
  }

  names(list: IdList): readonly string[] {
    return this.#list(list).names;
  }

  has(list: IdList, name: string): boolean {
    return this.#list(list).ids.has(name);
  }

  /** The number of a name, or else of its stand-in. Throws if the version has neither. */
  id(list: IdList, name: string): number {
    const { ids } = this.#list(list);
    return ids.get(name) ?? ids.get(this.standIn(list, name))!;
  }

  /** The name itself if this version has it, or else that of the older thing which it is like. */
  standIn(list: IdList, name: string): string {
    if (this.has(list, name)) return name;
    const older = likeOf(list, name);
    if (older === undefined) throw new RangeError(`Minecraft ${this.name} has no ${list} ${name}.`);
    return this.standIn(list, older);
  }

  /** The number of a block, or of its stand-in with the states that they have in common. */
  stateId(block: Block): number {
    let id = this.#stateIds.get(block);
    if (id !== undefined) return id;
    const plain = Block.of(this.standIn("block", block.type));
    const { type, kind } = plain;
    const shared = kind.states.filter(({ name, values }) => values.includes(block.states[name]!));
    const shown = plain.with(
      Object.fromEntries(shared.map(({ name }) => [name, block.states[name]!])),
    );
    id = this.#numberStates().get(type)! + shown.stateId - kind.firstStateId;
    this.#stateIds.set(block, id);
    return id;
  }

  /** The names of the metadata of an entity type that this version has, by index. */
  entityData(type: string): readonly string[] {
    let keys = this.#entityData.get(type);
    if (!keys) this.#entityData.set(type, (keys = entityDataOf(type, this.history)));
    return keys;
  }

  #list(list: IdList): { names: readonly string[]; ids: Map<string, number> } {
    let found = this.#lists.get(list);
    if (found) return found;
    const names = this.history.reduce<readonly string[]>(
      (before, { lists, registries }) => [
        ...applyChange(before, lists?.[list as BuiltInList]),
        ...words(registries?.[list] ?? ""),
      ],
      words(BASE[list] ?? ""),
    );
    found = { names, ids: new Map(names.map((name, id) => [name, id])) };
    this.#lists.set(list, found);
    return found;
  }

  /** A block has the same states in every version, so only where they start differs. */
  #numberStates(): Map<string, number> {
    if (this.#firstStateIds) return this.#firstStateIds;
    const firsts = (this.#firstStateIds = new Map<string, number>());
    for (const name of this.names("block")) {
      firsts.set(name, this.#stateCount);
      this.#stateCount += countStates(BLOCK_TYPES.get(name)!);
    }
    return firsts;
  }
}

/** Oldest first. */
export const VERSIONS: readonly JavaVersion[] = ALL_CHANGES.map(
  (_, index) => new JavaVersion(ALL_CHANGES.slice(0, index + 1)),
);
export const OLDEST = VERSIONS[0]!;
export const NEWEST = VERSIONS.at(-1)!;

/** Such as `26.1 to 26.3`. */
export const VERSION_RANGE = `${OLDEST.name} to ${NEWEST.name}`;

export function findVersion(protocol: number): JavaVersion | undefined {
  return VERSIONS.find((version) => version.protocol === protocol);
}

function likeOf(list: string, name: string): string | undefined {
  for (const { like = {} } of ALL_CHANGES as readonly VersionChanges[]) {
    const key = [`${list}/${name}`, name].find((key) => Object.hasOwn(like, key));
    if (key) return like[key];
  }
  return undefined;
}

function countStates({ states }: BlockType): number {
  return states.reduce((count, { values }) => count * values.length, 1);
}

function entityDataOf(type: string, history: readonly VersionChanges[]): readonly string[] {
  const changes = history.at(-1);
  if (changes) {
    const older = entityDataOf(changes.like?.[type] ?? type, history.slice(0, -1));
    return applyChange(older, changes.entityData?.[type]);
  }
  const keys = words(ENTITY_DATA_KEYS);
  const row = ENTITY_DATA.split("\n").find((line) => line.startsWith(`${type} `))!;
  return row
    .split(" ")
    .slice(1)
    .map((index) => keys[Number(index)]!);
}
