import { getOrAdd } from "../common/maps.js";
import type { TokenBucket } from "../common/token-bucket.js";
import type { Log } from "../logging/log.js";
import { Traffic, type GatewayTraffic, type RefusalKind } from "../monitoring/traffic.js";
import { networkOf } from "./addresses.js";
import type { Intent } from "./gateway.js";
import { AccessLog } from "./limits/access-log.js";
import { AddressRecord } from "./limits/address-record.js";
import { Rates } from "./limits/rates.js";
import { REFUSALS, type Limits } from "./limits/refusals.js";

const PRUNE_MS = 60_000;
/** A login that is over its address's rate waits for its turn, but no longer than this. */
const LONGEST_QUEUE_MS = 5000;
/** What a login may take of an allowance that another connection left empty. */
const LOGIN_MESSAGES = 20;

/** Decides who may connect and how much they may send. All gateways of a server share one. */
export class Gatekeeper {
  readonly traffic = new Traffic();
  readonly accessLog: AccessLog;
  readonly rates: Rates;
  readonly #sources = new Map<string, AddressRecord>();
  #connections = 0;
  #prunedAt = performance.now();

  constructor(
    readonly limits: Limits,
    private readonly log: Log,
  ) {
    this.accessLog = new AccessLog(log);
    this.rates = new Rates(limits);
  }

