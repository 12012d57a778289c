import { networkOf } from "../../../server/addresses.js";
import { digest, sameSecret } from "../secrets.js";
import { Refusal } from "./http.js";
import { randomSecret } from "./secret.js";

const FAILURES_ALLOWED = 5;
const FAILURE_MS = 60_000;
const REMEMBERED_ADDRESSES = 10_000;
const SESSION_MS = 12 * 3_600_000;
const SESSIONS = 100;

/** One login to the admin page. */
export interface AdminSession {
  /** Aborted when it logs out or expires. */
  readonly ended: AbortSignal;
  end(): void;
}

/** Trades the secret for session tokens, and throttles those who guess. Sessions end with the process. */
export class AdminLogins {
  readonly #secret: string;
  /** By the digest of their token, so that a look-up's timing tells nothing about a token. */
  readonly #sessions = new Map<string, AdminSession>();
  readonly #failures = new Map<string, number[]>();

  constructor(secret: string) {
    this.#secret = secret;
  }

  /** A new session's token, or null for a wrong secret. While throttled, it tries no secret at all. */
  logIn(secret: string, address: string): string | null {
    const now = Date.now();
    const network = networkOf(address);
    const failures = (this.#failures.get(network) ?? []).filter((time) => now - time < FAILURE_MS);
    if (failures.length >= FAILURES_ALLOWED) {
      const seconds = String(Math.ceil((failures[0]! + FAILURE_MS - now) / 1000));
      throw new Refusal(429, `Too many failed logins. Try again in ${seconds} s.`, {
        "Retry-After": seconds,
      });
    }
    if (sameSecret(secret, this.#secret)) return this.#open();
    this.#failures.delete(network);
    this.#failures.set(network, [...failures, now]);
    if (this.#failures.size > REMEMBERED_ADDRESSES)
      this.#failures.delete(this.#failures.keys().next().value!);
    return null;
  }

  find(token: string): AdminSession | null {
    return this.#sessions.get(digest(token).toString("hex")) ?? null;
  }

  endAll(): void {
    for (const session of this.#sessions.values()) session.end();
  }

  #open(): string {
    const token = randomSecret();
    const key = digest(token).toString("hex");
    const life = new AbortController();
    const end = (): void => {
      clearTimeout(expiry);
      this.#sessions.delete(key);
      life.abort();
    };
    const expiry = setTimeout(end, SESSION_MS).unref();
    this.#sessions.set(key, { ended: life.signal, end });
    if (this.#sessions.size > SESSIONS) this.#sessions.values().next().value!.end();
    return token;
  }
}
