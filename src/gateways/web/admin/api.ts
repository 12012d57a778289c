import type { IncomingMessage, ServerResponse } from "node:http";
import { cleanTypedText } from "../../../common/typed-text.js";
import { ServerConsole } from "../../../server/console.js";
import type { GatewayHost } from "../../../server/gateway.js";
import { answer } from "../probes.js";
import { Feed } from "./feed.js";
import { readField, Refusal, requireSameOrigin } from "./http.js";
import { AdminLogins, type AdminSession } from "./logins.js";
import { loadSecret } from "./secret.js";

/** What answers under `/admin/api/`. */
export class AdminApi {
  readonly #secret: string;
  readonly #logins: AdminLogins;
  readonly #feed: Feed;

  /** Throws `SetupError`. */
  constructor(private readonly host: GatewayHost) {
    this.#secret = loadSecret(host.directory, host.settings.admin.secret);
    host.log.hide(this.#secret);
    this.#logins = new AdminLogins(this.#secret);
    this.#feed = new Feed(host);
  }

  /** The owner's own secret is left out, so that it stays out of whatever records the console. */
  announce(origin: string): void {
    const page = `${origin.replace(/\/\/(0\.0\.0\.0|\[::\])/, "//localhost")}/admin`;
    const link = this.host.settings.admin.secret
      ? page
      : `${page}#secret=${encodeURIComponent(this.#secret)}`;
    this.host.log.printSecret(`Admin page: ${link}`);
  }

  async handle(
    action: string,
    request: IncomingMessage,
    response: ServerResponse,
    address: string,
  ): Promise<void> {
    const json = (status: number, value: object, headers = {}): void =>
      answer(response, {
        status,
        body: JSON.stringify(value),
        headers: { "Content-Type": "application/json", ...headers },
      });
    try {
      requireSameOrigin(request);
      const route = `${request.method} ${action}`;
      if (route === "POST login")
        return json(200, this.#logIn(await readField(request, "secret"), address));
      const session = this.#sessionOf(request);
      if (route === "GET events") return this.#feed.attach(response, session);
      if (route === "POST logout") session.end();
      else if (route === "POST command")
        await this.#run(await this.#readLine(request), session, address);
      else if (route === "POST complete")
        return json(
          200,
          await this.host.commands.complete(this.#senderOf(session), await this.#readLine(request)),
        );
      else throw new Refusal(404, "There is no such action.");
      json(200, {});
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      json(error.status, { error: error.message }, error.headers);
    }
  }

  close(): void {
    this.#logins.endAll();
    this.#feed.close();
  }

  #logIn(secret: string, address: string): { session: string } {
    const session = this.#logins.logIn(secret.trim(), address);
    if (session === null) {
      this.host.logger.warn(`A login to the admin page from ${address} failed.`);
      throw new Refusal(401, "That is not the secret.");
    }
    this.host.log.print(`Admin page (${address}) logged in.`);
    return { session };
  }

  #sessionOf({ headers }: IncomingMessage): AdminSession {
    const session = this.#logins.find(headers.authorization?.replace(/^Bearer +/i, "") ?? "");
    if (!session) throw new Refusal(401, "Log in first.", { "WWW-Authenticate": "Bearer" });
    return session;
  }

  async #readLine(request: IncomingMessage): Promise<string> {
    const line = await readField(request, "line");
    // The session may have ended while the body was on its way.
    this.#sessionOf(request);
    if (/[\r\n]/.test(line)) throw new Refusal(400, "A command is one line.");
    return line;
  }

  async #run(line: string, session: AdminSession, address: string): Promise<void> {
    if (line.trim() === "") throw new Refusal(400, "The command is empty.");
    // Printed whatever the log's level: this is the record of who did what.
    this.host.log.print(`Admin page (${address}) ran: ${cleanTypedText(line)}`);
    await this.host.runConsoleCommand(this.#senderOf(session), line);
    this.#feed.refresh();
  }

  #senderOf(session: AdminSession): ServerConsole {
    return new ServerConsole("Admin", this.host.translations, (line) =>
      this.#feed.reply(session, line),
    );
  }
}
