import type { Position } from "../../../protocol/world.js";

type Empty = Record<never, never>;
type Hand = "main_hand" | "off_hand";

interface Look {
  readonly yaw: number;
  readonly pitch: number;
}

export interface KnownPack {
  readonly namespace: string;
  readonly id: string;
  readonly version: string;
}

/** A stack as a client in creative mode states it. Only the count is there if that is 0. */
export interface ClaimedSlot {
  readonly itemCount: number;
  readonly itemId?: number;
  readonly components?: readonly { readonly type: string; readonly data: Buffer }[];
}

/** The packets that the gateway reads, by the library's names, with the fields that it uses. */
export interface Inbound {
  set_protocol: { protocolVersion: number; serverHost: string; nextState: number };
  ping_start: Empty;
  ping: { time: unknown };

  login_start: { username: string };
  encryption_begin: { sharedSecret: Buffer; verifyToken: Buffer };
  login_plugin_response: { messageId: number; data: Buffer | undefined };
  login_acknowledged: Empty;

  settings: { locale: string };
  select_known_packs: { packs: readonly KnownPack[] };
  finish_configuration: Empty;
  keep_alive: Empty;

  chat_message: { message: string };
  chat_command: { command: string };
  chat_command_signed: { command: string };
  tab_complete: { transactionId: number; text: string };
  change_gamemode: { mode: string };
  custom_payload: { channel: string; data: Buffer };
  custom_click_action: { id: string; payload: Buffer };
  ping_request: { id: unknown };

  window_click: { windowId: number; slot: number; mouseButton: number; mode: number };
  close_window: { windowId: number };
  held_item_slot: { slotId: number };
  set_creative_slot: { slot: number; item: ClaimedSlot };

  teleport_confirm: { teleportId: number };
  position: Position;
  position_look: Position & Look;
  look: Look;
  abilities: { flags: number };
  player_input: { inputs: { shift: boolean } };
  arm_animation: Empty;
  attack: { entityId: number };
  use_entity: { target: number; hand: Hand };
  block_dig: { status: number; location: Position; face: number; sequence: number };
  block_place: { hand: Hand; location: Position; direction: number; sequence: number };
  use_item: { hand: Hand; sequence: number };
}

export type InboundName = keyof Inbound;

/** A client's packet. Its fields are decoded when asked for, so one that nobody wants is free. */
export interface Packet {
  readonly name: string;
  /** Throws a `ProtocolError` if they are malformed. */
  read(): unknown;
}

/** What to do with each packet. One without a handler is ignored. */
export type Handlers = { readonly [Name in InboundName]?: (fields: Inbound[Name]) => void };

export function dispatch(handlers: Handlers, packet: Packet): void {
  handlers[packet.name as InboundName]?.(packet.read() as never);
}
