import { SetupError } from "../../../common/errors.js";
import { bedrockName, NAME_RULE, xuidIn } from "../../../common/names.js";
import type { GatewayHost } from "../../../server/gateway.js";
import { LoginRefusal } from "../errors.js";
import type { JavaSettings } from "../settings.js";
import type { Link } from "../wire/link.js";
import { Floodgate, type FloodgatePlayer } from "./floodgate.js";
import { skinIn, trustTheName, type Authenticator, type Identity } from "./identity.js";
import { onlineAuthenticator } from "./online.js";
import type { Relays } from "./relays.js";
import { askVelocity } from "./velocity.js";

/** The server has a stricter rule. This keeps what is logged and looked up before that harmless. */
const HARMLESS_NAME = /^[!-~]{1,16}$/;

/** Finds out who a client is, from its handshake's host and the name that it asks for. */
export type Identify = (link: Link, hostname: string, name: string) => Promise<Identity>;

/** The way of logging in that the settings ask for. Throws a `SetupError` if they lack something. */
export function createIdentify(
  host: GatewayHost,
  settings: JavaSettings,
  relays: Relays,
): Identify {
  const { auth, secret, floodgateKey, sessionServer } = settings;
  const floodgate = new Floodgate(host.directory, floodgateKey);
  if (auth !== "velocity") {
    const java = auth === "online" ? onlineAuthenticator(sessionServer, host.logger) : trustTheName;
    return directly(java, floodgate, relays);
  }
  if (secret) return behindVelocity(secret, floodgate, relays);
  throw new SetupError(
    `"java.auth: velocity" needs "java.secret": the text of the proxy's forwarding.secret file.`,
  );
}

function directly(java: Authenticator, floodgate: Floodgate, relays: Relays): Identify {
  return async (link, hostname, name) => {
    const player = floodgate.open(link, hostname);
    if (player) {
      relays.forwarded(link, player.address);
      return identityOf(player);
    }
    relays.direct(link);
    if (!HARMLESS_NAME.test(name)) throw new LoginRefusal(NAME_RULE);
    return java(link, name);
  };
}

function behindVelocity(secret: string, floodgate: Floodgate, relays: Relays): Identify {
  return async (link, hostname) => {
    const { address, profile } = await askVelocity(link, secret);
    relays.forwarded(link, address);
    const { name, uuid } = profile;
    const forwarded = { skin: skinIn(profile.properties), clientUuid: uuid };
    const player = floodgate.open(link, hostname) ?? bedrockPlayerOf(profile, address);
    if (player && player.profile.uuid !== uuid) {
      link.pass.refuse("login");
      throw new LoginRefusal("The Floodgate data is not that of the player whom the proxy sent.");
    }
    if (player) return { ...identityOf(player), ...forwarded };
    // A proxy in offline mode makes a version 3 UUID from the name, and has verified nothing.
    const credentials = uuid[14] === "3" ? ({ kind: "offline" } as const) : verified(uuid);
    return { name, credentials, ...forwarded };
  };
}

/** What the UUID and the name tell, where the proxy does not pass Floodgate's data on. */
function bedrockPlayerOf(
  { name: prefixed, uuid }: FloodgatePlayer["profile"],
  address: string,
): FloodgatePlayer | null {
  const xuid = xuidIn(uuid);
  if (xuid === null) return null;
  // The proxy's owner chooses the prefix, and may choose `@` or none.
  const name = bedrockName(prefixed.replace(/^[^\p{L}\p{N}]+/u, ""));
  return { bedrock: { xuid, device: "unknown", name }, profile: { name, uuid }, address };
}

function identityOf({ profile, bedrock, locale }: FloodgatePlayer): Identity {
  return { name: profile.name, credentials: verified(profile.uuid), bedrock, locale };
}

/** Floodgate's UUIDs are made to stand among Mojang's, and cannot be one of them. */
function verified(uuid: string): Identity["credentials"] {
  return { kind: "verified", issuer: "mojang", subject: uuid };
}
