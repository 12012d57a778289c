import { check, type Reader } from "../bytes.js";
import type { Context, Layouts } from "../context.js";
import { readProperties, readTemplate } from "../items.js";
import { readNbt, readText } from "../nbt.js";
import { words } from "../version.js";

const COLORS = words(`black dark_blue dark_green dark_aqua dark_red dark_purple gold gray dark_gray
  blue green aqua red light_purple yellow white`);
const FORMATS = words("obfuscated bold strikethrough underline italic reset");
const DISPLAY_SLOTS = ["list", "sidebar", "below_name", ...COLORS.map((c) => `sidebar.team.${c}`)];

const text = (r: Reader) => readText(r);

/** How a score's number is shown. */
function readNumberFormat(r: Reader) {
  const type = r.oneOf(["blank", "styled", "fixed"]);
  if (type === "blank") return { type };
  return type === "styled" ? { type, style: readNbt(r) } : { type, text: text(r) };
}

function readTeam(r: Reader, c: Context) {
  const rules = () => ({
    nameTags: r.oneOf(["always", "never", "hide_for_other_teams", "hide_for_own_team"]),
    collision: r.oneOf(["always", "never", "push_other_teams", "push_own_team"]),
  });
  const affixes = () => ({ prefix: text(r), suffix: text(r) });
  const options = (bits = r.byte()) => ({
    friendlyFire: !!(bits & 1),
    seesInvisible: !!(bits & 2),
  });
  const title = text(r);
  if (c.protocol >= 776) {
    return {
      title,
      ...affixes(),
      ...rules(),
      color: r.optional(() => r.oneOf(COLORS)),
      ...options(),
    };
  }
  const [first, format] = [{ ...options(), ...rules() }, r.oneOf([...COLORS, ...FORMATS])];
  return { title, ...first, color: COLORS.includes(format) ? format : null, ...affixes() };
}

function readPlayerInfo(r: Reader) {
  const actions = r.unsigned();
  return r.list(() => ({
    uuid: r.uuid(),
    ...(actions & 1 && { name: r.string(16), properties: readProperties(r) }),
    ...(actions & 2 && { session: check(!r.bool(), "the reader knows no chat session") }),
    ...(actions & 4 && { gameMode: r.varInt() }),
    ...(actions & 8 && { listed: r.bool() }),
    ...(actions & 16 && { ping: r.varInt() }),
    ...(actions & 32 && { displayName: r.optional(() => text(r)) }),
    ...(actions & 64 && { order: r.varInt() }),
    ...(actions & 128 && { hat: r.bool() }),
  }));
}

function readAdvancements(r: Reader, c: Context) {
  const place = () => ({ place: r.list(r.float, 2) });
  const display = () => {
    const [title, description, icon] = [text(r), text(r), readTemplate(r, c)];
    const [frame, flags] = [r.varInt(), r.int()];
    check(frame >= 0 && frame <= 2, `there is no frame ${frame}`);
    const background = flags & 1 ? r.identifier() : null;
    return { title, description, icon, frame, flags, background, ...(c.protocol < 777 && place()) };
  };
  return {
    reset: r.bool(),
    added: r.list(() => ({
      id: r.identifier(),
      parent: r.optional(r.identifier),
      display: r.optional(display),
      requirements: r.list(() => r.list(r.string)),
      telemetry: r.bool(),
      ...(c.protocol >= 777 && place()),
    })),
    removed: r.list(r.identifier),
    progress: r.list(() => [r.identifier(), r.list(() => [r.string(), r.optional(r.long)])]),
    showsToasts: r.bool(),
  };
}

export const HUD: Layouts = {
  system_chat: (r) => ({ ...text(r), overlay: r.bool() }),
  set_action_bar_text: text,
  set_title_text: text,
  set_subtitle_text: text,
  set_titles_animation: (r) => ({ times: r.list(r.int, 3) }),
  clear_titles: (r) => ({ resetsTimes: r.bool() }),
  update_advancements: readAdvancements,
  tab_list: (r) => ({ header: text(r), footer: text(r) }),
  player_info_update: (r) => ({ players: readPlayerInfo(r) }),
  player_info_remove: (r) => ({ uuids: r.list(r.uuid) }),
  boss_event: (r) => {
    const id = r.uuid();
    const action = r.oneOf(["add", "remove", "progress", "title", "style", "flags"]);
    const has = (part: string) => action === "add" || action === part;
    return {
      id,
      action,
      ...(has("title") && { title: text(r) }),
      ...(has("progress") && { progress: r.float() }),
      ...(has("style") && {
        color: r.oneOf(["pink", "blue", "red", "green", "yellow", "purple", "white"]),
        notches: Number(r.oneOf(["0", "6", "10", "12", "20"])),
      }),
      ...(has("flags") && { flags: r.unsigned() }),
    };
  },
  set_objective: (r) => {
    const [name, action] = [r.string(), r.oneOf(["add", "remove", "change"], r.byte())];
    if (action === "remove") return { name, action };
    const [title, kind] = [text(r), r.oneOf(["integer", "hearts"])];
    return { name, action, title, kind, format: r.optional(() => readNumberFormat(r)) };
  },
  set_display_objective: (r) => ({ slot: r.oneOf(DISPLAY_SLOTS), objective: r.string() }),
  set_score: (r) => ({
    owner: r.string(),
    objective: r.string(),
    score: r.varInt(),
    display: r.optional(() => text(r)),
    format: r.optional(() => readNumberFormat(r)),
  }),
  reset_score: (r) => ({ owner: r.string(), objective: r.optional(r.string) }),
  set_player_team: (r, c) => {
    const name = r.string();
    const action = r.oneOf(["add", "remove", "change", "join", "leave"], r.byte());
    return {
      name,
      action,
      ...((action === "add" || action === "change") && readTeam(r, c)),
      members: action === "remove" || action === "change" ? [] : r.list(r.string),
    };
  },
};
