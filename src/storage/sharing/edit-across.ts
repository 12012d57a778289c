import { randomUUID } from "node:crypto";
import type { OfflinePlayer } from "../../api/player.js";
import type { Lease } from "../lease.js";
import type { Edit, Holders } from "../players/editor.js";
import { writeParts, type Stored } from "../players/record.js";
import type { Saver } from "../saver.js";
import type { Sql } from "../sql/sql.js";
import type { EditHost, EditRequest, Vote } from "./edit-host.js";

export interface EditServices {
  readonly sql: Sql;
  readonly saver: Saver;
  readonly lease: Lease;
  readonly host: EditHost;
  /** Asks any server, this one too. Null if it does not answer. */
  ask<Reply>(lease: string, request: EditRequest): Promise<Reply | null>;
}

/**
 * Tries an edit of players that other servers hold: locks them, computes the change, has each
 * server compare and swap, and writes every player's data in one transaction. False means that
 * nothing was changed and it is worth trying again.
 */
export async function editAcross(
  { sql, saver, lease, host, ask }: EditServices,
  edit: Edit,
  holders: Holders,
): Promise<boolean> {
  const own = lease.id;
  const id = randomUUID();
  const byServer = new Map<string, OfflinePlayer[]>();
  for (const [account, holder] of holders) {
    const server = typeof holder === "string" ? holder : own;
    byServer.set(server, [...(byServer.get(server) ?? []), account]);
  }
  // Every edit asks servers in the same order, so two edits never wait for each other.
  const servers = [...byServer].sort(([a], [b]) => (a < b ? -1 : 1));
  // What the plugin did before the edit, such as taking the item that is being paid for, is saved first.
  await saver.flush();

  const answering: string[] = [];
  try {
    const before = new Map<string, Stored>();
    for (const [server, accounts] of servers) {
      const data = await ask<Stored[]>(server, {
        type: "lock",
        edit: id,
        part: edit.part,
        accounts,
      });
      if (!data) return false;
      answering.push(server);
      accounts.forEach((account, i) => before.set(account.id, data[i]!));
    }

    const after = edit.compute(before);
    for (const [server, accounts] of servers) {
      const proposals = accounts.map((account) => ({
        after: after.get(account.id)!,
        undo: edit.upgrade(before.get(account.id)!),
      }));
      const vote = await ask<Vote>(server, { type: "prepare", edit: id, proposals });
      if (vote === "older plugin") {
        const names = accounts.map(({ name }) => name).join(" or ");
        throw new Error(`The server of ${names} runs this plugin with an older data version.`);
      }
      if (vote !== "ready") return false;
    }

    try {
      await sql.transact([
        ...[...new Set([own, ...byServer.keys()])].map((server) => ({
          sql: "SELECT id FROM leases WHERE id = ? FOR KEY SHARE",
          params: [server],
          expect: [{ id: server }],
        })),
        {
          sql: `INSERT INTO edits VALUES (?, 1, ${sql.dialect.now}) ON CONFLICT DO NOTHING RETURNING id`,
          params: [id],
          expect: [{ id }],
        },
        ...writeParts([...after].map(([player, data]) => ({ player, part: edit.part, ...data }))),
      ]);
    } catch {
      // A connection that breaks during the commit does not say whether it happened.
      if (!(await host.outcome(id))) return false;
    }
    edit.applied();
    return true;
  } finally {
    const ending = servers.map(async ([server]) => {
      const ended = ask(server, { type: "end", edit: id }).catch(() => {});
      if (answering.includes(server)) await ended;
    });
    await Promise.all(ending);
  }
}
