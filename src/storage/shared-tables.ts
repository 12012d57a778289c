import { assertJson } from "../common/json.js";
import type { SharedTable } from "./contracts.js";
import type { Entries } from "./entries.js";
import type { Operations } from "./operations.js";
import type { Statement } from "./sql/sql.js";

const PREFIX = "table:";

/** The rows of one table, as this server last read them. */
class Mirror {
  readonly rows = new Map<string, unknown>();
  readonly listeners: ((key: string) => void)[] = [];

  put(key: string, text: string | null): void {
    if ((JSON.stringify(this.rows.get(key)) ?? null) === text) return;
    if (text === null) this.rows.delete(key);
    else this.rows.set(key, JSON.parse(text));
    for (const listener of this.listeners) listener(key);
  }
}

/** The server's own small tables, mirrored in memory. */
export class SharedTables {
  /** Makes the statements that tell other servers of a changed row. */
  announce: (space: string, key: string) => Statement[] = () => [];
  readonly #mirrors = new Map<string, Mirror>();
  /** Reads take turns, so that an older one never lands after a newer one. */
  #reading: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly entries: Entries,
    private readonly operations: Operations,
  ) {}

  table<T>(name: string): SharedTable<T> {
    const space = PREFIX + name;
    const mirror = this.#mirror(space);
    const rows = mirror.rows as Map<string, T>;
    return {
      get: (key) => rows.get(key),
      entries: () => rows.entries(),
      update: (key, change) => this.operations.track(this.#update(space, key, change)),
      onChange: (listener) => void mirror.listeners.push(listener),
    };
  }

  /** Reads one row again. */
  refresh(space: string, key: string): Promise<void> {
    return this.#read(async () => {
      this.#mirror(space).put(key, await this.entries.in(space).get(key));
    });
  }

  /** Reads every table again. */
  reload(): Promise<void> {
    return this.#read(async () => {
      const gone = new Map(
        [...this.#mirrors].map(([space, { rows }]) => [space, new Set(rows.keys())]),
      );
      for (const { space, key, value } of await this.entries.all(PREFIX)) {
        gone.get(space)?.delete(key);
        this.#mirror(space).put(key, value);
      }
      for (const [space, keys] of gone) for (const key of keys) this.#mirror(space).put(key, null);
    });
  }

  async #update<T>(
    space: string,
    key: string,
    change: (row: T | undefined) => T | undefined,
  ): Promise<void> {
    await this.entries.transaction(
      space,
      async (draft) => {
        const text = await draft.get(key);
        const row = change(text === null ? undefined : (JSON.parse(text) as T));
        if (row !== undefined) assertJson(row, key);
        await draft.set(key, row === undefined ? null : JSON.stringify(row));
      },
      this.announce(space, key),
    );
    await this.refresh(space, key);
  }

  #read(work: () => Promise<void>): Promise<void> {
    const done = this.#reading.then(work);
    this.#reading = done.catch(() => {});
    return done;
  }

  #mirror(space: string): Mirror {
    let mirror = this.#mirrors.get(space);
    if (!mirror) this.#mirrors.set(space, (mirror = new Mirror()));
    return mirror;
  }
}
