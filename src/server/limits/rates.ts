import { TokenBucket, TokenBuckets } from "../../common/token-bucket.js";
import type { Limits } from "./refusals.js";

const SMALLEST_CHAT_BURST = 3;

/** The allowances that outlive a connection. Each is null if its limit is lifted. */
export class Rates {
  /** By address. */
  readonly logins: TokenBuckets | null;
  readonly pages: TokenBuckets | null;
  /** Apart from `pages`, so that a flood of those keeps no player at the address out. */
  readonly connections: TokenBuckets | null;
  /** By account. */
  readonly chat: TokenBuckets | null;
  /** By account: what its last connection left. */
  readonly messages: TokenBuckets | null;

  constructor(private readonly limits: Limits) {
    const { connectionsPerIp, loginsPerMinute, requestsPerMinute, chatPerMinute } = limits;
    this.logins = perMinute(loginsPerMinute * connectionsPerIp);
    this.pages = perMinute(requestsPerMinute * connectionsPerIp);
    this.connections = perMinute(requestsPerMinute * connectionsPerIp);
    this.chat = perMinute(chatPerMinute, Math.max(SMALLEST_CHAT_BURST, chatPerMinute / 4));
    const rate = limits.messagesPerSecond;
    this.messages = rate > 0 ? new TokenBuckets(rate, this.#messageBurst) : null;
  }

  /** A full allowance of messages, for one connection. */
  newMessageBucket(): TokenBucket | null {
    return this.messages && new TokenBucket(this.limits.messagesPerSecond, this.#messageBurst);
  }

  get #messageBurst(): number {
    return this.limits.messagesPerSecond * Math.max(1, this.limits.burstSeconds);
  }
}

function perMinute(count: number, burst = count): TokenBuckets | null {
  return count > 0 ? new TokenBuckets(count / 60, burst) : null;
}
