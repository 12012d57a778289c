import { nearest } from "../common/nearest.js";
import { plainId } from "../protocol/world-blocks.js";

/** The ids of one kind of thing, such as sounds. */
export class IdList<Id extends string> {
  #byKey: ReadonlyMap<string, Id> | null = null;

  constructor(
    private readonly kind: string,
    readonly ids: readonly Id[],
    /** Other names, such as Bukkit's older ones, in lower case. */
    private readonly aliases: Readonly<Record<string, Id>> = {},
  ) {}

  /** Takes any case, with or without `minecraft:`, and Bukkit's `_` for a dot. */
  find(id: string): Id | null {
    this.#byKey ??= new Map([
      ...Object.entries(this.aliases),
      ...this.ids.map((each) => [keyOf(each), each] as const),
    ]);
    return this.#byKey.get(keyOf(String(id))) ?? null;
  }

  /** Like `find`, but an unknown id throws an error that names the nearest. */
  get(id: string): Id {
    const found = this.find(id);
    if (found) return found;
    const near = nearest(keyOf(String(id)), this.#byKey!.keys());
    const hint = near === null ? "" : ` Did you mean "${this.#byKey!.get(near)}"?`;
    throw new RangeError(`Unknown ${this.kind} "${String(id)}".${hint}`);
  }
}

function keyOf(id: string): string {
  return plainId(id).replaceAll(".", "_");
}
