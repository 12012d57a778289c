import { signal } from "@preact/signals";

/** The latest few of some notices, each of which goes away by itself. */
export class TimedList<T> {
  readonly entries = signal<readonly { readonly key: number; readonly value: T }[]>([]);
  #nextKey = 0;

  constructor(private readonly capacity: number) {}

  add(value: T, milliseconds: number): void {
    const key = this.#nextKey++;
    this.entries.value = [...this.entries.value, { key, value }].slice(-this.capacity);
    setTimeout(() => {
      this.entries.value = this.entries.value.filter((entry) => entry.key !== key);
    }, milliseconds);
  }
}
