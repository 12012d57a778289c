import { BLOCK_FACES, GAME_MODES, type Pose, type Position } from "../../../protocol/world.js";
import type { PacketReader } from "./reader.js";

const HANDS = ["main_hand", "off_hand"] as const;
const PLAYER_COMMANDS = [
  "leave_bed",
  "start_sprinting",
  "stop_sprinting",
  "start_horse_jump",
  "stop_horse_jump",
  "open_vehicle",
  "start_gliding",
] as const;
const PACK_ANSWERS = [
  "loaded",
  "declined",
  "failed_download",
  "accepted",
  "downloaded",
  "invalid_url",
  "failed_reload",
  "discarded",
] as const;
const SIGNATURE_BYTES = 256;
const ON_GROUND = 1;
const SNEAK_KEY = 0x20;

/** A stack as a client in creative mode states it. `type` is undefined if there is no such item. */
export interface ClaimedSlot {
  readonly amount: number;
  readonly type: string | undefined;
  /** Each component's bytes, by its name. */
  readonly components: ReadonlyMap<string | undefined, Buffer>;
}

const nothing = (): null => null;
const readPosition = (r: PacketReader): Position => ({ x: r.f64(), y: r.f64(), z: r.f64() });
const readPose = (r: PacketReader): Pose => ({
  x: r.f64(),
  y: r.f64(),
  z: r.f64(),
  yaw: r.f32(),
  pitch: r.f32(),
});
const readOnGround = (r: PacketReader): boolean => (r.u8() & ON_GROUND) !== 0;

/**
 * The packets that the gateway reads, by the game's names for them. Each reader consumes the whole
 * packet of any version, and gives the fields that are used.
 */
export const READERS = {
  intention: (r) => ({
    protocol: r.varInt(),
    host: r.string(),
    port: r.i16() & 0xffff,
    purpose: r.varInt(),
  }),
  status_request: nothing,
  ping_request: (r) => ({ time: r.i64() }),

  hello: (r) => ({ name: r.string(), uuid: r.uuid() }),
  key: (r) => ({ secret: r.bytes(), token: r.bytes() }),
  custom_query_answer: (r) => ({ id: r.varInt(), data: r.optional(() => r.raw()) }),
  login_acknowledged: nothing,

  client_information(r) {
    const locale = r.string();
    r.i8(); // view distance
    r.varInt(); // chat mode
    r.bool(); // chat colours
    r.u8(); // skin layers
    r.varInt(); // main hand
    r.raw(2); // text filtering, and being listed
    r.varInt(); // particles
    return { locale };
  },
  select_known_packs: (r) => ({
    packs: r.list(() => ({ namespace: r.string(), id: r.string(), version: r.string() })),
  }),
  finish_configuration: nothing,
  configuration_acknowledged: nothing,
  keep_alive: (r) => ({ id: r.i64() }),
  resource_pack: (r) => ({ id: r.uuid(), status: r.choice(PACK_ANSWERS) }),
  custom_payload: (r) => ({ channel: r.string(), data: r.raw() }),
  custom_click_action: (r) => ({ id: r.string(), payload: r.bytes() }),

  chat(r) {
    const message = r.string();
    skipSigning(r, () => r.optional(() => r.raw(SIGNATURE_BYTES)));
    return { message };
  },
  chat_command: (r) => ({ command: r.string() }),
  chat_command_signed(r) {
    const command = r.string();
    skipSigning(r, () => r.list(() => [r.string(), r.raw(SIGNATURE_BYTES)]));
    return { command };
  },
  command_suggestion: (r) => ({ id: r.varInt(), text: r.string() }),
  change_game_mode: (r) => ({ mode: r.choice(GAME_MODES) }),

  container_click(r) {
    const window = r.varInt();
    r.varInt(); // the window's state, as the client knew it
    const click = { window, slot: r.i16(), button: r.i8(), mode: r.varInt() };
    r.list(() => [r.i16(), skipPredictedSlot(r)]);
    skipPredictedSlot(r);
    return click;
  },
  container_close: (r) => ({ window: r.varInt() }),
  set_carried_item: (r) => ({ slot: r.i16() }),
  set_creative_mode_slot: (r) => ({ slot: r.i16(), item: readClaimedSlot(r) }),
  pick_item_from_block: (r) => ({ at: r.position(), withData: r.bool() }),

  accept_teleportation: (r) => ({
    id: r.varInt(),
    pose: r.version.layout.poseInTeleportAnswer ? readPose(r) : null,
  }),
  move_player_pos: (r) => ({ position: readPosition(r), onGround: readOnGround(r) }),
  move_player_pos_rot: (r) => ({ pose: readPose(r), onGround: readOnGround(r) }),
  move_player_rot: (r) => ({ yaw: r.f32(), pitch: r.f32(), onGround: readOnGround(r) }),
  player_abilities: (r) => ({ flags: r.u8() }),
  player_input: (r) => ({ sneaking: (r.u8() & SNEAK_KEY) !== 0 }),
  player_command: (r) => ({
    entity: r.varInt(),
    command: r.choice(PLAYER_COMMANDS),
    jumpPower: r.varInt(),
  }),
  /** Until 26.2, for a click of either button. */
  swing: (r) => ({ hand: r.choice(HANDS) }),
  client_tick_end: nothing,
  /** From 26.3, for a left click alone. */
  punch: nothing,
  /** Until 26.1. */
  spectate_entity: (r) => ({ entity: r.varInt() }),
  /** From 26.2. A click on nothing gives -1. */
  spectator_action: (r) => ({ entity: r.varInt() - 1 }),
  attack: (r) => ({ entity: r.varInt() }),
  interact(r) {
    const use = { entity: r.varInt(), hand: r.choice(HANDS) };
    r.skipVelocity(); // the place on the entity
    r.bool(); // sneaking
    return use;
  },
  player_action: (r) => ({
    action: r.name("player_action"),
    at: r.position(),
    face: r.u8(),
    sequence: r.varInt(),
  }),
  use_item_on: (r) => ({
    hand: r.choice(HANDS),
    at: r.position(),
    face: r.choice(BLOCK_FACES),
    cursor: { x: r.f32(), y: r.f32(), z: r.f32() },
    inside: r.bool(),
    atBorder: r.bool(),
    sequence: r.varInt(),
  }),
  /** The server knows which side it asked for. */
  sign_update(r) {
    const at = r.position();
    if (!r.version.layout.signSideLast) r.bool();
    const lines = [r.string(), r.string(), r.string(), r.string()];
    if (r.version.layout.signSideLast) r.varInt();
    return { at, lines };
  },
  use_item: (r) => ({ hand: r.choice(HANDS), sequence: r.varInt(), yaw: r.f32(), pitch: r.f32() }),
} satisfies Record<string, (r: PacketReader) => unknown>;

