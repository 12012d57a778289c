export const TICK_MS = 50;
/** After a longer stall the lost ticks are dropped, so that the game does not fast-forward. */
const MAX_CATCH_UP_MS = 2000;

/** Calls `tick` 20 times a second. It aims at fixed instants, so lateness does not add up. */
export class Ticker {
  #timer: NodeJS.Timeout | undefined;
  #next = 0;

  constructor(
    private readonly tick: () => void,
    private readonly onSkip: (ticks: number) => void,
  ) {}

  start(): void {
    this.#next = performance.now();
    this.#arm();
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #arm(): void {
    this.#next += TICK_MS;
    const late = performance.now() - this.#next;
    if (late > MAX_CATCH_UP_MS) {
      this.#next += late;
      this.onSkip(Math.floor(late / TICK_MS));
    }
    this.#timer = setTimeout(
      () => {
        this.#arm();
        this.tick();
      },
      Math.max(0, Math.ceil(-late)),
    );
  }
}
