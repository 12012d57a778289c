import { Storage, type KeyValueStore } from "../api/storage/storage.js";
import { assertJson, type JsonValue } from "../common/json.js";
import type { Entries, EntryAccess } from "./entries.js";
import type { Run } from "./operations.js";

/** A plugin's space, with values as JSON. */
export class PluginStorage extends Storage {
  readonly #access: EntryAccess;

  constructor(
    private readonly entries: Entries,
    private readonly space: string,
    private readonly run: Run,
  ) {
    super();
    this.#access = entries.in(space);
  }

  get<T = JsonValue>(key: string, fallback: T | null = null): Promise<T | null> {
    return this.run(() => read(this.#access, key, fallback));
  }

  set(key: string, value: unknown): Promise<void> {
    return this.run(() => this.#access.set(key, stringify(key, value)));
  }

  delete(key: string): Promise<void> {
    return this.run(() => this.#access.set(key, null));
  }

  keys(prefix = ""): Promise<string[]> {
    return this.run(() => this.#access.keys(prefix));
  }

  transaction<T>(work: (tx: KeyValueStore) => T | Promise<T>): Promise<T> {
    return this.run(() =>
      this.entries.transaction(this.space, (draft) =>
        // A bad value throws at once, so it ends the transaction even if `set` is not awaited.
        work({
          get: <V>(key: string, fallback: V | null = null) => read(draft, key, fallback),
          set: (key, value) => draft.set(key, stringify(key, value)),
          delete: (key) => draft.set(key, null),
          keys: (prefix = "") => draft.keys(prefix),
        }),
      ),
    );
  }
}

async function read<T>(access: EntryAccess, key: string, fallback: T): Promise<T> {
  const text = await access.get(key);
  return text === null ? fallback : (JSON.parse(text) as T);
}

function stringify(key: string, value: unknown): string {
  assertJson(value, `storage[${JSON.stringify(key)}]`);
  return JSON.stringify(value);
}
