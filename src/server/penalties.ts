import { checkOptions } from "../api/check-options.js";
import type { Ban, BanList, BanOptions } from "../api/permissions/access-lists.js";
import type { OfflinePlayer } from "../api/player.js";
import type { SharedTable } from "../storage/contracts.js";
import { AddressRange, normalizeRange } from "./addresses.js";

/** A ban or a mute, keyed by the account's id, the address or the range. Times are in milliseconds. */
export interface BanRow extends Omit<Ban, "created" | "expires"> {
  readonly created: number;
  readonly expires: number | null;
}

/** Ends the sentence "… banned" or "… muted" with the term and the reason. */
export function describeBan({ expires, reason }: Partial<Pick<Ban, "expires" | "reason">>): string {
  const term = expires ? ` until ${expires.toISOString().slice(0, -8).replace("T", " ")} UTC` : "";
  return `${term}${reason ? `: ${reason}` : "."}`;
}

/** The bans, or the mutes. */
export class StoredPenalties implements BanList {
  /** What each row of an address covers, by its key. */
  readonly #ranges = new Map<string, AddressRange>();

  constructor(private readonly table: SharedTable<BanRow>) {
    const index = (key: string): void => {
      const range = table.get(key) && normalizeRange(key);
      if (range) this.#ranges.set(key, new AddressRange(range));
      else this.#ranges.delete(key);
    };
    for (const [key] of table.entries()) index(key);
    table.onChange(index);
  }

  get list(): Ban[] {
    const bans = [...this.table.entries()].flatMap(([, row]) => inForce(row) ?? []);
    return bans.sort((a, b) => a.created.getTime() - b.created.getTime());
  }

  get(target: OfflinePlayer | string): Ban | null {
    const key = keyOf(target);
    if (typeof target !== "string") return inForce(this.table.get(key));
    const asked = key.includes("/") ? new AddressRange(key) : AddressRange.only(key);
    const covering = this.#keysWhere((range) => range.contains(asked));
    const endOf = ({ expires }: Ban): number => expires?.getTime() ?? Number.MAX_SAFE_INTEGER;
    const bans = covering.flatMap((each) => inForce(this.table.get(each)) ?? []);
    return bans.sort((a, b) => endOf(b) - endOf(a))[0] ?? null;
  }

  async add(target: OfflinePlayer | string, options: BanOptions = {}): Promise<void> {
    checkOptions.ban(options, "a ban or a mute");
    const key = keyOf(target);
    const expires = options.expires?.getTime() ?? null;
    if (Number.isNaN(expires)) throw new RangeError("The end of a ban must be a valid date.");
    const row: BanRow = {
      kind: typeof target === "string" ? "address" : "player",
      target: typeof target === "string" ? key : target.name,
      reason: options.reason || null,
      source: options.source ?? null,
      created: Date.now(),
      expires,
    };
    await this.table.update(key, () => row);
  }

  async remove(target: OfflinePlayer | string): Promise<boolean> {
    const key = keyOf(target);
    const meant = typeof target === "string" ? new AddressRange(key) : null;
    const keys = new Set([key, ...(meant ? this.#keysWhere((range) => range.equals(meant)) : [])]);
    const lifted = new Map<string, boolean>();
    for (const each of keys) {
      await this.table.update(each, (row) => void lifted.set(each, inForce(row) !== null));
    }
    return [...lifted.values()].includes(true);
  }

  #keysWhere(test: (range: AddressRange) => boolean): string[] {
    const keys = [];
    for (const [key, range] of this.#ranges) if (test(range)) keys.push(key);
    return keys;
  }
}

function keyOf(target: OfflinePlayer | string): string {
  const key = typeof target === "string" ? normalizeRange(target) : target.id;
  if (key === null) {
    throw new TypeError(
      `"${String(target)}" is not an IP address or a range. For a player, pass the account.`,
    );
  }
  return key;
}

function inForce(row: BanRow | undefined): Ban | null {
  if (!row || (row.expires !== null && row.expires <= Date.now())) return null;
  const expires = row.expires === null ? null : new Date(row.expires);
  return { ...row, created: new Date(row.created), expires };
}
