import { createPublicKey, type KeyObject } from "node:crypto";
import { createRemoteJWKSet, errors, jwtVerify, type JWTPayload, type JWTVerifyGetKey } from "jose";
import { messageOf, SetupError } from "../../common/errors.js";
import type { Logger } from "../../common/logger.js";
import type { Settings } from "../../server/settings.js";
import { readOptional, type IdentifyHello } from "./hello.js";
import { readKeyFile } from "./key-file.js";
import { BadMessage } from "./messages/read.js";

type JwtSettings = Settings["login"];

const SHORTEST_SECRET = 32;
const CLOCK_TOLERANCE_SECONDS = 5;
const SHARED_ALGORITHMS = ["HS256", "HS384", "HS512"];
const PUBLIC_ALGORITHMS = ["RS", "PS", "ES"]
  .flatMap((family) => [`${family}256`, `${family}384`, `${family}512`])
  .concat("EdDSA", "Ed25519");

/** The login mode in which the owner's site vouches for a player. Throws `SetupError`. */
export function createJwtLogin(
  settings: JwtSettings,
  directory: string,
  logger: Logger,
): IdentifyHello {
  const key = keyOf(settings, directory, logger);
  const { url } = settings;
  if (url && !(/^(https?:\/)?\//.test(url) && URL.canParse(url, "https://example.com"))) {
    throw new SetupError("login.url must be a page's address, such as https://example.com/play.");
  }
  const options = {
    algorithms: settings.secret ? SHARED_ALGORITHMS : PUBLIC_ALGORITHMS,
    requiredClaims: ["sub", "exp"],
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
    issuer: settings.issuer || undefined,
    audience: settings.audience || undefined,
  };
  return async (hello) => {
    const jwt = readOptional(hello, "jwt") ?? readOptional(hello, "token");
    if (jwt === null) throw new BadMessage("Sign in on this server's site: hello needs a JWT.");
    const { payload } = await jwtVerify(jwt, key, options).catch(explain);
    const { sub: subject } = payload;
    if (typeof subject !== "string" || !/^[^\p{Cc}\p{Cs}]{1,255}$/u.test(subject)) {
      throw new BadMessage('The "sub" claim of the JWT must be text of 1 to 255 characters.');
    }
    const name = claimedName(payload) ?? readOptional(hello, "name");
    if (name === null) throw new BadMessage('Neither the JWT nor the hello has a "name".');
    return { name, credentials: { kind: "verified", issuer: "jwt", subject } };
  };
}

function claimedName({ preferred_username: username, name }: JWTPayload): string | null {
  return [username, name].find((claim) => typeof claim === "string") ?? null;
}

function explain(error: unknown): never {
  if (error instanceof BadMessage) throw error;
  if (error instanceof errors.JWTExpired)
    throw new BadMessage("The JWT has expired. Sign in again.");
  if (error instanceof errors.JWTClaimValidationFailed) {
    const fault = error.reason === "missing" ? "missing" : "not accepted here";
    throw new BadMessage(`The "${error.claim}" claim of the JWT is ${fault}.`);
  }
  throw new BadMessage("The JWT is not valid, or was not signed by this server's site.");
}

function keyOf(settings: JwtSettings, directory: string, logger: Logger): JWTVerifyGetKey {
  const { secret, publicKey, jwksUrl } = settings;
  if ([secret, publicKey, jwksUrl].filter(Boolean).length !== 1) {
    throw new SetupError(
      'login.mode "jwt" needs exactly one of login.secret, login.public-key and login.jwks-url.',
    );
  }
  if (jwksUrl) return remoteKeys(jwksUrl, logger);
  const key = secret ? sharedKey(secret) : publicKeyIn(directory, publicKey!);
  return () => key;
}

function sharedKey(secret: string): Uint8Array {
  const bytes = Buffer.from(secret);
  if (bytes.length >= SHORTEST_SECRET) return bytes;
  throw new SetupError(
    `login.secret must have at least ${SHORTEST_SECRET} characters: any player could guess a shorter one from their own JWT.`,
  );
}

function publicKeyIn(directory: string, path: string): KeyObject {
  const pem = readKeyFile(directory, path, "login.public-key");
  try {
    return createPublicKey(pem);
  } catch {
    throw new SetupError(`login.public-key: ${path} does not hold a public key in PEM form.`);
  }
}

function remoteKeys(url: string, logger: Logger): JWTVerifyGetKey {
  if (!/^https?:\/\//.test(url) || !URL.canParse(url)) {
    throw new SetupError("login.jwks-url must be an address that starts with https://.");
  }
  const keys = createRemoteJWKSet(new URL(url));
  return async (header, token) => {
    try {
      return await keys(header, token);
    } catch (error) {
      const isTokensFault =
        error instanceof errors.JWKSNoMatchingKey ||
        error instanceof errors.JWKSMultipleMatchingKeys;
      if (isTokensFault) throw error;
      logger.warn(`Cannot get the keys at login.jwks-url: ${messageOf(error)}`);
      throw new BadMessage("The server cannot check your sign-in just now. Try again later.");
    }
  };
}
