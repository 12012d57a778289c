import { createHmac, timingSafeEqual } from "node:crypto";
import { isIP } from "node:net";
import { plainAddress } from "../../../server/addresses.js";
import type { Gatekeeper, Pass } from "../../../server/gatekeeper.js";
import { readWhole } from "../codec/codec.js";
import { PacketReader } from "../codec/reader.js";
import { LoginRefusal, ProtocolError } from "../errors.js";
import { customQuery, type GameProfile, type ProfileProperty } from "../packets/login.js";
import { LinkClosed, type Link } from "../wire/link.js";
import { skinIn, type Identity } from "./identity.js";

const CHANNEL = "velocity:player_info";
/** The first version of the format. Later ones only add chat keys. */
const FORMAT = 1;
const MESSAGE_ID = 1;
const SIGNATURE_BYTES = 32;

/** Velocity's modern forwarding: the proxy says who the player is, and signs that with a secret. */
export class Velocity {
  /** Addresses that have shown the secret. Limits count the players behind them instead. */
  readonly #proxies = new Set<string>();
  #connections = 0;

  constructor(
    private readonly secret: string,
    private readonly gatekeeper: Gatekeeper,
  ) {}

  admit(address: string): Pass | string {
    const source = this.#proxies.has(address) ? `${address} #${++this.#connections}` : address;
    return this.gatekeeper.admit(source, "java");
  }

  async authenticate(link: Link): Promise<Identity> {
    link.send(customQuery(MESSAGE_ID, CHANNEL, Buffer.of(FORMAT)));
    const { id, data } = await link.expect("custom_query_answer");
    if (id !== MESSAGE_ID) throw new ProtocolError("an answer came to no question");
    if (!data || !this.#isSigned(data)) {
      link.pass.refuse("login");
      throw new LoginRefusal(
        data
          ? "The proxy's forwarding secret is not this server's."
          : "This server can only be joined through its Velocity proxy.",
      );
    }
    this.#proxies.add(link.address);
    const signed = new PacketReader(data.subarray(SIGNATURE_BYTES), link.version);
    const { address, profile } = readWhole("the forwarded player", signed, readForwarded);
    if (!isIP(plainAddress(address)))
      throw new ProtocolError("the forwarded address is not an IP address");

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

function readForwarded(r: PacketReader): { address: string; profile: GameProfile } {
  r.varInt(); // the format
  const readProperty = (): ProfileProperty => ({
    name: r.string(),
    value: r.string(),
    signature: r.optional(() => r.string()),
  });
  return {
    address: r.string(),
    profile: { uuid: r.uuid(), name: r.string(), properties: r.list(readProperty) },
  };
}
