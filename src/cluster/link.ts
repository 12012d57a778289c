import { Redis } from "ioredis";
import type { Text } from "../api/text.js";
import { messageOf, SetupError } from "../common/errors.js";
import type { Logger } from "../common/logger.js";

/** What servers tell each other. */
export type ClusterMessage =
  | { readonly type: "servers" }
  | { readonly type: "channel"; readonly channel: string; readonly json: string }
  | { readonly type: "broadcast"; readonly text: Text; readonly permission?: string }
  | { readonly type: "tell"; readonly player: string; readonly text: Text }
  | { readonly type: "kick"; readonly player: string; readonly reason?: Text };

const TIME_LIMIT_MS = 3000;

/** The connections to Redis. They come back by themselves, and nothing waits for them meanwhile. */
export class RedisLink {
  onMessage: (message: ClusterMessage) => void = () => {};
  onConnect: () => void = () => {};
  readonly #commands: Redis;
  readonly #subscriber: Redis;
  /** Publishing ignores the database number, which is what keeps two networks apart. */
  readonly #prefix: string;
  #subscribed = false;
  #state: "connecting" | "up" | "down" | "closed" = "connecting";
  #settled: (refusal?: SetupError) => void = () => {};
  /** The last warning, so that each cause of an outage is logged once. */
  #warning = "";
  readonly #database: number;

  constructor(
    url: string,
    private readonly name: string,
    private readonly logger: Logger,
  ) {
    this.#commands = new Redis(url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      autoResubscribe: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      connectTimeout: TIME_LIMIT_MS,
      commandTimeout: TIME_LIMIT_MS,
      retryStrategy: (attempt) => Math.min(attempt * 100, 1000),
    });
    this.#subscriber = this.#commands.duplicate();
    this.#database = this.#commands.options.db ?? 0;
    this.#prefix = `pailkit:${this.#database}`;
    for (const connection of [this.#commands, this.#subscriber]) {
      connection.on("error", (error) => this.#down(messageOf(error)));
      connection.on("close", () => this.#down("the connection was closed"));
      connection.on("ready", () => void this.check());
    }
    this.#subscriber.on("close", () => (this.#subscribed = false));
    this.#subscriber.on("message", (_channel: string, json: string) => this.#receive(json));
  }

  get connected(): boolean {
    return this.#state === "up";
  }

  /** Resolves once Redis has answered or has been found away. Rejects if it lacks the database. */
  open(): Promise<void> {
    // The error handlers report a failure, and ioredis keeps trying.
    for (const connection of [this.#commands, this.#subscriber])
      connection.connect().catch(() => {});
    return new Promise((resolve, reject) => {
      this.#settled = (refusal) => (refusal ? reject(refusal) : resolve());
    });
  }

  /** Finds out whether Redis answers, since a connection can die without closing. */
  async check(): Promise<void> {
    if (this.#commands.status !== "ready" || this.#subscriber.status !== "ready") return;
    try {
      if (!this.connected) {
        // ioredis goes on in database 0 if its own SELECT fails, and a full Redis still answers a ping.
        await this.#commands.select(this.#database);
        await this.#commands.set(`${this.#prefix}:probe`, "", "PX", 1000);
      }
      if (!this.#subscribed) await this.#subscriber.subscribe(this.#prefix, this.#inbox(this.name));
      this.#subscribed = true;
      await Promise.all([this.#commands.ping(), this.#subscriber.ping()]);
    } catch (error) {
      if (this.#state === "closed") return;
      this.#down(messageOf(error));
      // Redis has answered, so a new connection would not help.
      if ((error as Error).name === "ReplyError") return;
      for (const connection of [this.#commands, this.#subscriber]) {
        if (connection.status === "ready") connection.disconnect(true);
      }
      return;
    }
    if (this.#state === "up" || this.#state === "closed") return;
    if (this.#state === "down")
      this.logger.info("Redis is back. This server rejoined the network.");
    this.#state = "up";
    this.#warning = "";
    this.onConnect();
    this.#settled();
  }

  /** Runs commands together, and gives their results, or null if Redis is away. */
  async run(commands: (string | number)[][]): Promise<unknown[] | null> {
    if (!this.connected) return null;
    try {
      const results = (await this.#commands.multi(commands).exec()) ?? [];
      for (const [error] of results) if (error) throw error;
      return results.map(([, result]) => result);
    } catch (error) {
      // A refused transaction says only that one of its commands was.
      this.#down(messageOf((error as { previousErrors?: Error[] }).previousErrors?.[0] ?? error));
      return null;
    }
  }

  /** Sends to one server, or to all the others. False if nobody heard it. */
  async send(message: ClusterMessage, server?: string): Promise<boolean> {
    const channel = server === undefined ? this.#prefix : this.#inbox(server);
    const results = await this.run([["publish", channel, JSON.stringify([this.name, message])]]);
    return Boolean(results?.[0]);
  }

  close(): void {
    this.#state = "closed";
    this.#commands.disconnect();
    this.#subscriber.disconnect();
  }

  #inbox(server: string): string {
    return `${this.#prefix}:${server}`;
  }

  #receive(json: string): void {
    try {
      const [from, message] = JSON.parse(json) as [string, ClusterMessage];
      if (from !== this.name) this.onMessage(message);
    } catch (error) {
      this.logger.warn(`Ignored a message from Redis: ${messageOf(error)}`);
    }
  }

  #down(why: string): void {
    if (this.#state === "closed") return;
    const lacksDatabase = /DB index is out of range|SELECT is not allowed/.test(why);
    const cause = lacksDatabase
      ? `Redis has no database ${this.#database}. Put a lower number in cluster.redis: there are 0 to 15 by default.`
      : explain(why);
    if (cause && lacksDatabase && this.#state === "connecting") {
      this.close();
      return this.#settled(new SetupError(cause));
    }
    const isNews = this.#state !== "down" || (cause !== null && cause !== this.#warning);
    this.#state = "down";
    if (!isNews) return;
    this.#warning = cause ?? `Redis is unreachable (${why}).`;
    this.logger.warn(`${this.#warning} Play goes on here, cut off from the network.`);
    this.#settled();
  }
}

/** The cause and the remedy of a refusal by Redis, if they are known. */
function explain(why: string): string | null {
  if (why.startsWith("OOM")) {
    return "Redis is full. Raise its maxmemory, or delete what else it holds.";
  }
  if (why.startsWith("MISCONF")) {
    return 'Redis cannot write to its disk, which may be full. Free some space there, or set save "": Pailkit needs nothing in Redis kept.';
  }
  if (/^(WRONGPASS|NOAUTH)/.test(why)) {
    return "Redis refused the password. Check cluster.redis, and write % as %25 in the URL.";
  }
  return null;
}
