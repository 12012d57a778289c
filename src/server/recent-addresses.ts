import type { Player } from "../api/player.js";

/** How long after a player's leaving `ban-ip` still knows their address. */
export const ADDRESS_KEPT_MS = 3_600_000;
const MOST_KEPT = 10_000;
const SWEEP_MS = 60_000;

/** The addresses of the players who have just left. They are kept in memory alone. */
export class RecentAddresses {
  /** By lower-case name, oldest first. */
  readonly #left = new Map<string, { readonly address: string; readonly at: number }>();
  #sweeper: NodeJS.Timeout | undefined;

  add({ name, address }: Player): void {
    this.#left.delete(name.toLowerCase());
    this.#left.set(name.toLowerCase(), { address, at: Date.now() });
    this.#sweeper ??= setInterval(() => this.#forget(), SWEEP_MS).unref();
    this.#forget();
  }

  get(name: string): string | null {
    this.#forget();
    return this.#left.get(name.toLowerCase())?.address ?? null;
  }

  close(): void {
    clearInterval(this.#sweeper);
  }

  #forget(): void {
    for (const [name, { at }] of this.#left) {
      if (this.#left.size <= MOST_KEPT && Date.now() - at < ADDRESS_KEPT_MS) return;
      this.#left.delete(name);
    }
  }
}
