import type { TokenBucket } from "../../common/token-bucket.js";

const OFFENCE_MS = 60_000;
const ACCOUNT_MS = 3_600_000;

/** What is remembered of one address. */
export class AddressRecord {
  /** Its open connections, with the names that they play under. */
  readonly passes = new Set<{ readonly name: string | null }>();
  offences: number[] = [];
  accounts: number[] = [];
  blockedUntil = 0;
  /** Names that were playing, and did nothing wrong, when the address was blocked. */
  readonly bystanders = new Set<string>();
  /** The message allowances of its closed connections, until they have filled up again. */
  #leftovers: TokenBucket[] = [];

  constructor(readonly network: string) {}

  get blocked(): boolean {
    return this.blockedUntil > performance.now();
  }

  keepLeftover(bucket: TokenBucket): void {
    this.#leftovers.push(bucket);
  }

  /** The emptiest allowance that a closed connection left, for the next one to go on with. */
  takeLeftover(): TokenBucket | undefined {
    const used = this.#leftovers.map((bucket) => bucket.used);
    const emptiest = used.reduce((best, each, index) => (each > used[best]! ? index : best), 0);
    return this.#leftovers.splice(emptiest, 1)[0];
  }

  /** Forgets what has expired, and tells whether anything is left. */
  expire(): boolean {
    const now = performance.now();
    this.offences = this.offences.filter((time) => now - time < OFFENCE_MS);
    this.accounts = this.accounts.filter((time) => now - time < ACCOUNT_MS);
    this.#leftovers = this.#leftovers.filter(({ used }) => used > 0);
    const kept = this.offences.length + this.accounts.length + this.#leftovers.length;
    return this.blocked || this.passes.size + kept > 0;
  }
}
