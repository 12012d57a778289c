import type { Credentials } from "../../../api/accounts.js";
import type { LoginRequest } from "../../../server/gateway.js";
import type { ProfileProperty } from "../packets/login.js";
import type { Link } from "../wire/link.js";

/** Who a client turned out to be. */
export interface Identity extends Pick<LoginRequest, "name" | "skin" | "bedrock" | "locale"> {
  readonly credentials: Credentials;
  /** The UUID that a proxy has already told the client is its own. */
  readonly clientUuid?: string;
}

/** Finds out who asks to play as `name`. It throws a `LoginRefusal` if that fails. */
export type Authenticator = (link: Link, name: string) => Promise<Identity>;

export function skinIn(properties: readonly ProfileProperty[]): Identity["skin"] {
  const textures = properties.find(({ name }) => name === "textures");
  // These are sent to every player, whose game disconnects on longer ones.
  if (typeof textures?.value !== "string" || textures.value.length > 32_767) return undefined;
  const { value, signature } = textures;
  return typeof signature === "string" && signature.length <= 1024
    ? { value, signature }
    : { value };
}

export function skinProperties(skin: Identity["skin"] | null): ProfileProperty[] {
  return skin ? [{ name: "textures", ...skin }] : [];
}

export const trustTheName: Authenticator = (_link, name) =>
  Promise.resolve({ name, credentials: { kind: "offline" } });
