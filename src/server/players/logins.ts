import { setImmediate } from "node:timers/promises";
import type { OfflinePlayer } from "../../api/player.js";
import type { Text } from "../../api/text.js";
import { bedrockUuid } from "../../common/names.js";
import { PlayerLoginEvent } from "../../events/player-events.js";
import type { Admission } from "../../storage/accounts.js";
import { StorageUnavailableError } from "../../storage/errors.js";
import { adoptExpected } from "../expected-players.js";
import type { GatewayClient, LoginRequest } from "../gateway.js";
import type { Services } from "../services.js";
import { limitMs } from "../settings.js";
import { Session, type Ending } from "./session.js";
import { evict } from "./transfers.js";

const STOPPING: Ending = {
  cause: "shutdown",
  reason: "The server is stopping.",
  retry: true,
  kind: "unavailable",
};
const NO_STORAGE = "The server's database is unavailable. Try again shortly.";

/** Takes each client from its request to its join, or to the reason why not. */
export class Logins {
  readonly #sessions = new Set<Session>();
  /** The one session of each account, playing or about to. */
  readonly #seats = new Map<string, Session>();
  /** By account: the last session's hold on its data, which the next must wait for. */
  readonly #lingering = new Map<string, Promise<unknown>>();
  readonly #pending = new Set<Promise<void>>();

  constructor(private readonly services: Services) {}

  connect(request: LoginRequest, client: GatewayClient): Session {
    const session = new Session(this.services, request, client, this.#forget);
    this.#sessions.add(session);
    const login = this.#logIn(session)
      .catch((error: unknown) => this.#fail(session, error))
      .finally(() => this.#pending.delete(login));
    this.#pending.add((session.loginOver = login));
    return session;
  }

  /** Ends every session, and resolves when the logins that were under way have been undone. */
  async endAll(): Promise<void> {
    for (const session of this.#sessions) session.closeScreens();
    // What waited for those forms runs while the players are still online.
    await setImmediate();
    for (const session of this.#sessions) session.end(STOPPING);
    await Promise.all([...this.#pending, ...this.#lingering.values()]);
  }

  readonly #forget = (session: Session): void => {
    this.#sessions.delete(session);
    const { accountId: id } = session;
    if (id === null || this.#seats.get(id) !== session) return;
    this.#seats.delete(id);
    const lingering = session.lingering?.then(() => this.#lingering.delete(id));
    if (lingering) this.#lingering.set(id, lingering);
  };

  async #logIn(session: Session): Promise<void> {
    const { database, gatekeeper } = this.services;
    // The gateway gets its connection before it hears of any outcome.
    await Promise.resolve();
    await this.services.pause.whenLifted();
    if (this.#refuseIfNotReady(session)) return;

    const { name, credentials, address } = session.request;
    // In logs and in messages, a player of this name would pass for the owner.
    if (name.toLowerCase() === this.services.console.name.toLowerCase()) {
      return refuse(session, "credentials", "That name is reserved. Choose another.");
    }
    let overLimit: string | null = null;
    let counted = false;
    const admission = await database.accounts.authenticate(name, credentials, () => {
      if (!counted) overLimit = gatekeeper.takeNewAccount(address);
      return (counted = overLimit === null);
    });
    let keepAccount = false;
    try {
      if ("refused" in admission) {
        const kind = overLimit ? "new-accounts" : "credentials";
        return refuse(session, kind, overLimit ?? admission.refused);
      }
      await this.#admit(session, admission, () => (keepAccount = true));
    } finally {
      if (!keepAccount) {
        if (counted) gatekeeper.returnNewAccount(address);
        // Nobody was told its token, so it would hold the name for ever.
        if (!("refused" in admission)) await database.accounts.discard(admission);
      }
    }
  }

  async #admit(session: Session, admission: Admission, onWelcome: () => void): Promise<void> {
    const { database, events, pause, settings } = this.services;
    const { account, token } = admission;
    const { bedrock } = session.request;
    if (bedrock) await adoptExpected(this.services.access, bedrock.name, account);
    if (this.#refuseIfBarred(session, account)) return;
    if (!this.#takeSeat(session, account)) return refuse(session, "full", "The server is full.");

    await this.#lingering.get(account.id);
    const data = await database.players.load(account, (reason) => evict(session, reason));
    try {
      if (!session.ending) session.logIn(account, data);
    } finally {
      if (!session.player) void data.release();
    }
    const { player } = session;
    if (!player) return;

    const event = new PlayerLoginEvent(player);
    const limit = limitMs(settings.limits.eventSeconds);
    const allowed = await pause.decide(async () => {
      const isOver = session.ending !== null || this.#refuseIfNotReady(session);
      return !isOver && events.decide(event, limit);
    });
    if (!allowed) return refuse(session, "plugin", event.reason);
    // A ban may come while the plugins take their time, and again while the client does.
    if (this.#refuseIfBarred(session, account)) return;

    onWelcome();
    await session.client.welcome({ id: account.id, name: account.name, token });
    while (pause.active) await pause.lifted();
    if (this.#refuseIfBarred(session, account)) return;
    this.services.gatekeeper.accessLog.accepted(player.address, player.client, player.name);
    session.join(player);
  }

  #refuseIfNotReady(session: Session): boolean {
    const { health, database, missingPlugins } = this.services;
    if (health.phase === "stopping") session.end(STOPPING);
    else if (!database.healthy) refuse(session, "unavailable", NO_STORAGE, true);
    else if (missingPlugins.length > 0) {
      const names = missingPlugins.join(", ");
      refuse(
        session,
        "unavailable",
        `The server is closed until a required plugin is enabled: ${names}.`,
        true,
      );
    }
    return session.ending !== null;
  }

  /** Gives the account's place to this session, unless the server is full. */
  #takeSeat(session: Session, account: OfflinePlayer): boolean {
    const { settings } = this.services;
    const older = this.#seats.get(account.id);
    const isFull = settings.maxPlayers > 0 && this.#seats.size >= settings.maxPlayers;
    if (isFull && !older) return false;
    older?.end({ cause: "replaced", reason: "You logged in from another place." });
    session.accountId = account.id;
    this.#seats.set(account.id, session);
    return true;
  }

  /** Applies the bans and the whitelist, and tells whether the session is over. */
  #refuseIfBarred(session: Session, account: OfflinePlayer): boolean {
    const { access, permissions } = this.services;
    const op = permissions.store.players.get(account.id)?.op ?? false;
    const { address, bedrock } = session.request;
    // Linking a Java account is no way out of a ban.
    const unlinked = bedrock && { id: bedrockUuid(bedrock.xuid)!, name: bedrock.name };
    const refusal =
      access.refusal(account, address, op) ??
      (unlinked ? access.refusal(unlinked, address, true) : null);
    if (refusal !== null) refuse(session, refusal.kind, refusal.reason);
    return session.ending !== null;
  }

  #fail(session: Session, error: unknown): void {
    const { logger, scope } = this.services;
    if (error instanceof StorageUnavailableError) {
      logger.warn(`A login was refused: ${error.message}`);
      refuse(session, "unavailable", NO_STORAGE, true);
    } else if (!session.ending) {
      scope.report(error, "a login");
      refuse(session, "unavailable", "The server could not log you in. Its log says why.");
    }
  }
}

/** `kind` is the word for it in the log. */
function refuse(session: Session, kind: string, reason: Text, retry = false): void {
  session.end({ cause: "kicked", reason, retry, kind });
}
