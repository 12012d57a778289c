/** How hard a client tries to come back after losing its connection. */
export interface ReconnectOptions {
  /** How many times to try. The default is 15, which takes about a minute; `Infinity` is allowed. */
  readonly attempts?: number;
  /** Milliseconds before the first try, 250 by default. It doubles each time, with jitter. */
  readonly delay?: number;
  /** The longest wait between two tries, 8000 ms by default. */
  readonly maxDelay?: number;
}

/** Who to play as, and how to stay connected. */
export interface ConnectOptions {
  /** 3 to 16 letters, digits or underscores. Needed unless `jwt` is given. */
  readonly name?: string;
  /** The `client.token` of an earlier visit. Every login but a name's first needs it. */
  readonly token?: string | null;
  /** A JWT from the owner's site. A function is asked again at each reconnection, as JWTs expire. */
  readonly jwt?: string | (() => string | Promise<string>);
  /** The player's language, such as `en_us`. */
  readonly locale?: string;
  /** On by default. Of the kicks, only one with `retry`, as at a restart, is followed by a reconnection. */
  readonly reconnect?: boolean | ReconnectOptions;
  /** Milliseconds that each login may take, 30,000 by default. */
  readonly timeout?: number;
  /**
   * Milliseconds without a word from the server after which the connection counts as lost, 30,000 by
   * default. The server is pinged half way. 0 turns this off.
   */
  readonly silence?: number;
  /** Gives up the first login. Once that has succeeded, use `client.close()`. */
  readonly signal?: AbortSignal;
}

/** The wait before each try. The jitter keeps a restarted server's players from coming all at once. */
export function* retryDelays(reconnect: ConnectOptions["reconnect"]): Generator<number> {
  if (reconnect === false) return;
  const {
    attempts = 15,
    delay = 250,
    maxDelay = 8000,
  } = typeof reconnect === "object" ? reconnect : {};
  for (let attempt = 0; attempt < attempts; attempt++) {
    yield Math.round(Math.min(delay * 2 ** attempt, maxDelay) * (0.5 + Math.random() / 2));
  }
}
