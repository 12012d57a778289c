import { signal } from "@preact/signals";
import { connect, ConnectionError, type Client, type Closing } from "pailkit/client";
import type { PageLogin } from "../../src/protocol/page-login";
import { recall, remember } from "../shared/stored";
import { reloadOnBlockedTransfer, takeTransfer } from "./blocked-transfer";
import { Game } from "./game";
import { Tokens } from "./tokens";

// The server's refusals that the page has a next step for.
const NEEDS_TOKEN = /^The name \w+ is taken by another account.*token/;
const NEEDS_NAME = /^Neither the JWT nor the hello/;
const BAD_JWT = /^The (?:".*" claim of the )?JWT /;

/** Which screen the page is on, and the login that leads from one to the next. */
export class Visit {
  readonly game = signal<Game | null>(null);
  /** How the last game ended, unless the player left it. */
  readonly closing = signal<Closing | null>(null);
  readonly joining = signal(false);
  /** Why the last login failed. */
  readonly problem = signal<string | null>(null);
  /** From the owner's own site. It is dropped once the server has refused it. */
  readonly jwt = signal<string | undefined>(undefined);
  /** Set if the JWT is good, but leaves the name to the player. */
  readonly jwtLacksName = signal(false);
  lastName = recall("name") ?? "";
  readonly #tokens: Tokens;

  constructor(
    readonly login: PageLogin,
    jwt: string | null,
  ) {
    this.#tokens = new Tokens(login.network);
    if (login.mode === "jwt" && jwt) this.jwt.value = jwt;
  }

  /** Whether the player can get anywhere by typing a name. */
  get asksName(): boolean {
    return this.login.mode === "token" || (this.jwtLacksName.value && !!this.jwt.value);
  }

  get needsToken(): boolean {
    return NEEDS_TOKEN.test(this.problem.value ?? "");
  }

  /** Joins at once if the page was opened with a JWT, or was loaded afresh in the middle of a transfer. */
  resume(): void {
    const transfer = takeTransfer();
    if (transfer) void this.join(transfer.name, "", transfer.address);
    else if (this.jwt.value) void this.join("");
  }

  async join(
    name: string,
    typedToken = "",
    address = new URL("play", location.href).href,
  ): Promise<void> {
    if (this.joining.value) return;
    this.joining.value = true;
    try {
      const stored = this.login.mode === "token" ? this.#tokens.candidates(name) : [null];
      const client = await this.#connect(address, name, typedToken ? [typedToken] : stored);
      client.on("welcome", () => {
        remember("name", (this.lastName = client.name));
        if (client.token) this.#tokens.keep(client.name, client.token);
      });
      client.on("close", (closing) => {
        this.closing.value = closing.cause === "left" ? null : closing;
        if (BAD_JWT.test(closing.reason)) this.#refused(closing.reason);
        this.game.value = null;
      });
      reloadOnBlockedTransfer(client, this.jwt.value);
      this.game.value = new Game(client);
      this.problem.value = null;
    } catch (error) {
      this.#refused(
        error instanceof ConnectionError
          ? "The server cannot be reached. Try again in a moment."
          : (error as Error).message,
      );
    } finally {
      this.joining.value = false;
    }
  }

  startOver(): void {
    this.closing.value = this.problem.value = null;
  }

  async #connect(address: string, name: string, tokens: (string | null)[]): Promise<Client> {
    const [token, ...others] = tokens;
    const locale = navigator.language.toLowerCase().replace("-", "_");
    try {
      const jwt = this.jwt.value;
      return await connect(address, { name: name || undefined, token, jwt, locale });
    } catch (error) {
      if (others.length === 0 || !NEEDS_TOKEN.test((error as Error).message)) throw error;
      return this.#connect(address, name, others);
    }
  }

  #refused(reason: string): void {
    this.problem.value = reason;
    if (NEEDS_NAME.test(reason)) {
      this.jwtLacksName.value = true;
      this.startOver();
    } else if (this.jwt.value && BAD_JWT.test(reason)) {
      this.jwt.value = undefined;
      this.closing.value = null;
      if (reason.includes("expired")) this.problem.value = "Your sign-in has expired.";
    } else if (this.needsToken) {
      // The field for a token is on the first screen.
      this.closing.value = null;
    }
  }
}
