import { signal } from "@preact/signals";
import { connect, ConnectionError, type Closing } from "pailkit/client";
import { recall, remember } from "../shared/stored";
import { reloadOnBlockedTransfer, takeTransfer } from "./blocked-transfer";
import { Game } from "./game";

const tokenKey = (name: string) => `token.${name.toLowerCase()}`;

/** Which screen the page is on, and the login that leads from one to the next. */
export class Visit {
  readonly game = signal<Game | null>(null);
  /** How the last game ended, unless the player left it. */
  readonly closing = signal<Closing | null>(null);
  readonly joining = signal(false);
  /** Why the last login failed. */
  readonly problem = signal<string | null>(null);
  lastName = recall("name") ?? "";

  /** `jwt` is from the owner's own site, which then names the player. */
  constructor(private readonly jwt?: string) {}

  /** Joins at once if the page was opened with a JWT, or was loaded afresh in the middle of a transfer. */
  resume(): void {
    const transfer = takeTransfer();
    if (transfer) void this.join(transfer.name, "", transfer.address);
    else if (this.jwt) void this.join("");
  }

  async join(
    name: string,
    typedToken = "",
    address = new URL("play", location.href).href,
  ): Promise<void> {
    if (this.joining.value) return;
    this.joining.value = true;
    try {
      const client = await connect(address, {
        name: name || undefined,
        token: typedToken || recall(tokenKey(name)),
        jwt: this.jwt,
        locale: navigator.language.toLowerCase().replace("-", "_"),
      });
      client.on("welcome", () => {
        remember("name", (this.lastName = client.name));
        if (client.token) remember(tokenKey(client.name), client.token);
      });
      client.on("close", (closing) => {
        this.closing.value = closing.cause === "left" ? null : closing;
        this.game.value = null;
      });
      reloadOnBlockedTransfer(client, this.jwt);
      this.game.value = new Game(client);
      this.problem.value = null;
    } catch (error) {
      this.problem.value =
        error instanceof ConnectionError
          ? "The server cannot be reached. Try again in a moment."
          : (error as Error).message;
    } finally {
      this.joining.value = false;
    }
  }

  startOver(): void {
    this.closing.value = this.problem.value = null;
  }
}
