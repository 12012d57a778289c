import { recall, remember } from "../shared/stored";

/**
 * The tokens that this browser keeps. Several servers may share an origin, and with it the storage,
 * so each token is kept under its server's path, and under its network if there is one.
 */
export class Tokens {
  readonly #scopes: readonly string[];

  constructor(network: string | null) {
    const path = new URL(".", location.href).pathname;
    this.#scopes = network ? [network, path] : [path];
  }

  /** The tokens to try for a name, in turn, for as long as the server says that it is taken. */
  candidates(name: string): (string | null)[] {
    const own = this.#scopes.flatMap((scope) => recall(keyOf(name, scope)) ?? []);
    // Release 1.0 did not note whose a token was. It is sent only to a server that has the name,
    // and to no other once one has accepted it.
    const old = recall(keyOf(name));
    const isUnclaimed = old !== null && old !== recall(keyOf(name, "claimed"));
    return [...new Set([own[0] ?? null, ...own, ...(isUnclaimed ? [old] : [])])];
  }

  keep(name: string, token: string): void {
    for (const scope of this.#scopes) remember(keyOf(name, scope), token);
    if (token === recall(keyOf(name))) remember(keyOf(name, "claimed"), token);
  }
}

function keyOf(name: string, scope?: string): string {
  return `token.${name.toLowerCase()}${scope ? `@${scope}` : ""}`;
}
