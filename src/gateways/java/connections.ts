import type { Socket } from "node:net";
import { plainAddress } from "../../server/addresses.js";
import type { GatewayHost } from "../../server/gateway.js";
import { JavaClient } from "./client.js";
import { encode } from "./codec/codec.js";
import { LoginRefusal } from "./errors.js";
import { createIdentify, type Identify } from "./login/authenticator.js";
import { beginLogin, Purpose } from "./login/handshake.js";
import type { Identity } from "./login/identity.js";
import { Relays } from "./login/relays.js";
import { readIcon, serveStatus, type Listing } from "./login/status.js";
import { loginDisconnect } from "./packets/login.js";
import { GatewayState, Shared } from "./play/shared.js";
import type { JavaSettings } from "./settings.js";
import { findVersion, NEWEST, type JavaVersion } from "./versions/version.js";
import { frame, UNCOMPRESSED } from "./wire/frames.js";
import { Link, type LinkContext } from "./wire/link.js";
import { hangUp } from "./wire/outlet.js";

/** Refused sockets that are given time to read why. They hold no pass, so no other limit has them. */
const MOST_LINGERING = 200;
const WATCH_MS = 250;
/** The game leaves after 30 s of silence. */
const KEEP_ALIVE_MS = 10_000;

/** How far a connection has come. */
interface Progress {
  /** When the login began. */
  openedAt: number;
  saidHello: boolean;
  client: JavaClient | null;
}

/** Takes each connection from its first byte to play, and ends those that take too long. */
export class JavaConnections {
  readonly #visits = new Map<Link, Progress>();
  readonly #context: LinkContext;
  readonly #common: GatewayState;
  /** Made when the first client of a version logs in. */
  readonly #shared = new Map<JavaVersion, Shared>();
  readonly #listing: Listing;
  readonly #relays: Relays;
  readonly #identify: Identify;
  /** Set from the start on. */
  #watch: NodeJS.Timeout | undefined;
  #keptAliveAt = 0;
  #lingering = 0;

  constructor(
    private readonly host: GatewayHost,
    private readonly settings: JavaSettings,
  ) {
    const { server, logger, gatekeeper } = host;
    this.#relays = new Relays(gatekeeper);
    this.#identify = createIdentify(host, settings, this.#relays);
    this.#listing = { motd: settings.motd, icon: readIcon(host.directory, settings.icon) };
    this.#context = { server, logger, limits: gatekeeper.limits, unwritten: new Set() };
    this.#common = new GatewayState(host, settings);
  }

  start(): void {
    this.#watch = setInterval(() => this.#checkTimes(), WATCH_MS).unref();
  }

  accept(socket: Socket): void {
    // A reset is a way of leaving, and "close" follows it.
    socket.on("error", () => {});
    if (socket.remoteAddress === undefined) return void socket.destroy();
    const address = plainAddress(socket.remoteAddress);
    const pass = this.#watch
      ? this.#relays.admit(address)
      : "The server is starting. Try again in a moment.";
    if (typeof pass === "string") {
      // Without waiting for the handshake: a client that came to log in can read this at any time.
      const refusal = encode(NEWEST, "login", loginDisconnect(pass));
      socket.write(frame(refusal, UNCOMPRESSED));
      if (this.#lingering >= MOST_LINGERING) return socket.destroySoon();
      this.#lingering++;
      socket.on("close", () => this.#lingering--);
      return hangUp(socket);
    }
    const link = new Link(socket, pass, address, this.#context);
    const visit: Progress = { openedAt: performance.now(), saidHello: false, client: null };
    this.#visits.set(link, visit);
    link.onClose = () => {
      this.#visits.delete(link);
      visit.client?.leave();
    };
    this.#receive(link, visit).catch((error: unknown) => link.fail(error));
  }

  flush(): void {
    this.#common.endTick();
    for (const link of this.#context.unwritten) link.flush();
  }

  stop(): void {
    clearInterval(this.#watch);
    for (const link of this.#visits.keys()) link.kick("The server is stopping.");
  }

  async #receive(link: Link, visit: Progress): Promise<void> {
    const handshake = await link.expect("intention");
    link.version = findVersion(handshake.protocol) ?? NEWEST;
    if (handshake.purpose === Purpose.Status) {
      return serveStatus(link, handshake.host, this.host.server, this.#listing);
    }
    const name = await beginLogin(link, handshake, this.settings.acceptTransfers);
    visit.saidHello = true;
    const identity = await this.#identify(link, handshake.host, name);
    const refusal = link.pass.checkLogin(identity.name) ?? (await link.pass.queueLogin());
    if (refusal) throw new LoginRefusal(refusal);
    if (link.closed) return;
    link.compress(this.settings.compressionThreshold);
    this.#logIn(link, visit, identity);
  }

  #logIn(link: Link, visit: Progress, identity: Identity): void {
    visit.client = new JavaClient(link, identity, this.#sharedBy(link.version), (again) => {
      visit.openedAt = performance.now();
      this.#logIn(link, visit, again);
    });
  }

  #sharedBy(version: JavaVersion): Shared {
    let shared = this.#shared.get(version);
    if (!shared) this.#shared.set(version, (shared = new Shared(this.#common, version)));
    return shared;
  }

  #checkTimes(): void {
    const now = performance.now();
    const { helloSeconds, timeoutSeconds } = this.#context.limits;
    const { loginSeconds } = this.settings;
    // Several to a time-out, so that a short one is noticed in time.
    const period = Math.min(KEEP_ALIVE_MS, (timeoutSeconds * 1000) / 2 || Infinity);
    const keepAlive = now - this.#keptAliveAt >= period;
    if (keepAlive) this.#keptAliveAt = now;

    for (const [link, { openedAt, saidHello, client }] of this.#visits) {
      const isOver = (seconds: number): boolean => seconds > 0 && now - openedAt > seconds * 1000;
      if (client?.playing) {
        const isAlive = !keepAlive || client.keepAlive(now, timeoutSeconds * 1000);
        if (!isAlive) link.kick(link.pass.refuse("timeout"));
      } else if (!saidHello && isOver(helloSeconds)) {
        link.kick(link.pass.refuse("hello-timeout"));
      } else if (isOver(loginSeconds)) {
        link.pass.refuse("hello-timeout");
        link.kick(`Timed out: the login did not finish within ${loginSeconds} s.`);
      }
    }
  }
}
