import type { PlayerDataOptions } from "../../api/storage/player-data.js";
import { messageOf } from "../../common/errors.js";
import { assertJson, setOwn } from "../../common/json.js";
import { addMarks, fillNested, takeMarks } from "./nested-defaults.js";
import { isRecord } from "./patch.js";
import type { Stored } from "./record.js";

/** A plugin's data class: how its objects become JSON, and come back. */
export class DataType<T extends object = object> {
  readonly version: number;
  readonly unsaved: ReadonlySet<string> | null;
  /** For each object, the marks of the nested defaults that it has had. */
  readonly #marks = new WeakMap<T, readonly string[]>();

  constructor(
    /** The name of its rows. */
    readonly part: string,
    readonly shape: new () => T,
    private readonly options: PlayerDataOptions<T>,
  ) {
    this.version = options.version ?? 1;
    this.unsaved = options.unsaved?.length ? new Set(options.unsaved) : null;
    if (!Number.isInteger(this.version) || this.version < 1 || this.version >= 2 ** 31) {
      throw new RangeError(`The version of ${shape.name} must be a whole number from 1 up.`);
    }
    this.serialize(new shape());
  }

  /** A new object with the stored fields, migrated, and the defaults of the others. */
  revive({ text, version }: Stored): T {
    const data = new this.shape();
    const defaults = this.savedFields(data);
    const stored = JSON.parse(text ?? "{}") as Record<string, unknown>;
    const deleted = takeMarks(stored);
    const fields = text === null ? stored : this.#migrate(stored, version);
    for (const [field, value] of Object.entries(fields)) {
      if (value !== undefined && !this.unsaved?.has(field)) setOwn(data, field, value);
    }
    const marks = fillNested(data, defaults, deleted);
    if (marks.length > 0) this.#marks.set(data, marks);
    return data;
  }

  /** Throws, naming the field, if JSON would change one. `fields` can stand in for those of `data`. */
  serialize(data: T, fields = this.savedFields(data)): string {
    assertJson(fields, this.shape.name);
    addMarks(fields, this.#marks.get(data) ?? []);
    return JSON.stringify(fields);
  }

  store(data: T): Stored {
    return { version: this.version, text: this.serialize(data) };
  }

  savedFields(data: T): Record<string, unknown> {
    return Object.fromEntries(Object.entries(data).filter(([field]) => !this.unsaved?.has(field)));
  }

  #migrate(stored: Record<string, unknown>, from: number): object {
    const { name } = this.shape;
    if (from > this.version) {
      throw new Error(
        `This player's ${name} was saved at version ${from}, and the plugin knows only version ${this.version}. It is left as it is: run the newer plugin.`,
      );
    }
    if (from === this.version || !this.options.migrate) return stored;
    try {
      const migrated = this.options.migrate(stored, from) ?? stored;
      if (!isRecord(migrated))
        throw new TypeError("migrate must return an object or nothing, and cannot be async");
      assertJson(this.savedFields(migrated as T), name);
      return migrated;
    } catch (cause) {
      const what = `${name} from version ${from} to ${this.version}`;
      throw new Error(`Could not migrate ${what}: ${messageOf(cause)}`, { cause });
    }
  }
}
