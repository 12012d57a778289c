import { createRequire } from "node:module";
import { check } from "./bytes.js";
import { LISTS } from "./facts/26.1.js";
import * as from26_1 from "./facts/26.2.js";
import * as from26_2 from "./facts/26.3.js";
import type { Data } from "./nbt.js";

export const PROTOCOLS = [775, 776, 777] as const;
export type Protocol = (typeof PROTOCOLS)[number];

const FILES = {
  block: "blocks",
  item: "items",
  entity_type: "entities",
  particle_type: "particles",
};
export type List = keyof typeof LISTS | keyof typeof FILES;

const COLORS = `white orange magenta light_blue yellow lime pink gray light_gray cyan purple blue
  brown green red black`.split(/\s+/);

/** `*_wool` stands for the sixteen colours in their order. */
export const words = (text: string) =>
  (text.match(/\S+/g) ?? []).flatMap((word) =>
    word.startsWith("*") ? COLORS.map((color) => color + word.slice(1)) : word,
  );

/** `a > b c` puts b and c after a (`^` is the start), moving them if they exist. `- d` removes d. */
function edit(list: string[], edits = "") {
  const steps = edits.split(";").map(words);
  const placed = new Set(steps.flatMap((step) => step.slice(step[0] === "-" ? 1 : 2)));
  const edited = list.filter((name) => !placed.has(name));
  for (const [after, sign, ...names] of steps) {
    if (sign === ">") edited.splice(edited.indexOf(after) + 1, 0, ...names);
  }
  return edited;
}

export const dataOf26_1 = (file: string): Data =>
  createRequire(import.meta.url)(`minecraft-data/minecraft-data/data/pc/26.1/${file}.json`);

type Properties = [name: string, values: string[]][];

/** What a client of one version has built in: the names of its ids, and its data pack's keys. */
export class Version {
  readonly #lists = new Map<List, string[]>();
  #states: string[] | undefined;

  constructor(
    readonly protocol: Protocol,
    /** As the game names its data pack. */
    readonly release: string,
    private readonly before?: Version,
    private readonly changes?: typeof from26_1 | typeof from26_2,
  ) {}

  list(list: List): string[] {
    if (!this.#lists.has(list)) {
      const first = () =>
        list in FILES ? dataOf26_1(FILES[list]).map(({ name }) => name) : words(LISTS[list]);
      const { before, changes } = this;
      this.#lists.set(list, before ? edit(before.list(list), changes!.EDITS[list]) : first());
    }
    return this.#lists.get(list)!;
  }

  name(list: List, id: number) {
    const name = this.list(list)[id];
    check(name, `${this.release} has no ${list} ${id}`);
    return name;
  }

  id(list: List, name: string) {
    const id = this.list(list).indexOf(name);
    if (id < 0) throw new Error(`${this.release} has no ${list} "${name}"`);
    return id;
  }

  /** Each block state by its id, as `oak_log[axis=y]`, with the properties in alphabetical order. */
  get states(): string[] {
    return (this.#states ??= this.list("block").flatMap((block) => {
      let states: string[][] = [[]];
      for (const [name, values] of this.#properties(block)) {
        states = states.flatMap((state) => values.map((value) => [...state, `${name}=${value}`]));
      }
      return states.map((state) => (state.length ? `${block}[${state}]` : block));
    }));
  }

  state(id: number) {
    check(this.states[id], `${this.release} has no block state ${id}`);
    return this.states[id];
  }

  /** The keys in the game's own data pack, for each registry that a server sends. */
  get pack(): Record<string, string[]> {
    if (!this.before) {
      const registries = Object.entries<Data>(dataOf26_1("loginPacket").dimensionCodec);
      const bare = (key: string) => key.replace("minecraft:", "");
      return Object.fromEntries(
        registries.map(([id, { entries }]) => [bare(id), entries.map(({ key }) => bare(key))]),
      );
    }
    const { pack } = this.before;
    for (const [id, keys] of Object.entries(this.changes!.PACK)) {
      pack[id] = [...(pack[id] ?? []), ...words(keys)];
    }
    return pack;
  }

  #properties(block: string): Properties {
    if (!this.before) return propertiesOf26_1().get(block) ?? propertiesByKind(block);
    const stated = this.changes!.STATES[block];
    if (!stated?.includes("=")) return this.before.#properties(stated ?? block);
    return words(stated).map((word) => [word.split("=")[0], word.split("=")[1].split(",")]);
  }
}

let known: Map<string, Properties> | undefined;
const propertiesOf26_1 = () =>
  (known ??= new Map(
    dataOf26_1("blocks").map(({ name, states }: Data) => [
      name,
      states.map((state: Data) => [state.name, state.values ?? ["true", "false"]]),
    ]),
  ));

/** A newer `poplar_wall_sign` has the states of `oak_wall_sign`, and `sulfur_wall` those of a wall. */
function propertiesByKind(block: string): Properties {
  const kind = /^(?:\w+_)?poplar_(\w+)$|_(stairs|slab|wall)$/.exec(block);
  if (!kind || block.startsWith("potted_")) return [];
  return propertiesOf26_1().get(kind[1] ? `oak_${kind[1]}` : `cobblestone_${kind[2]}`)!;
}

const v775 = new Version(775, "26.1.2");
const v776 = new Version(776, "26.2", v775, from26_1);
const v777 = new Version(777, "26.3", v776, from26_2);
export const VERSIONS: Record<Protocol, Version> = { 775: v775, 776: v776, 777: v777 };
