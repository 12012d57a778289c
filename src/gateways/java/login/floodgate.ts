import { createDecipheriv, type CipherGCMTypes } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { messageOf, SetupError } from "../../../common/errors.js";
import { bedrockName, bedrockUuid } from "../../../common/names.js";
import type { BedrockLogin } from "../../../server/gateway.js";
import { LoginRefusal } from "../errors.js";
import type { Link } from "../wire/link.js";

const MARK = "^Floodgate^";
/** The character after the mark, for the only version that there is. */
const VERSION = ">";
const SEALED = /^([A-Za-z0-9+/]{16})!([A-Za-z0-9+/]{22,}={0,2})$/;
const TAG_BYTES = 16;
const KEY_BYTES = [16, 24, 32];
const FIELDS = 12;
const LINK = /^([^;]+);([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12});[^;]+$/;
/** By Floodgate's number for each. */
const DEVICES = [
  ...["unknown", "android", "ios", "macos", "amazon", "gear_vr", "hololens", "windows", "windows"],
  ...["dedicated", "apple_tv", "playstation", "switch", "xbox", "windows_phone", "linux"],
];

const DAMAGED = "Your Bedrock login arrived cut short or damaged.";

/** What Geyser vouches for. */
export interface FloodgatePlayer {
  readonly bedrock: BedrockLogin;
  /** Their linked Java account, or else the one that Floodgate makes up for them. */
  readonly profile: { readonly name: string; readonly uuid: string };
  readonly locale?: string;
  readonly address: string;
}

/** Opens the data that Geyser puts into the handshake's host, encrypted with a key that both have. */
export class Floodgate {
  readonly #key: Buffer | null;

  /** Throws a `SetupError` if there is a `file` and it is no key. */
  constructor(directory: string, file: string | null) {
    this.#key = file ? readKey(resolve(directory, file)) : null;
  }

  /** Null for a host without such data. Throws a `LoginRefusal` for data that proves nothing. */
  open(link: Link, host: string): FloodgatePlayer | null {
    const data = host.split("\0").find((part) => part.startsWith(MARK));
    if (data === undefined) return null;
    try {
      return readPlayer(this.#decrypt(data.slice(MARK.length)));
    } catch (error) {
      link.pass.refuse("login");
      throw error;
    }
  }

  #decrypt(data: string): string {
    const key = this.#key;
    if (!key) {
      throw new LoginRefusal(
        `This server does not take Bedrock players: its "java.floodgate-key" is not set.`,
      );
    }
    const [, iv, text] = SEALED.exec(data.slice(1)) ?? [];
    const sealed = Buffer.from(text ?? "", "base64");
    // Node's decoder would overlook lost padding, and a change to the last character's spare bits.
    if (!iv || sealed.toString("base64") !== text) throw new LoginRefusal(DAMAGED);
    if (!data.startsWith(VERSION)) {
      throw new LoginRefusal("This server cannot read the data of that version of Floodgate.");
    }
    const cipher = `aes-${key.length * 8}-gcm` as CipherGCMTypes;
    try {
      const decipher = createDecipheriv(cipher, key, Buffer.from(iv, "base64"), {
        authTagLength: TAG_BYTES,
      }).setAuthTag(sealed.subarray(-TAG_BYTES));
      const plain = [decipher.update(sealed.subarray(0, -TAG_BYTES)), decipher.final()];
      return Buffer.concat(plain).toString();
    } catch {
      throw new LoginRefusal(
        "Your Bedrock login could not be verified: it was made with another Floodgate key than this server's, or altered.",
      );
    }
  }
}

function readPlayer(text: string): FloodgatePlayer {
  const fields = text.split("\0");
  if (fields.length !== FIELDS) throw new LoginRefusal(DAMAGED);
  const [, gamertag = "", xuid = "", device, locale = "", , , address = "", link = ""] = fields;
  const uuid = bedrockUuid(xuid);
  // All who have not signed in would share one account.
  if (uuid === null) throw new LoginRefusal("Sign in to Xbox to play on this server.");
  const [, javaName, javaUuid] = LINK.exec(link) ?? [];
  if (gamertag === "" || (link !== "null" && !javaName)) throw new LoginRefusal(DAMAGED);
  const name = bedrockName(gamertag);
  return {
    bedrock: { xuid, device: DEVICES[Number(device)] ?? "unknown", name },
    profile: javaName ? { name: javaName, uuid: javaUuid! } : { name, uuid },
    locale,
    address,
  };
}

function readKey(path: string): Buffer {
  let key;
  try {
    key = readFileSync(path);
  } catch (cause) {
    throw new SetupError(
      `"java.floodgate-key" must name a copy of Floodgate's key.pem, and ${path} cannot be read: ${messageOf(cause)}`,
    );
  }
  if (KEY_BYTES.includes(key.length)) return key;
  throw new SetupError(
    `${path} ("java.floodgate-key") is not a Floodgate key: it has ${key.length} bytes, and a key has 16. Copy key.pem as a binary file, never as text.`,
  );
}
