import { createHmac, timingSafeEqual } from "node:crypto";
import { readWhole } from "../codec/codec.js";
import { PacketReader } from "../codec/reader.js";
import { LoginRefusal, ProtocolError } from "../errors.js";
import { customQuery, type GameProfile, type ProfileProperty } from "../packets/login.js";
import type { Link } from "../wire/link.js";

const CHANNEL = "velocity:player_info";
/** The first version of the format. Later ones only add chat keys. */
const FORMAT = 1;
const MESSAGE_ID = 1;
const SIGNATURE_BYTES = 32;

interface Forwarded {
  readonly address: string;
  readonly profile: GameProfile;
}

/** Velocity's modern forwarding: the proxy says who the player is, and signs that with a secret. */
export async function askVelocity(link: Link, secret: string): Promise<Forwarded> {
  link.send(customQuery(MESSAGE_ID, CHANNEL, Buffer.of(FORMAT)));
  const { id, data } = await link.expect("custom_query_answer");
  if (id !== MESSAGE_ID) throw new ProtocolError("an answer came to no question");
  if (!data || !isSigned(data, secret)) {
    link.pass.refuse("login");
    throw new LoginRefusal(
      data
        ? "The proxy's forwarding secret is not this server's."
        : "This server can only be joined through its Velocity proxy.",
    );
  }
  const signed = new PacketReader(data.subarray(SIGNATURE_BYTES), link.version);
  return readWhole("the forwarded player", signed, readForwarded);
}

function isSigned(data: Buffer, secret: string): boolean {
  if (data.length < SIGNATURE_BYTES) return false;
  const hmac = createHmac("sha256", secret).update(data.subarray(SIGNATURE_BYTES));
  return timingSafeEqual(hmac.digest(), data.subarray(0, SIGNATURE_BYTES));
}

function readForwarded(r: PacketReader): Forwarded {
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
