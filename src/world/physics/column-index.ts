import { chunkKey, type Position } from "../../protocol/world.js";

/** Finds things by where they are on the map, in square columns of `size` blocks a side. */
export class ColumnIndex<T> {
  readonly #columns = new Map<number, Set<T>>();
  readonly #keys = new Map<T, number>();

  constructor(private readonly size: number) {}

  get isEmpty(): boolean {
    return this.#keys.size === 0;
  }

  /** Adds it, or moves it. */
  set(thing: T, { x, z }: Position): void {
    const key = chunkKey(Math.floor(x / this.size), Math.floor(z / this.size));
    if (this.#keys.get(thing) === key) return;
    this.delete(thing);
    this.#keys.set(thing, key);
    const column = this.#columns.get(key);
    if (column) column.add(thing);
    else this.#columns.set(key, new Set([thing]));
  }

  delete(thing: T): void {
    const key = this.#keys.get(thing);
    if (key === undefined) return;
    this.#keys.delete(thing);
    const column = this.#columns.get(key)!;
    column.delete(thing);
    if (column.size === 0) this.#columns.delete(key);
  }

  /** All that are at most `reach` from a point along x and z, and some more. */
  near(x: number, z: number, reach: number): T[] {
    const { size } = this;
    const found: T[] = [];
    for (let atX = Math.floor((x - reach) / size); atX * size <= x + reach; atX++) {
      for (let atZ = Math.floor((z - reach) / size); atZ * size <= z + reach; atZ++) {
        const column = this.#columns.get(chunkKey(atX, atZ));
        if (column) for (const thing of column) found.push(thing);
      }
    }
    return found;
  }
}
