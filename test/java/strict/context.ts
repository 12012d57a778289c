import { check, type Reader } from "./bytes.js";
import type { Data } from "./nbt.js";
import type { Registries } from "./registries.js";
import type { Version } from "./version.js";

/** What a packet's layout and numbers depend on: the version, and the registries that were sent. */
export class Context {
  constructor(
    readonly version: Version,
    readonly registries: Registries,
  ) {}

  get protocol() {
    return this.version.protocol;
  }

  size(registry: string) {
    return this.registries.get(`minecraft:${registry}`)?.length ?? 0;
  }

  /** The name of an entry that the server sent, without `minecraft:`. */
  key(registry: string, id: number) {
    const entry = this.registries.get(`minecraft:${registry}`)?.[id];
    check(entry, `the server sent no ${registry} ${id}`);
    return entry.key.replace("minecraft:", "");
  }
}

/** Readers of packets, under the game's names for them. */
export type Layouts = Record<string, (r: Reader, c: Context) => Data>;