  /** A pass for a new connection, or the reason to refuse it with. `gateway` labels its metrics. */
  admit(address: string, gateway: string): Pass | string {
    const { connections, connectionsPerIp } = this.limits;
    if (connections > 0 && this.#connections >= connections)
      return this.refuse("connections", address);
    const source = this.#sourceOf(address);
    if (source.blocked && source.bystanders.size === 0) return this.refuse("blocked", address);
    if (this.rates.connections?.of(source.network).take() === false) {
      return this.refuse("request-rate", address);
    }
    if (connectionsPerIp > 0 && source.passes.size >= connectionsPerIp) {
      return this.refuse("connections-per-ip", address);
    }
    const pass = new Pass(this, source, address, this.traffic.of(gateway));
    source.passes.add(pass);
    this.#connections++;
    this.traffic.of(gateway).connections++;
    return pass;
  }

  /** Counts a refusal, and gives the text that tells the client. With an address, it is logged. */
  refuse(kind: RefusalKind, address?: string): string {
    this.traffic.refusals[kind]++;
    const text = REFUSALS[kind](this.limits);
    if (address !== undefined) this.accessLog.refused(address, kind, text);
    return text;
  }

  /** Counts a request for a page, or gives the reason to refuse it with. */
  takeRequest(address: string): string | null {
    const isOver = this.rates.pages?.of(networkOf(address)).take() === false;
    return isOver ? this.refuse("request-rate", address) : null;
  }

  /** Counts an account's line of chat or private message, or gives the reason to refuse it with. */
  takeChat(accountId: string): string | null {
    return this.rates.chat?.of(accountId).take() === false ? this.refuse("chat-rate") : null;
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
  strike(source: AddressRecord, kind: RefusalKind): void {
    const { offences, blockSeconds } = this.limits;
    if (offences === 0 || blockSeconds === 0 || source.blocked) return;
    source.expire();
    if (source.offences.push(performance.now()) < offences) return;
    source.offences = [];
    source.blockedUntil = performance.now() + blockSeconds * 1000;
    source.bystanders.clear();
    for (const { name } of source.passes) if (name !== null) source.bystanders.add(name);
    this.log
      .logger()
      .warn(
        `Blocked ${source.network} for ${blockSeconds} s for breaking limits (the last: ${kind}).`,
      );
  }

  /** For `Pass`. */
  released(source: AddressRecord): void {
    this.#connections--;
    if (source.passes.size === 0 && !source.expire()) this.#sources.delete(source.network);
  }

  #sourceOf(address: string): AddressRecord {
    if (performance.now() - this.#prunedAt > PRUNE_MS) this.#prune();
    const network = networkOf(address);
    return getOrAdd(this.#sources, network, () => new AddressRecord(network));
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
  #accountId: string | null = null;
  /** Messages before the welcome, of which the account's allowance knows nothing yet. */
  #early = 0;
  #wasRefused = false;
  #endWait: (() => void) | null = null;

  constructor(
    private readonly gatekeeper: Gatekeeper,
    private readonly source: AddressRecord,
    private readonly address: string,
    private readonly traffic: GatewayTraffic,
  ) {
    this.#bucket = source.takeLeftover() ?? gatekeeper.rates.newMessageBucket();
  }

  /** The reason to refuse a login, or null. Only bystanders get back in from a blocked address. */
  checkLogin(name: string): string | null {
    const isBarred = this.source.blocked && !this.source.bystanders.has(name.toLowerCase());
    return isBarred ? this.refuse("blocked") : null;
  }

  /** Counts a login. It gives the reason to refuse it with, or what it must wait for, if anything. */
  queueLogin(): string | Promise<void> | null {
    const logins = this.gatekeeper.rates.logins?.of(this.source.network);
    const queueMs = logins?.timeUntil(1) ?? 0;
    if (queueMs > LONGEST_QUEUE_MS) return this.refuse("login-rate");
    logins?.charge(1);
    return this.#wait(Math.max(queueMs, this.#recoveryMs()));
  }

  /**
   * Notes that the login under `name` was accepted, and takes over what the account's last connection
   * used of its allowance. If it gives a promise, the welcome must wait for that.
   */
  welcomed(name: string, accountId: string): Promise<void> | null {
    this.name = name.toLowerCase();
    this.#accountId = accountId;
    const used = this.gatekeeper.rates.messages?.of(accountId).used ?? 0;
    if (used === 0 || !this.#bucket) return null;
    this.#bucket.charge(Math.max(0, used + this.#early - this.#bucket.used));
    return this.#wait(this.#recoveryMs());
  }

  /** Counts one message. False means that it is over the rate: kick with `offend("rate")`. */
  received(bytes: number): boolean {
    this.traffic.messagesIn++;
    this.traffic.bytesIn += bytes;
    if (this.#accountId === null) this.#early++;
    if (this.#bucket === null || this.#bucket.take()) return true;
    if (this.#accountId !== null || this.#early > Math.min(LOGIN_MESSAGES, this.#bucket.burst)) {
      return false;
    }
    // The debt is bounded, so that an offender cannot make the next player wait for long.
    if (this.#bucket.used < this.#bucket.burst + LOGIN_MESSAGES) this.#bucket.charge(1);
    return true;
  }

  /** Counts one socket write. */
  sent(bytes: number, messages: number): void {
    this.traffic.messagesOut += messages;
    this.traffic.bytesOut += bytes;
  }

  /** Counts a refusal that an honest client may meet too, and gives its text. */
  refuse(kind: RefusalKind): string {
    this.#wasRefused = true;
    return this.gatekeeper.refuse(kind, this.#accountId === null ? this.address : undefined);
  }

  /** Logs a login that the gateway turns down itself, unless `refuse` has logged why. */
  logRefusal(reason: string): void {
    if (!this.#wasRefused) this.gatekeeper.accessLog.refused(this.address, "handshake", reason);
  }

  /** Like `refuse`, and counts towards blocking the address. */
  offend(kind: "rate" | "size"): string {
    if (this.name !== null) this.source.bystanders.delete(this.name);
    this.name = null;
    this.gatekeeper.strike(this.source, kind);
    return this.gatekeeper.refuse(kind, this.address);
  }

  /** Gives the connection's place back. Calling it again does nothing. */
  release(): void {
    if (!this.source.passes.delete(this)) return;
    this.traffic.connections--;
    this.#endWait?.();
    if (this.#bucket) this.#leave(this.#bucket);
    this.gatekeeper.released(this.source);
  }

  /** Leaves the allowance to the next connection of the account, and to that of the address. */
  #leave(bucket: TokenBucket): void {
    const { rates, limits } = this.gatekeeper;
    const account = this.#accountId === null ? null : rates.messages?.of(this.#accountId);
    account?.charge(Math.max(0, bucket.used - account.used));
    if (limits.connectionsPerIp > 0) this.source.keepLeftover(bucket);
  }

  /** The time until the allowance has room to start playing: a second's worth, or half of it all. */
  #recoveryMs(): number {
    const room = Math.max(this.gatekeeper.limits.messagesPerSecond, LOGIN_MESSAGES);
    return this.#bucket?.timeUntil(Math.min(room, this.#bucket.burst / 2)) ?? 0;
  }

  /** It ends early if the connection does. */
  #wait(ms: number): Promise<void> | null {
    if (ms === 0 || !this.source.passes.has(this)) return null;
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      this.#endWait = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}

function isLonger(text: string, limit: number): boolean {
  return limit > 0 && text.length > limit && (text.length > 2 * limit || [...text].length > limit);
}
