const KEPT = 100;

/** The lines that were sent, for the up and down keys. */
export class LineHistory {
  readonly #lines: string[] = [];
  /** How many lines back the reader is. At 0 they are on the line being typed. */
  #back = 0;
  #draft = "";

  get browsing(): boolean {
    return this.#back > 0;
  }

  add(line: string): void {
    if (this.#lines.at(-1) !== line && this.#lines.push(line) > KEPT) this.#lines.shift();
    this.rewind();
  }

  rewind(): void {
    this.#back = 0;
  }

  /** The line one older (1) or newer (-1) than `current`. */
  step(direction: 1 | -1, current: string): string {
    if (this.#back === 0) this.#draft = current;
    this.#back = Math.max(0, Math.min(this.#lines.length, this.#back + direction));
    return this.#back === 0 ? this.#draft : this.#lines.at(-this.#back)!;
  }
}
