import { isIP } from "node:net";
import { plainAddress } from "../../../server/addresses.js";
import type { Gatekeeper, Pass } from "../../../server/gatekeeper.js";
import { LoginRefusal, ProtocolError } from "../errors.js";
import { LinkClosed, type Link } from "../wire/link.js";

/** Velocity and Geyser bring many players from one address. Limits count the players instead. */
export class Relays {
  /** The addresses that have shown the secret or the key. */
  readonly #known = new Set<string>();
  /** Passes that count against no address, because it is not yet known whose they are. */
  readonly #provisional = new WeakSet<Pass>();
  #connections = 0;

  constructor(private readonly gatekeeper: Gatekeeper) {}

  admit(address: string): Pass | string {
    if (!this.#known.has(address)) return this.gatekeeper.admit(address, "java");
    const pass = this.gatekeeper.admit(`${address} #${++this.#connections}`, "java");
    if (typeof pass !== "string") this.#provisional.add(pass);
    return pass;
  }

  /** The link has proved to be a relay's, for a player at `address`. */
  forwarded(link: Link, address: string): void {
    if (!isIP(plainAddress(address))) {
      throw new ProtocolError("the forwarded address is not an IP address");
    }
    this.#known.add(link.address);
    this.#count(link, plainAddress(address));
  }

  /** The link is an ordinary client's, though it may share a relay's address. */
  direct(link: Link): void {
    if (this.#provisional.has(link.pass)) this.#count(link, link.address);
  }

  #count(link: Link, address: string): void {
    // A closed link would never give the new pass back.
    if (link.closed) throw new LinkClosed();
    link.pass.release();
    link.address = address;
    const pass = this.gatekeeper.admit(address, "java");
    if (typeof pass === "string") throw new LoginRefusal(pass);
    link.pass = pass;
  }
}
