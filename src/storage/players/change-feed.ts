import { createHash } from "node:crypto";
import type { Statement } from "../sql/sql.js";

/** A notification holds 8000 bytes. */
const IDS_A_NOTICE = 200;
const EVERY_PART = "*";
/** The notice that anything may have changed. */
export const EVERYTHING = EVERY_PART;

/** Gets the players whose row has changed, or null if that may be anybody. */
type Subscriber = (players: readonly string[] | null) => void;

/** Tells of one commit. */
export interface Announcement {
  /** Put these in its transaction, for the other servers. */
  readonly statements: readonly Statement[];
  /** Call it once that is committed, for this one. */
  committed(): void;
}

/** Says whose plugin data has been saved, by any server, so that a leaderboard reads only those rows. */
export class ChangeFeed {
  /** Makes the statements that send notices to the other servers. */
  notify: (notices: readonly string[]) => Statement[] = () => [];
  /** Resolves once the notices of all that the other servers have committed so far were heard. */
  catchUp: () => Promise<void> = () => Promise.resolve();
  readonly #subscribers = new Map<Subscriber, string>();

  /** Gives the function that unsubscribes. */
  subscribe(part: string, subscriber: Subscriber): () => void {
    this.#subscribers.set(subscriber, tagOf(part));
    return () => void this.#subscribers.delete(subscriber);
  }

  /** A row without a part stands for the player's account: a new name, or its deletion. */
  announce(rows: readonly { readonly player: string; readonly part?: string }[]): Announcement {
    const byPart = new Map<string | undefined, string[]>();
    for (const { player, part } of rows) {
      if (part?.startsWith("plugin:") === false) continue;
      if (!byPart.get(part)?.push(player)) byPart.set(part, [player]);
    }
    const notices: string[] = [];
    for (const [part, players] of byPart) {
      const tag = part === undefined ? EVERY_PART : tagOf(part);
      while (players.length > 0) notices.push([tag, ...players.splice(0, IDS_A_NOTICE)].join(" "));
    }
    return {
      statements: notices.length > 0 ? this.notify(notices) : [],
      committed: () => notices.forEach((notice) => this.hear(notice)),
    };
  }

  hear(notice: string): void {
    if (this.#subscribers.size === 0) return;
    const [tag, ...players] = notice.split(" ");
    for (const [subscriber, wanted] of this.#subscribers) {
      if (tag === wanted || tag === EVERY_PART) subscriber(players.length > 0 ? players : null);
    }
  }
}

/** A part's name can be any text, of any length. */
function tagOf(part: string): string {
  return createHash("sha256").update(part).digest("hex").slice(0, 16);
}
