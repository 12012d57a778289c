import { isIPv6 } from "node:net";
import type { Logger } from "../common/logger.js";
import { TokenBucket } from "../common/token-bucket.js";
import { Traffic, type GatewayTraffic, type RefusalKind } from "../monitoring/traffic.js";
import type { Intent } from "./gateway.js";
import type { Settings } from "./settings.js";

export type Limits = Settings["limits"];

const REFUSALS: Readonly<Record<RefusalKind, (limits: Limits) => string>> = {
  connections: () => "The server has too many connections. Try again later.",
  "connections-per-ip": (limits) =>
    `Too many connections from your address (the limit is ${limits.connectionsPerIp}).`,
  blocked: (limits) =>
    `Your address is blocked for breaking limits repeatedly. Try again in ${limits.blockSeconds} s.`,
  "new-accounts": () => "Too many new accounts from your address. Try again later.",
  origin: () => "This server does not accept players from that web page.",
  login: () => "Your login was not accepted.",
  "hello-timeout": (limits) => `Timed out: no hello or login within ${limits.helloSeconds} s.`,
  timeout: () => "Timed out.",
  rate: (limits) => `Too many messages (the limit is ${limits.messagesPerSecond} a second).`,
  size: (limits) => `That message is too large (the limit is ${limits.messageBytes} bytes).`,
  depth: (limits) => `That message is nested too deeply (the limit is ${limits.jsonDepth} levels).`,
  "chat-length": (limits) =>
    `That message is too long (the limit is ${limits.chatLength} characters).`,
  "command-length": (limits) =>
    `That command is too long (the limit is ${limits.commandLength} characters).`,
  backlog: () => "Your connection is not keeping up.",
  malformed: () => "Your client sent something that the server cannot read.",
};

const OFFENCE_MS = 60_000;
const ACCOUNT_MS = 3_600_000;
const PRUNE_MS = 60_000;

/** What is remembered of one address. */
class Source {
  readonly passes = new Set<Pass>();
  offences: number[] = [];
  accounts: number[] = [];
  blockedUntil = 0;
  /** Names that were playing, and did nothing wrong, when the address was blocked. */
  readonly bystanders = new Set<string>();

  constructor(readonly network: string) {}

  get blocked(): boolean {
    return this.blockedUntil > performance.now();
  }

  /** Forgets what has expired, and tells whether anything is left. */
  expire(): boolean {
    const now = performance.now();
    this.offences = this.offences.filter((time) => now - time < OFFENCE_MS);
    this.accounts = this.accounts.filter((time) => now - time < ACCOUNT_MS);
    return this.blocked || this.passes.size + this.offences.length + this.accounts.length > 0;
  }
}

/** Decides who may connect and how much they may send. All gateways of a server share one. */
export class Gatekeeper {
  readonly traffic = new Traffic();
  readonly #sources = new Map<string, Source>();
  #connections = 0;
  #prunedAt = performance.now();

  constructor(
    readonly limits: Limits,
    private readonly logger: Logger,
  ) {}

