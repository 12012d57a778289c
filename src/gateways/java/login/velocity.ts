import { createHmac, timingSafeEqual } from "node:crypto";
import { isIP } from "node:net";
import { plainAddress, type Gatekeeper, type Pass } from "../../../server/gatekeeper.js";
import type { Codec } from "../codec/codec.js";
import { LoginRefusal, ProtocolError } from "../errors.js";
import { LinkClosed, type Link } from "../wire/link.js";
import { skinIn, type Identity, type ProfileProperty } from "./identity.js";

const CHANNEL = "velocity:player_info";
/** The first version of the format. Later ones only add chat keys. */
const FORMAT = 1;
const MESSAGE_ID = 1;
const SIGNATURE_BYTES = 32;

interface Forwarded {
  readonly address: string;
  readonly profile: { uuid: string; name: string; properties: ProfileProperty[] };
}

/** Velocity's modern forwarding: the proxy says who the player is, and signs that with a secret. */
export class Velocity {
  /** Addresses that have shown the secret. Limits count the players behind them instead. */
  readonly #proxies = new Set<string>();
  #connections = 0;

  constructor(
    private readonly secret: string,
    private readonly codec: Codec,
    private readonly gatekeeper: Gatekeeper,
  ) {}

  admit(address: string): Pass | string {
    const source = this.#proxies.has(address) ? `${address} #${++this.#connections}` : address;
    return this.gatekeeper.admit(source, "java");
  }

  async authenticate(link: Link): Promise<Identity> {
    const request = { messageId: MESSAGE_ID, channel: CHANNEL, data: Buffer.of(FORMAT) };
    link.send("login_plugin_request", request);
    const { messageId, data } = await link.expect("login_plugin_response");
    if (messageId !== MESSAGE_ID) throw new ProtocolError("an answer came to no question");
    if (!data || !this.#isSigned(data)) {
      link.pass.refuse("login");
      throw new LoginRefusal(
        data
          ? "The proxy's forwarding secret is not this server's."
          : "This server can only be joined through its Velocity proxy.",
      );
    }
    this.#proxies.add(link.address);
    const signed = data.subarray(SIGNATURE_BYTES);
    const { address, profile } = this.codec.read<Forwarded>("login", "velocity_player", signed);
    if (!isIP(address)) throw new ProtocolError("the forwarded address is not an IP address");

    // A closed link would never give the new pass back.
    if (link.closed) throw new LinkClosed();
    link.pass.release();
    link.address = plainAddress(address);
    const pass = this.gatekeeper.admit(link.address, "java");
    if (typeof pass === "string") throw new LoginRefusal(pass);
    link.pass = pass;

    // A proxy in offline mode makes a version 3 UUID from the name, and has verified nothing.
    const isVerified = profile.uuid[14] !== "3";
    return {
      name: profile.name,
      credentials: isVerified
        ? { kind: "verified", issuer: "mojang", subject: profile.uuid }
        : { kind: "offline" },
      skin: skinIn(profile.properties),
      clientUuid: profile.uuid,
    };
  }

  #isSigned(data: Buffer): boolean {
    if (data.length < SIGNATURE_BYTES) return false;
    const hmac = createHmac("sha256", this.secret).update(data.subarray(SIGNATURE_BYTES));
    return timingSafeEqual(hmac.digest(), data.subarray(0, SIGNATURE_BYTES));
  }
}
