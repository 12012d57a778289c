import {
  constants,
  createHash,
  generateKeyPairSync,
  privateDecrypt,
  randomBytes,
  timingSafeEqual,
  type KeyObject,
} from "node:crypto";
import { messageOf } from "../../../common/errors.js";
import type { Logger } from "../../../common/logger.js";
import { LoginRefusal, ProtocolError } from "../errors.js";
import { encryptionRequest, type ProfileProperty } from "../packets/login.js";
import { skinIn, type Authenticator, type Identity } from "./identity.js";

const KEY_BITS = 1024; // what the game's own server uses, and so all that clients are known to take
const SECRET_BYTES = 16;
const TOKEN_BYTES = 4;
const SESSION_TIMEOUT_MS = 10_000;

/** Encrypts the connection, and asks the session server whether the player has just joined it. */
export function onlineAuthenticator(sessionServer: string, logger: Logger): Authenticator {
  const keys = generateKeyPairSync("rsa", { modulusLength: KEY_BITS });
  const publicKey = keys.publicKey.export({ type: "spki", format: "der" });

  return async (link, name) => {
    const verifyToken = randomBytes(TOKEN_BYTES);
    link.send(encryptionRequest(publicKey, verifyToken));
    const answer = await link.expect("key");
    const secret = decrypt(keys.privateKey, answer.secret, SECRET_BYTES);
    const token = decrypt(keys.privateKey, answer.token, TOKEN_BYTES);
    link.encrypt(secret);
    if (!timingSafeEqual(token, verifyToken)) throw new ProtocolError("the token is wrong");

    let identity;
    try {
      identity = await askSessionServer(sessionServer, name, sessionHash(secret, publicKey));
    } catch (error) {
      logger.warn(`The session server could not verify ${name}: ${messageOf(error)}`);
      throw new LoginRefusal("The login servers cannot be reached. Try again later.");
    }
    if (identity) return identity;
    link.pass.refuse("login");
    throw new LoginRefusal("Your Minecraft login could not be verified. Restart the game.");
  };
}

/**
 * RSA with PKCS #1 v1.5 padding, which Node 20 refuses to remove. Bad padding gives random bytes
 * and not an error, so that a client learns nothing about another's ciphertext.
 */
function decrypt(key: KeyObject, data: Buffer, length: number): Buffer {
  let block;
  try {
    block = privateDecrypt({ key, padding: constants.RSA_NO_PADDING }, data);
  } catch (cause) {
    throw new ProtocolError("the answer is not encrypted with the server's key", { cause });
  }
  const start = block.length - length;
  let faults = block[0]! | (block[1]! ^ 2) | block[start - 1]!;
  for (let i = 2; i < start - 1; i++) faults |= (block[i]! - 1) >>> 31;
  const keep = ((faults - 1) >> 31) & 0xff;
  const result = randomBytes(length);
  for (let i = 0; i < length; i++) result[i] = (block[start + i]! & keep) | (result[i]! & ~keep);
  return result;
}

/** SHA-1, written as Java writes a signed number. */
function sessionHash(secret: Buffer, publicKey: Buffer): string {
  const digest = createHash("sha1").update(secret).update(publicKey).digest("hex");
  return BigInt.asIntN(160, BigInt(`0x${digest}`)).toString(16);
}

/** Null if the session server does not know of the join. */
async function askSessionServer(
  base: string,
  username: string,
  serverId: string,
): Promise<Identity | null> {
  const query = new URLSearchParams({ username, serverId });
  const response = await fetch(`${base.replace(/\/+$/, "")}/session/minecraft/hasJoined?${query}`, {
    signal: AbortSignal.timeout(SESSION_TIMEOUT_MS),
  });
  const body = await response.text();
  if (response.status === 204 || response.status === 403) return null;
  if (!response.ok) throw new Error(`it answered with status ${response.status}`);
  const { id, name, properties } = JSON.parse(body) as Record<string, unknown>;
  const parts = /^(.{8})(.{4})(.{4})(.{4})(.{12})$/.exec(String(id).toLowerCase());
  if (!parts || /[^0-9a-f]/.test(parts[0]) || typeof name !== "string") {
    throw new Error("its answer is not a profile");
  }
  return {
    name,
    credentials: { kind: "verified", issuer: "mojang", subject: parts.slice(1).join("-") },
    skin: skinIn(Array.isArray(properties) ? (properties as ProfileProperty[]) : []),
  };
}