  /** A pass for a new connection, or the reason to refuse it with. `gateway` labels its metrics. */
  admit(address: string, gateway: string): Pass | string {
    const { connections, connectionsPerIp } = this.limits;
    if (connections > 0 && this.#connections >= connections) return this.refuse("connections");
    const source = this.#sourceOf(address);
    if (source.blocked && source.bystanders.size === 0) return this.refuse("blocked");
    if (connectionsPerIp > 0 && source.passes.size >= connectionsPerIp) {
      return this.refuse("connections-per-ip");
    }
    const pass = new Pass(this, source, this.traffic.of(gateway));
    source.passes.add(pass);
    this.#connections++;
    this.traffic.of(gateway).connections++;
    return pass;
  }

  /** Counts a refusal, and gives the text that tells the client. */
  refuse(kind: RefusalKind): string {
    this.traffic.refusals[kind]++;
    return REFUSALS[kind](this.limits);
  }

  /** Counts a new account against its address, or gives the reason to refuse it with. */
  takeNewAccount(address: string): string | null {
    if (this.limits.newAccountsPerIp === 0) return null;
    const source = this.#sourceOf(address);
    source.expire();
    if (source.accounts.length >= this.limits.newAccountsPerIp) return this.refuse("new-accounts");
    source.accounts.push(performance.now());
    return null;
  }

  /** Undoes `takeNewAccount`, for an account that was not kept. */
  returnNewAccount(address: string): void {
    this.#sources.get(networkOf(address))?.accounts.pop();
  }

  /** The reason to refuse typed text that is too long, or null. */
  checkLength(intent: Intent): string | null {
    if (intent.type === "chat") {
      return isLonger(intent.text, this.limits.chatLength) ? this.refuse("chat-length") : null;
    }
    if (intent.type !== "command" && intent.type !== "complete") return null;
    return isLonger(intent.line, this.limits.commandLength) ? this.refuse("command-length") : null;
  }

  /** For `Pass`. A block keeps newcomers out, and never touches those who share the address. */
  strike(source: Source, kind: RefusalKind): void {
    const { offences, blockSeconds } = this.limits;
    if (offences === 0 || blockSeconds === 0 || source.blocked) return;
    source.expire();
    if (source.offences.push(performance.now()) < offences) return;
    source.offences = [];
    source.blockedUntil = performance.now() + blockSeconds * 1000;
    source.bystanders.clear();
    for (const { name } of source.passes) if (name !== null) source.bystanders.add(name);
    this.logger.warn(
      `Blocked ${source.network} for ${blockSeconds} s for breaking limits (the last: ${kind}).`,
    );
  }

  /** For `Pass`. */
  released(source: Source): void {
    this.#connections--;
    if (source.passes.size === 0 && !source.expire()) this.#sources.delete(source.network);
  }

  #sourceOf(address: string): Source {
    if (performance.now() - this.#prunedAt > PRUNE_MS) this.#prune();
    const network = networkOf(address);
    let source = this.#sources.get(network);
    if (!source) this.#sources.set(network, (source = new Source(network)));
    return source;
  }

  #prune(): void {
    this.#prunedAt = performance.now();
    for (const [network, source] of this.#sources) {
      if (source.passes.size === 0 && !source.expire()) this.#sources.delete(network);
    }
  }
}

/** One admitted connection's limits and counters. */
export class Pass {
  /** The lower-case name that this connection plays under, unless it has offended. */
  name: string | null = null;
  readonly #bucket: TokenBucket | null;

  constructor(
    private readonly gatekeeper: Gatekeeper,
    private readonly source: Source,
    private readonly traffic: GatewayTraffic,
  ) {
    const { messagesPerSecond: rate, burstSeconds } = gatekeeper.limits;
    this.#bucket = rate > 0 ? new TokenBucket(rate, rate * Math.max(1, burstSeconds)) : null;
  }

  /** The reason to refuse a login, or null. Only bystanders get back in from a blocked address. */
  checkLogin(name: string): string | null {
    const isBarred = this.source.blocked && !this.source.bystanders.has(name.toLowerCase());
    return isBarred ? this.refuse("blocked") : null;
  }

  /** Notes that the login under `name` was accepted. */
  welcomed(name: string): void {
    this.name = name.toLowerCase();
  }

  /** Counts one message. False means that it is over the rate: kick with `offend("rate")`. */
  received(bytes: number): boolean {
    this.traffic.messagesIn++;
    this.traffic.bytesIn += bytes;
    return this.#bucket === null || this.#bucket.take();
  }

  /** Counts one socket write. */
  sent(bytes: number, messages: number): void {
    this.traffic.messagesOut += messages;
    this.traffic.bytesOut += bytes;
  }

  /** Counts a refusal that an honest client may meet too, and gives its text. */
  refuse(kind: RefusalKind): string {
    return this.gatekeeper.refuse(kind);
  }

  /** Like `refuse`, and counts towards blocking the address. */
  offend(kind: "rate" | "size"): string {
    if (this.name !== null) this.source.bystanders.delete(this.name);
    this.name = null;
    this.gatekeeper.strike(this.source, kind);
    return this.refuse(kind);
  }

  /** Gives the connection's place back. Calling it again does nothing. */
  release(): void {
    if (!this.source.passes.delete(this)) return;
    this.traffic.connections--;
    this.gatekeeper.released(this.source);
  }
}

function isLonger(text: string, limit: number): boolean {
  return limit > 0 && text.length > limit && (text.length > 2 * limit || [...text].length > limit);
}

/** An IPv4 address as itself, also when an IPv6 socket reports it. */
export function plainAddress(address: string): string {
  return address.replace(/^::ffff:(?=\d+\.)/i, "");
}

/** What limits count by: an IPv4 address, or the /64 that one IPv6 subscriber is given. */
export function networkOf(address: string): string {
  const plain = plainAddress(address);
  if (!isIPv6(plain)) return plain;
  const [head = [], tail = []] = plain.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  const prefix = groups.slice(0, 4).map((group) => parseInt(group, 16).toString(16));
  return `${prefix.join(":")}::/64`;
}
