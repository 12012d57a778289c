import type { OfflinePlayer } from "../../api/player.js";
import type { PlayerRecord } from "../players/record.js";
import type { Statement } from "../sql/sql.js";
import {
  beginStall,
  Participant,
  PING,
  type Offer,
  type ParticipantServices,
} from "./participant.js";

/** How long a server stays reserved for another's edit. It plays on, and only its saves wait. */
export const RESERVE_MS = 2000;

export type EditRequest =
  /** Keeps saves and other such edits off the server. The reply is false if a player is not here. */
  | { type: "reserve"; edit: string; part: string; accounts: readonly OfflinePlayer[] }
  /** Asks for the `Offer`, and to stand still until the outcome. */
  | { type: "offer"; edit: string; editor: string }
  /** Ends a reservation that is no longer needed. */
  | { type: "release"; edit: string };

/**
 * By edit, the servers of this thread that are reserved for it. A test may run several in one, and
 * as they can only stand still together, a request to one serves them all.
 */
const reserved = new Map<string, Set<Participant>>();

export function participantsOf(edit: string): Participant[] {
  return [...(reserved.get(edit) ?? [])];
}

/** Takes part in the edits across servers that involve this one. */
export class EditHost {
  /** The edits that are waiting for their reservation, or have it. */
  readonly #wanted = new Set<string>();

  constructor(private readonly services: ParticipantServices) {}

  /** Resolves once the server is reserved, or with false if it will not be. */
  reserve({ edit, part, accounts }: EditRequest & { type: "reserve" }): Promise<boolean> {
    return new Promise((resolve, reject) => {
      this.#takePart(edit, part, accounts, () => resolve(true)).then(() => resolve(false), reject);
    });
  }

  /** `send` makes the statement that takes an offer to the editing server. */
  offer(edit: string, send: (offer: Offer) => Statement): void {
    const participants = participantsOf(edit);
    reserved.delete(edit);
    const stall = beginStall(this.services);
    for (const participant of participants) participant.save([send(participant.offer())]);
    // A failure has been logged as a stop, or as the loss of the lease.
    for (const participant of participants) participant.settle(stall).catch(() => {});
  }

  release(edit: string): void {
    this.#wanted.delete(edit);
    for (const participant of participantsOf(edit)) participant.withdraw();
    reserved.delete(edit);
  }

  async #takePart(
    edit: string,
    part: string,
    accounts: readonly OfflinePlayer[],
    onReserved: () => void,
  ): Promise<void> {
    const { records, saver } = this.services;
    const pinned: PlayerRecord[] = [];
    this.#wanted.add(edit);
    let timer = setTimeout(() => this.release(edit), RESERVE_MS);
    try {
      for (const account of accounts) {
        const record = await records.acquire(account);
        if (typeof record === "string") return;
        pinned.push(record);
        if (record.wanted) return;
      }
      await saver.inTurn(async (save) => {
        // Saving now leaves little to save while the server stands still, on a connection that works.
        if (this.#wanted.has(edit)) await save([PING]);
        if (!this.#wanted.has(edit)) return;
        for (const record of pinned) records.assertOwned(record);
        const participant = new Participant(this.services, edit, part, pinned, save);
        reserved.set(edit, (reserved.get(edit) ?? new Set<Participant>()).add(participant));
        clearTimeout(timer);
        timer = setTimeout(() => this.release(edit), RESERVE_MS);
        onReserved();
        await participant.over;
      });
    } finally {
      clearTimeout(timer);
      this.#wanted.delete(edit);
      for (const record of pinned) records.unpin(record);
    }
  }
}
