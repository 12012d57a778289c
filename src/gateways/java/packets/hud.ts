import { COLORS } from "../../../protocol/formatting.js";
import {
  BOSS_BAR_COLORS,
  BOSS_BAR_SEGMENTS,
  SIDEBAR_LINES,
  type HudServerMessage,
  type ShownTabText,
  type TeamStyle,
} from "../../../protocol/hud.js";
import { packet, type ClientboundPacket, type Fields } from "../codec/codec.js";
import type { PacketWriter } from "../codec/writer.js";

// The packets of sidebars, boss bars, tab texts and teams.

type Message<T> = HudServerMessage & { readonly type: T };

const OBJECTIVE = "pailkit";
const SIDEBAR = 1;
const NO_NUMBER = 0;
const OBJECTIVE_ACTIONS = { add: 0, remove: 1, change: 2 };
const BAR_ACTIONS = { add: 0, remove: 1, progress: 2, title: 3, style: 4 };
const TEAM_ACTIONS = { team_add: 0, team_remove: 1, team_change: 2, team_join: 3, team_leave: 4 };
const NAME_TAGS = { always: 0, never: 1, own_team: 2, other_teams: 3 };
const NO_COLOR = 21;

/** A row keeps its holder and score whatever its text, so equal rows stay apart and in order. */
export function sidebar({ added, title, rows }: Message<"sidebar">): ClientboundPacket[] {
  const packets = rows.map(({ row, text }) => {
    // No player has this name, and a client that shows it shows nothing.
    const holder = `§${row.toString(16)}§r`;
    if (text === null)
      return packet("reset_score", (out) => out.string(holder).bool(true).string(OBJECTIVE));
    return packet("set_score", (out) =>
      out
        .string(holder)
        .string(OBJECTIVE)
        .varInt(SIDEBAR_LINES - row)
        .bool(true)
        .text(text)
        .bool(false),
    );
  });
  if (title === undefined) return packets;
  const objective = packet("set_objective", (out) => {
    out.string(OBJECTIVE).u8(OBJECTIVE_ACTIONS[added ? "add" : "change"]);
    out.text(title).varInt(0).bool(true).varInt(NO_NUMBER);
  });
  const display = packet("set_display_objective", (out) => out.varInt(SIDEBAR).string(OBJECTIVE));
  return [objective, ...(added ? [display] : []), ...packets];
}

export function removeSidebar(): ClientboundPacket {
  return packet("set_objective", (out) => out.string(OBJECTIVE).u8(OBJECTIVE_ACTIONS.remove));
}

export function bossBar({
  id,
  added,
  title,
  progress,
  color,
  segments,
}: Message<"boss_bar">): ClientboundPacket[] {
  const parts = {
    title: (out: PacketWriter) => out.text(title!),
    progress: (out: PacketWriter) => out.f32(progress!),
    style: (out: PacketWriter) =>
      out.varInt(BOSS_BAR_COLORS.indexOf(color!)).varInt(BOSS_BAR_SEGMENTS.indexOf(segments!)),
  };
  // Last are the flags for a dark sky, music and fog.
  if (added)
    return [bossEvent(id, "add", (out) => parts.style(parts.progress(parts.title(out))).u8(0))];
  const given = { title, progress, style: color };
  return (["title", "progress", "style"] as const)
    .filter((part) => given[part] !== undefined)
    .map((part) => bossEvent(id, part, parts[part]));
}

export function bossEvent(
  id: string,
  action: keyof typeof BAR_ACTIONS,
  write?: Fields,
): ClientboundPacket {
  return packet("boss_event", (out) => {
    out.uuid(id).varInt(BAR_ACTIONS[action]);
    write?.(out);
  });
}

export function tabText({ header, footer }: ShownTabText): ClientboundPacket {
  return packet("tab_list", (out) => out.text(header).text(footer));
}

export function team(message: Message<keyof typeof TEAM_ACTIONS>): ClientboundPacket {
  return packet("set_player_team", (out) => {
    out.string(message.id).u8(TEAM_ACTIONS[message.type]);
    if ("prefix" in message) writeStyle(out.text(message.id), message);
    if ("members" in message) out.list(message.members, (name) => out.string(name));
  });
}

function writeStyle(out: PacketWriter, style: TeamStyle): void {
  const color = COLORS.findIndex(({ name }) => name === style.color);
  const flags = style.friendlyFire ? 1 : 0;
  const writeRules = (): PacketWriter =>
    out.varInt(NAME_TAGS[style.nameTags]).varInt(style.collides ? 0 : 1);
  if (out.version.layout.teamFlagsLast) {
    out.text(style.prefix).text(style.suffix);
    writeRules()
      .optional(color < 0 ? null : color, (index) => out.varInt(index))
      .u8(flags);
  } else {
    out.u8(flags);
    writeRules()
      .varInt(color < 0 ? NO_COLOR : color)
      .text(style.prefix)
      .text(style.suffix);
  }
}
