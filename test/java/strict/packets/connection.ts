import { check, type Reader } from "../bytes.js";
import type { Layouts } from "../context.js";
import { readProperties } from "../items.js";
import { readNbt, readText, toText } from "../nbt.js";

function readPayload(r: Reader) {
  const channel = r.identifier();
  const [text, data] = r.withBytes(() => (channel === "minecraft:brand" ? r.string() : r.rest()));
  check(data.length <= 2 ** 20, "a payload is over a mebibyte");
  return { channel, data, ...(typeof text === "string" && { text }) };
}

/** What comes both during configuration and during play. */
export const COMMON: Layouts = {
  custom_payload: readPayload,
  disconnect: readText,
  keep_alive: (r) => ({ id: r.long() }),
  ping: (r) => ({ id: r.int() }),
  transfer: (r) => ({ host: r.string(), port: r.varInt() }),
  clear_dialog: () => ({}),
  resource_pack_pop: (r) => ({ id: r.optional(r.uuid) }),
  resource_pack_push: (r) => ({
    id: r.uuid(),
    url: r.string(),
    sha1: r.string(40),
    required: r.bool(),
    prompt: r.optional(() => readText(r)),
  }),
};

export const STATUS: Layouts = {
  status_response: (r) => JSON.parse(r.string()),
  pong_response: (r) => ({ time: r.long() }),
};

export const LOGIN: Layouts = {
  login_disconnect: (r) => toText(JSON.parse(r.string(262144))),
  hello: (r) => ({
    serverId: r.string(20),
    key: r.blob(),
    token: r.blob(),
    authenticate: r.bool(),
  }),
  login_finished: (r, c) => ({
    uuid: r.uuid(),
    name: r.string(16),
    properties: readProperties(r),
    ...(c.protocol >= 776 && { session: r.uuid() }),
  }),
  login_compression: (r) => ({ threshold: r.varInt() }),
  custom_query: (r) => ({ id: r.varInt(), channel: r.identifier(), data: r.rest() }),
};

export const CONFIGURATION: Layouts = {
  ...COMMON,
  finish_configuration: () => ({}),
  registry_data: (r) => ({
    id: r.identifier(),
    entries: r.list(() => ({ key: r.identifier(), data: r.optional(() => readNbt(r)) })),
  }),
  update_enabled_features: (r) => ({ features: r.list(r.identifier) }),
  update_tags: (r) => ({
    tags: r.list(() => [r.identifier(), new Map(r.list(() => [r.identifier(), r.list(r.varInt)]))]),
  }),
  select_known_packs: (r) => ({ packs: r.list(() => r.list(r.string, 3)) }),
};
