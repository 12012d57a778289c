import { check, type Reader } from "../bytes.js";
import type { Context, Layouts } from "../context.js";
import { readItem } from "../items.js";
import { readNbt, readText, toDialog, type Data } from "../nbt.js";
import { readMotion } from "./entities.js";

function readCommandNode(r: Reader, c: Context) {
  const flags = r.unsigned();
  const children = r.list(r.varInt);
  check((flags & 0xc0) === 0 && (flags & 3) !== 3, `a node has the flags ${flags}`);
  const node: Data = { children, executable: (flags & 4) !== 0 };
  if (flags & 8) node.redirect = r.varInt();
  if ((flags & 3) !== 0) node.name = r.string();
  if ((flags & 3) !== 2) return node;
  node.parser = r.varInt();
  node.parserName = c.version.name("command_argument_type", node.parser);
  const hasOptions = /^(score_holder|time|resource(?!_location))/.test(node.parserName);
  check(!hasOptions, `the reader knows no options of ${node.parserName}`);
  const number = [null, r.float, r.double, r.int, r.long][node.parser];
  if (number) {
    const bounds = r.byte();
    node.range = [bounds & 1 ? number() : null, bounds & 2 ? number() : null];
  } else if (node.parser === 5 || node.parser === 6) node.mode = r.varInt();
  if (flags & 16) node.suggestions = r.identifier();
  return node;
}

export const PLAYER: Layouts = {
  player_position: (r) => ({ ...readMotion(r), relative: r.int() }),
  player_abilities: (r) => ({ flags: r.byte(), flying: r.float(), walking: r.float() }),
  set_health: (r) => ({ health: r.float(), food: r.varInt(), saturation: r.float() }),
  set_experience: (r) => ({ progress: r.float(), level: r.varInt(), total: r.varInt() }),
  player_combat_kill: (r) => ({ id: r.varInt(), message: readText(r) }),
  cooldown: (r) => ({ group: r.identifier(), ticks: r.varInt() }),

  commands: (r, c) => ({ nodes: r.list(() => readCommandNode(r, c)), root: r.varInt() }),
  command_suggestions: (r) => ({
    id: r.varInt(),
    start: r.varInt(),
    length: r.varInt(),
    matches: r.list(() => ({ text: r.string(), tooltip: r.optional(() => readText(r)) })),
  }),

  open_screen: (r) => ({ window: r.varInt(), type: r.varInt(), title: readText(r) }),
  container_close: (r) => ({ window: r.varInt() }),
  container_set_content: (r, c) => ({
    window: r.varInt(),
    state: r.varInt(),
    slots: r.list(() => readItem(r, c)),
    cursor: readItem(r, c),
  }),
  container_set_slot: (r, c) => ({
    window: r.varInt(),
    state: r.varInt(),
    slot: r.short(),
    item: readItem(r, c),
  }),
  set_cursor_item: (r, c) => ({ cursor: readItem(r, c) }),
  set_held_slot: (r) => ({ slot: r.varInt() }),
  show_dialog: (r) => {
    check(r.varInt() === 0, "a dialog is not inline");
    return toDialog(readNbt(r));
  },
};
