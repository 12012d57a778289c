import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { ShownBossBar, ShownSidebar, ShownTabText, ShownTeam } from "../protocol/hud.js";
import type { Slot } from "../viewers/viewable.js";
import type { HudUpdate } from "./context.js";

export const SIDEBAR_SLOT: Slot<ShownSidebar, HudUpdate> = {
  diff(before, after) {
    if (!after) return [{ type: "sidebar_remove" }];
    const [old, { title, lines }] = [before?.lines ?? [], after];
    const rows = [];
    for (let row = 0; row < Math.max(old.length, lines.length); row++) {
      if (old[row] !== lines[row]) rows.push({ row, text: lines[row] ?? null });
    }
    if (title !== before?.title) return [{ type: "sidebar", added: !before, title, rows }];
    return rows.length > 0 ? [{ type: "sidebar", added: false, rows }] : [];
  },
};

export const TAB_TEXT_SLOT: Slot<ShownTabText, HudUpdate> = {
  diff(before, after) {
    const { header = "", footer = "" } = after ?? {};
    const isSame = header === (before?.header ?? "") && footer === (before?.footer ?? "");
    return isSame ? [] : [{ type: "tab_text", header, footer }];
  },
};

/** Boss bars do not cover each other, so each has a slot of its own. */
export function bossBarSlot(): Slot<ShownBossBar, HudUpdate> {
  const id = randomUUID();
  return {
    diff(before, after) {
      if (!after) return [{ type: "boss_bar_remove", id }];
      const { title, progress, color, segments } = after;
      const changes = {
        ...(title !== before?.title && { title }),
        ...(progress !== before?.progress && { progress }),
        ...((color !== before?.color || segments !== before.segments) && { color, segments }),
      };
      return Object.keys(changes).length > 0
        ? [{ type: "boss_bar", id, added: !before, ...changes }]
        : [];
    },
  };
}

/** The teams that a client knows, by id. */
export type TeamTable = ReadonlyMap<string, ShownTeam>;

/** All teams are one slot, since a player must leave one before they join another. */
export const TEAMS_SLOT: Slot<TeamTable, HudUpdate> = {
  diff(before, after) {
    const leaving: HudUpdate[] = [];
    const coming: HudUpdate[] = [];
    for (const [id, old] of before ?? []) {
      const members = missingFrom(after?.get(id)?.members ?? [], old.members);
      if (!after?.has(id)) leaving.push({ type: "team_remove", id });
      else if (members.length > 0) leaving.push({ type: "team_leave", id, members });
    }
    for (const [id, team] of after ?? []) {
      const old = before?.get(id);
      if (!old) {
        coming.push({ type: "team_add", id, ...team });
        continue;
      }
      const { members: all, ...style } = team;
      const members = missingFrom(old.members, all);
      if (!isDeepStrictEqual({ ...old, members: all }, team))
        coming.push({ type: "team_change", id, ...style });
      if (members.length > 0) coming.push({ type: "team_join", id, members });
    }
    return [...leaving, ...coming];
  },
};

function missingFrom(list: readonly string[], names: readonly string[]): string[] {
  const known = new Set(list);
  return names.filter((name) => !known.has(name));
}
