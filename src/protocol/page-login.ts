/** What the game page is told about logging in, as JSON in `<meta name="pailkit-login">`. */
export interface PageLogin {
  readonly mode: "token" | "jwt";
  /** Where the owner's site signs players in. */
  readonly url: string | null;
  /** The same on all servers that share their accounts, or null for a server by itself. */
  readonly network: string | null;
}