export type InboundName = keyof typeof READERS;
export type Inbound = { [Name in InboundName]: ReturnType<(typeof READERS)[Name]> };

/** A client's packet. Its fields are decoded when asked for, so one that nobody wants is free. */
export interface ServerboundPacket {
  readonly name: string;
  /** Call it once. Throws a `ProtocolError` if they are malformed. */
  read(): unknown;
}

/** What to do with each packet. One without a handler is ignored. */
export type Handlers = { readonly [Name in InboundName]?: (fields: Inbound[Name]) => void };

export function dispatch(handlers: Handlers, packet: ServerboundPacket): void {
  handlers[packet.name as InboundName]?.(packet.read() as never);
}

/** Chat is passed on as system messages, so its signatures are not checked. */
function skipSigning(r: PacketReader, skipSignatures: () => unknown): void {
  r.raw(16); // time and salt
  skipSignatures();
  r.varInt(); // which messages were seen: an offset, 20 bits and a checksum
  r.raw(4);
}

/** What the client thinks a slot now holds. The server works that out for itself. */
function skipPredictedSlot(r: PacketReader): void {
  if (!r.bool()) return;
  r.varInt(); // item
  r.varInt(); // amount
  r.list(() => [r.varInt(), r.i32()]); // added components, hashed
  r.list(() => r.varInt()); // removed ones
}

function readClaimedSlot(r: PacketReader): ClaimedSlot | null {
  const amount = r.varInt();
  if (amount <= 0) return null;
  const type = r.name("item");
  const added = r.varInt();
  const removed = r.varInt();
  const components = new Map<string | undefined, Buffer>();
  for (let i = 0; i < added; i++) components.set(r.name("data_component_type"), r.bytes());
  for (let i = 0; i < removed; i++) r.varInt();
  return type === "air" ? null : { amount, type, components };
}
