import type { OfflinePlayer } from "./player.js";

/** Finds and administers accounts. Names ignore case. */
export interface AccountDirectory {
  /** Takes a name or an id. */
  find(nameOrId: string): Promise<OfflinePlayer | null>;
  namesStartingWith(prefix: string, limit: number): Promise<string[]>;
  /** Null if the name is taken. */
  create(name: string): Promise<{ account: OfflinePlayer; token: string } | null>;
  /** Gives the account a new token; the old one stops working. */
  reset(id: string): Promise<string>;
}

/** Why a client may play under a name. */
export type Credentials =
  /** The first use of a name claims it and gets a token, which every later use needs. */
  | { readonly kind: "token"; readonly token: string | null }
  /** The gateway has verified who this is: Mojang's or Floodgate's UUID, or a JWT's subject. */
  | { readonly kind: "verified"; readonly issuer: "mojang" | "jwt"; readonly subject: string }
  /** Only a name. It never opens an account that a token or a verified login owns. */
  | { readonly kind: "offline" };
