import { randomUUID } from "node:crypto";
import type { OfflinePlayer } from "../../api/player.js";
import { wasCommitted } from "../edit-outcome.js";
import type { ChangeFeed } from "../players/change-feed.js";
import type { Edit, Holders } from "../players/editor.js";
import { writeParts, type Stored } from "../players/record.js";
import type { Statement } from "../sql/sql.js";
import { participantsOf, RESERVE_MS, type EditHost, type EditRequest } from "./edit-host.js";
import { beginStall, PING, type Offer, type ParticipantServices } from "./participant.js";
import type { Peers } from "./peers.js";

const ANSWER_MS = 1000;
/** So many failed commits in a row are no accident. */
const WARN_AFTER = 3;
const WARN_EVERY_MS = 600_000;

/** What the editing server calls the offer that it waits for. */
export const offerKey = (edit: string, lease: string): string => `${edit} ${lease}`;

/**
 * Runs this server's edits of players that others hold:
 *
 * 1. It reserves each server, itself included. All use one order, so two edits never deadlock.
 * 2. Each holder saves, sends its players' data in that transaction, and stands still.
 * 3. It computes the change, and commits every player's data with a row in `edits`.
 * 4. Each holder reads the outcome from the database, where it can also abort, and shows it.
 */
export class EditCoordinator {
  /** Servers that did not answer. Nobody is reserved for an edit with them until they do. */
  readonly #silent = new Set<string>();
  #tail: Promise<unknown> = Promise.resolve();
  #failures = 0;
  #quietUntil = 0;

  constructor(
    private readonly services: ParticipantServices & { readonly feed: ChangeFeed },
    private readonly host: EditHost,
    private readonly peers: Peers<EditRequest | { type: "ping" }>,
  ) {}

  /** False means that nothing was changed, and that it is worth trying again. */
  async attempt(edit: Edit, holders: Holders): Promise<boolean> {
    const own = this.services.lease.id;
    const byServer = new Map<string, OfflinePlayer[]>([[own, []]]);
    for (const [account, holder] of holders) {
      const server = typeof holder === "string" ? holder : own;
      byServer.set(server, [...(byServer.get(server) ?? []), account]);
    }
    for (const server of byServer.keys()) {
      if (!this.#silent.has(server)) continue;
      if (!(await this.peers.ask(server, { type: "ping" }, ANSWER_MS))) return false;
      this.#silent.delete(server);
    }
    // One at a time, so that a holder's queue is never longer than the list of servers.
    const attempt = this.#tail.then(() => this.#run(edit, own, byServer));
    this.#tail = attempt.catch(() => {});
    return attempt;
  }

  async #run(edit: Edit, own: string, byServer: Map<string, OfflinePlayer[]>): Promise<boolean> {
    const { host, peers } = this;
    const servers = [...byServer.keys()].sort();
    if (servers.some((server) => this.#silent.has(server))) return false;
    const id = randomUUID();
    const asked: string[] = [];
    let standing = false;
    let committed = false;
    try {
      for (const server of servers) {
        const accounts = byServer.get(server)!;
        const request = { type: "reserve", edit: id, part: edit.part, accounts } as const;
        if (server !== own) asked.push(server);
        const reply = await (server === own
          ? host.reserve(request)
          : peers.ask<boolean>(server, request, RESERVE_MS));
        if (reply === null) this.#silent.add(server);
        if (!reply) return false;
      }

      const here = participantsOf(id).map(({ lease }) => lease);
      if (!here.includes(own)) return false;
      const elsewhere = servers.filter((server) => !here.includes(server));
      standing = elsewhere.length > 0;
      const offers = await Promise.all(
        elsewhere.map((server) => {
          peers.tell(server, { type: "offer", edit: id, editor: own });
          return peers.expect<Offer>(offerKey(id, server), ANSWER_MS);
        }),
      );
      if (offers.includes(null) || participantsOf(id).length < here.length) return false;
      const names = [...byServer.values()].flat();
      committed = await this.#commit(id, edit, own, offers as Offer[], names);
      return committed;
    } finally {
      host.release(id);
      if (!committed) {
        // The holders need not stand still until they abort it themselves.
        if (standing) wasCommitted(this.services.writer, id).catch(() => {});
        for (const server of asked) peers.tell(server, { type: "release", edit: id });
      }
    }
  }

  /** Nothing is awaited until every server of this thread has settled. */
  async #commit(
    id: string,
    edit: Edit,
    lease: string,
    remote: readonly Offer[],
    accounts: readonly OfflinePlayer[],
  ): Promise<boolean> {
    const here = participantsOf(id);
    const own = here.find((participant) => participant.lease === lease)!;
    const neighbours = here.filter((participant) => participant !== own);
    const offers = [...remote, ...here.map((participant) => participant.offer())];
    const players = offers.flatMap((offer) => offer.players);
    const after = edit.compute(new Map(players.map((player) => [player.id, player])));
    const outdated = players.find(({ id, inUse = Infinity }) => inUse < after.get(id)!.version);
    if (outdated) {
      const { name } = accounts.find(({ id }) => id === outdated.id)!;
      throw new Error(`The server of ${name} runs this plugin with an older data version.`);
    }
    // The callback itself may have changed live data.
    if (!here.every((participant) => participant.isUnchanged)) return false;

    const stall = beginStall(this.services);
    for (const neighbour of neighbours) neighbour.save([PING]);
    for (const neighbour of neighbours) neighbour.waitForSave(stall);
    const others = offers.filter((offer) => offer.lease !== lease);
    own.save(this.#statements(id, edit.part, others, after));
    // Its question follows its commit on one connection, so it has nothing to wait for.
    const outcome = own.settle(own.hasLiveData ? stall : null, 0);
    for (const neighbour of neighbours) neighbour.settle(beginStall(this.services)).catch(() => {});
    if (!(await outcome)) {
      this.#noteFailure();
      return false;
    }
    this.#failures = 0;
    edit.applied();
    return true;
  }

  #noteFailure(): void {
    if (++this.#failures < WARN_AFTER || performance.now() < this.#quietUntil) return;
    this.#quietUntil = performance.now() + WARN_EVERY_MS;
    this.services.logger.warn(
      "Edits across servers keep running out of time, because PostgreSQL is too far away or a machine is too busy. Bring it closer, or raise storage.stall-ms on every server.",
    );
  }

  #statements(
    id: string,
    part: string,
    offers: readonly Offer[],
    after: ReadonlyMap<string, Stored>,
  ): Statement[] {
    const { writer, feed } = this.services;
    const rows = [...after].map(([player, data]) => ({ player, part, ...data }));
    return [
      ...offers.map(({ lease, saves }) => ({
        sql: "SELECT id FROM leases WHERE id = ? AND saves = ? FOR KEY SHARE",
        params: [lease, saves],
        expect: [{ id: lease }],
      })),
      ...writeParts(rows),
      ...feed.announce(rows).statements,
      {
        sql: `INSERT INTO edits VALUES (?, 1, ${writer.dialect.now})`,
        params: [id],
        withCommit: true,
      },
    ];
  }
}
