import type { Viewer } from "../../api/player-feature.js";
import { getOrAdd } from "../../common/maps.js";
import { route, type MessageTable } from "../../common/message-table.js";
import type { ServerToClient } from "../../protocol/messages.js";
import type { Update } from "../../server/gateway.js";
import type { Column, EntityChange, EntitySnapshot } from "../../world/messages.js";
import { batchExtras, chunkExtras } from "./messages/block-data.js";
import {
  batchRecords,
  blocksRecord,
  centerRecord,
  chunksRecord,
  columnRecord,
  hideRecord,
  showRecord,
} from "./messages/world-records.js";
import type { SocketOutput } from "./outbox.js";

/** The join's own, which overtakes no move. */
const FIRST_TELEPORT = 1;

/**
 * How each update goes on the wire. A 1.0 client passes over a JSON type that it does not know, but
 * gives up a binary frame at an unknown record: so what is new is JSON.
 */
const ENCODERS: MessageTable<Update, WebEncoder> = {
  text: json,
  message: json,
  error: json,
  kick: ({ output }, { reason, retry }) => {
    output.send({ type: "kick", reason: reason.text, ...(retry && { retry }) });
    output.close();
  },
  payload: () => {},
  transfer: ({ output }, update) => {
    output.send(update);
    output.close();
  },

  completions: json,
  // A web client asks for every completion.
  command_tree: () => {},

  form: json,
  close_form: json,
  form_refused: ({ output }, { id, reason }) =>
    output.send({ type: "error", message: `The answer to form ${id} was refused: ${reason}.` }),

  window: json,
  window_items: json,
  window_slots: json,
  close_window: json,
  hold: json,
  equipment: json,

  world: (client, update) => {
    client.column = null;
    client.entityId = update.entityId;
    client.output.send(update);
  },
  teleport: ({ output }, update) => {
    if (update.id > FIRST_TELEPORT) output.ping(String(update.id));
    output.send(update);
  },
  status: json,
  center: ({ output }, { center }) => output.sendBinary(centerRecord(center)),
  chunks: (client, { chunks }) => {
    for (let start = 0, end = 1; start < chunks.length; start = end++) {
      const { column } = chunks[start]!;
      while (chunks[end]?.column === column) end++;
      if (column !== client.column) client.output.sendBinary(columnRecord(column));
      client.column = column;
      client.output.sendBinary(chunksRecord(chunks.slice(start, end)));
    }
    for (const chunk of chunks) for (const each of chunkExtras(chunk)) client.output.sendJson(each);
  },
  blocks: ({ output }, batch) => {
    output.sendBinary(blocksRecord(batch));
    for (const each of batchExtras(batch)) output.sendJson(each);
  },
  sign_editor: json,
  show_entity: (client, { entity }) => {
    client.output.sendBinary(showRecord(entity));
    sendLook(client.output, entity);
    sendDetails(client, entity);
  },
  hide_entity: ({ output }, { id }) => output.sendBinary(hideRecord(id)),
  entities: (client, batch) => {
    const records = batchRecords(batch);
    if (records.length > 0) client.output.sendBinary(records);
    for (const change of batch.changes) {
      sendLook(client.output, change);
      if (change.id !== client.entityId) sendDetails(client, change);
    }
  },
  refused: () => {},
  velocity: json,
  attributes: json,
  using: json,
  camera: json,
  compass: json,
  pickup: json,
  listed: () => {},
  sound: json,
  stop_sound: json,
  particles: json,
  firework: json,
  sky: json,

  sidebar: json,
  sidebar_remove: json,
  boss_bar: json,
  boss_bar_remove: json,
  tab_text: json,
  team_add: json,
  team_change: json,
  team_join: json,
  team_leave: json,
  team_remove: json,
  experience: json,
  food: json,
  player_list: json,
  // A web client asks for the tab list when it shows it.
  renamed: () => {},
};

/** Shows the game to one WebSocket client. */
export class WebEncoder implements Viewer<Update> {
  /** The last column that the client was sent. A chunk that repeats it costs two bytes. */
  column: Column | null = null;
  entityId = 0;
  /**
   * The newest teleport that the client can have read. A client need not quote teleports, but every
   * WebSocket answers pings in order. So a ping goes ahead of each, and a move that comes before the
   * pong was sent before the teleport arrived.
   */
  knownTeleport = FIRST_TELEPORT;

  constructor(readonly output: SocketOutput) {}

  show(update: Update): void {
    route(ENCODERS, this, update);
  }

  /** Takes the payload of any pong. */
  pong(payload: string): void {
    if (Number(payload) > this.knownTeleport) this.knownTeleport = Number(payload);
  }
}

const looks = new WeakMap<object, string>();

function sendLook(output: SocketOutput, shown: EntitySnapshot | EntityChange): void {
  const look = shown.appearance?.look;
  if (!look) return;
  const message: ServerToClient = { type: "entity_look", id: shown.id, look };
  output.sendJson(getOrAdd(looks, shown, () => JSON.stringify(message)));
}

// What many see comes for each of them in a row, so the last one is all that is worth keeping.
let last: ServerToClient | null = null;
let lastJson = "";

/** For an update that is a message of the wire as it stands. */
function json({ output }: WebEncoder, message: ServerToClient): void {
  if (message !== last) lastJson = JSON.stringify((last = message));
  output.sendJson(lastJson);
}

const detailsJson = new WeakMap<object, string>();

function sendDetails({ output }: WebEncoder, shown: EntitySnapshot | EntityChange): void {
  const { id: entity, details } = shown;
  if (!details || Object.keys(details).length === 0) return;
  const message = (): ServerToClient => ({ type: "entity_details", entity, ...details });
  output.sendJson(getOrAdd(detailsJson, shown, () => JSON.stringify(message())));
}
