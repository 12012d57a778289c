import type { Completions } from "../../api/commands/completions.js";
import { HudMirror } from "../../client/hud.js";
import { route, type MessageTable } from "../../common/message-table.js";
import { bodyAfter } from "../../protocol/bodies.js";
import type { ShownFirework } from "../../protocol/effects.js";
import { stripColors, type ShownText } from "../../protocol/formatting.js";
import type { ListedPlayer } from "../../protocol/hud.js";
import type { JsonValue } from "../../protocol/json.js";
import type { ServerToClient } from "../../protocol/messages.js";
import type { AcceptedLogin, GatewayClient, Update } from "../../server/gateway.js";
import { RecordedForms } from "./forms.js";
import { RecordedWindows } from "./inventory.js";
import { RecordedWorld } from "./world.js";

/** What a test player's client makes of each update. */
const RECORDERS: MessageTable<Update, RecordedClient> = {
  text: (client, { type, ...text }) => client.texts.push(text),
  message: (client, { channel, data }) => client.data.push({ channel, data: throughJson(data) }),
  payload: (client, { channel, data }) => client.payloads.push({ channel, data }),
  error: (client, { message }) => client.errors.push(message),
  kick: (client, { reason }) => (client.kickReason = stripColors(reason.text)),
  transfer: (client, { address }) => (client.kickReason = `Transferred to ${address}`),

  completions: (client, answer) => client.questions.get(answer.id)?.(answer),
  command_tree: () => {},

  form: ({ forms }, { id, form }) => forms.show(id, form),
  close_form: ({ forms }) => (forms.form = null),
  form_refused: ({ forms }, { id, form, reason }) => forms.show(id, form, reason),

  window: ({ windows }, { type, ...window }) => (windows.window = window),
  window_items: ({ windows }, { window, slots, cursor }) =>
    windows.setItems(window, { slots, cursor }),
  window_slots: ({ windows }, { window, changes, cursor }) =>
    windows.update(window, changes, cursor),
  close_window: ({ windows }) => windows.close(),
  hold: ({ windows }, { slot }) => (windows.heldSlot = slot),

  equipment: followBody,
  velocity: followBody,
  attributes: followBody,
  using: followBody,
  camera: followBody,
  compass: followBody,
  pickup: () => {},
  refused: (client, { action, reason }) => client.refusals.push(`${action}: ${reason}`),

  world: (client, info) => {
    client.world.clear();
    mirror(client, info);
    followBody(client, info);
  },
  teleport: ({ world }, { x, y, z, yaw, pitch }) => (world.lastTeleport = { x, y, z, yaw, pitch }),
  status: ({ world }, { type, ...status }) => (world.status = status),
  center: ({ world }, { dropped }) => world.dropChunks(dropped),
  chunks: ({ world }, { chunks }) => world.showChunks(chunks),
  blocks: ({ world }, batch) => world.changeBlocks(batch),
  sign_editor: ({ world }, { type, ...editor }) => (world.signEditor = editor),
  show_entity: ({ world }, { entity }) => world.showEntity(entity),
  hide_entity: ({ world }, { id }) => world.hideEntity(id),
  entities: ({ world }, batch) => world.updateEntities(batch),
  listed: () => {},
  sound: (client, { id }) => client.sounds.push(id),
  stop_sound: (client, { id }) => client.stoppedSounds.push(id),
  particles: (client, { id }) => client.particles.push(id),
  firework: (client, { type, ...firework }) => client.fireworks.push(firework),
  sky: mirror,

  sidebar: mirror,
  sidebar_remove: mirror,
  boss_bar: mirror,
  boss_bar_remove: mirror,
  tab_text: mirror,
  team_add: mirror,
  team_change: mirror,
  team_join: mirror,
  team_leave: mirror,
  team_remove: mirror,
  experience: mirror,
  food: mirror,
  player_list: (client, { players }) => (client.playerList = players),
  renamed: () => {},
};

function followBody({ world }: RecordedClient, message: ServerToClient): void {
  world.body = bodyAfter(world.body, message);
}

/** Keeps everything that the server shows to one test player. */
export class RecordedClient implements GatewayClient {
  readonly forms = new RecordedForms();
  readonly windows = new RecordedWindows();
  readonly world = new RecordedWorld();
  readonly texts: ShownText[] = [];
  readonly data: { channel: string; data: JsonValue }[] = [];
  readonly payloads: { channel: string; data: Buffer }[] = [];
  readonly sounds: string[] = [];
  readonly stoppedSounds: (string | null)[] = [];
  readonly particles: string[] = [];
  readonly fireworks: ShownFirework[] = [];
  readonly hud = new HudMirror();
  playerList: readonly ListedPlayer[] = [];
  readonly refusals: string[] = [];
  readonly errors: string[] = [];
  /** Who waits for the completions of each id. */
  readonly questions = new Map<number | string, (answer: Completions) => void>();
  account: AcceptedLogin | null = null;
  kickReason: string | null = null;

  welcome(login: AcceptedLogin): void {
    this.account = login;
  }

  show(update: Update): void {
    route(RECORDERS, this, update);
  }
}

function mirror({ hud }: RecordedClient, message: ServerToClient): void {
  hud.handle(message);
}

/** A value as it would arrive over the wire. */
export function throughJson(value: unknown): JsonValue {
  return JSON.parse(JSON.stringify(value ?? null)) as JsonValue;
}
