// A gamertag does not tell a Bedrock player's id. So until their first login, their ban or their
// place on the whitelist is kept under an id that follows from the name.
import { createHash } from "node:crypto";
import type { OfflinePlayer } from "../api/player.js";
import type { Server } from "../api/server.js";
import { bedrockName, toUuid } from "../common/names.js";

/** Stands for the Bedrock player of this name, cut as theirs will be. Null if it is not such a name. */
export function expectedPlayer(typed: string): OfflinePlayer | null {
  const name = bedrockName(typed.slice(1));
  if (!typed.normalize().startsWith(name)) return null;
  const hex = createHash("sha256").update(name.toLowerCase()).digest("hex");
  // Version 8 is for private use, so no account has this id.
  return { id: toUuid(`${hex.slice(0, 12)}8${hex.slice(13, 32)}`), name };
}

/** Gives an account what was kept for its name. */
export async function adoptExpected(
  { bans, whitelist }: Pick<Server, "bans" | "whitelist">,
  name: string,
  account: OfflinePlayer,
): Promise<void> {
  const expected = expectedPlayer(name);
  if (!expected) return;
  const ban = bans.get(expected);
  if (ban) {
    const { reason, expires, source } = ban;
    await bans.add(account, {
      reason: reason ?? undefined,
      expires: expires ?? undefined,
      source: source ?? undefined,
    });
    await bans.remove(expected);
  }
  if (whitelist.has(expected)) {
    await whitelist.add(account);
    await whitelist.remove(expected);
  }
}
