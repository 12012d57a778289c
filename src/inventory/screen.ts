/** What fills a player's screen: a menu, or their forms. */
export interface Occupant {
  /** Ends it, telling its plugin why. It must call `Screen.release` first. */
  evict(reason: "replaced" | "quit", successor: Occupant | null): void;
}

/**
 * A client shows one menu or one form at a time. This decides which, also when the code that hears
 * of one closing opens another.
 */
export class Screen {
  #occupant: Occupant | null = null;
  #state: "joining" | "online" | "left" = "joining";
  #replacing = false;
  #waiting: (() => void)[] | null = null;

  get online(): boolean {
    return this.#state === "online";
  }

  /** Whether something may be shown now. */
  get available(): boolean {
    return this.online && !this.#replacing;
  }

  get isOccupied(): boolean {
    return this.#occupant !== null;
  }

  get isHeld(): boolean {
    return this.#waiting !== null;
  }

  start(): void {
    if (this.#state === "joining") this.#state = "online";
  }

  leave(): void {
    this.#state = "left";
    this.#occupant?.evict("quit", null);
  }

  /** Evicts whatever else is showing. False if the screen cannot be had. */
  claim(occupant: Occupant): boolean {
    if (!this.available) return false;
    const previous = this.#occupant;
    if (previous && previous !== occupant)
      this.replacing(() => previous.evict("replaced", occupant));
    if (this.online) this.#occupant = occupant;
    return this.online;
  }

  release(occupant: Occupant): void {
    if (this.#occupant === occupant) this.#occupant = null;
  }

  /**
   * Runs code that hears of being replaced, and refuses whatever it tries to show. Otherwise a menu
   * that goes back to its parent on close could never open a child.
   */
  replacing(tell: () => void): void {
    const outer = this.#replacing;
    this.#replacing = true;
    try {
      tell();
    } finally {
      this.#replacing = outer;
    }
  }

  /**
   * Keeps the screen as it is during `click`, so that a verdict is carried out before a close. What
   * had to wait also waits for `finish`, since a close listener could undo what that is to pay for.
   */
  hold<T>(click: () => T, finish: (result: T) => void): void {
    const waiting: (() => void)[] = (this.#waiting = []);
    try {
      const result = click();
      if (waiting.length === 0) this.#waiting = null;
      finish(result);
    } finally {
      this.#waiting = null;
      for (const change of waiting) change();
    }
  }

  /** Runs `close` at once, even in a click, and refuses whatever its listeners try to show. */
  interrupt(close: () => void): void {
    const waiting = this.#waiting;
    this.#waiting = null;
    try {
      this.replacing(close);
    } finally {
      this.#waiting = waiting;
    }
  }

  /** Changes the screen now, or as soon as the current click is over. */
  change(change: () => void): void {
    if (this.#waiting) this.#waiting.push(change);
    else change();
  }
}
