import type { EntityDetailsMessage } from "./bodies.js";
import type { CommandsServerMessage } from "./commands.js";
import type { EffectsServerMessage, EntityLook } from "./effects.js";
import type { ShownText } from "./formatting.js";
import type { FormsClientMessage, FormsServerMessage } from "./forms.js";
import type { HudClientMessage, HudServerMessage } from "./hud.js";
import type { InventoryClientMessage, InventoryServerMessage } from "./inventory.js";
import type { JsonValue } from "./json.js";
import type { ChunkDataMessage, WorldClientMessage, WorldServerMessage } from "./world.js";

/** What a `hello` gives as its `protocol`. */
export const PROTOCOL_VERSION = 1;

/** A JSON message that a client sends, one to a text frame. */
export type ClientToServer =
  | {
      readonly type: "hello";
      readonly protocol: number;
      readonly name?: string;
      readonly token?: string;
      /** In place of a name and a token, where the owner's site signs players in. */
      readonly jwt?: string;
      readonly locale?: string;
    }
  | { readonly type: "ping" }
  | { readonly type: "chat"; readonly text: string }
  | { readonly type: "command"; readonly line: string }
  | { readonly type: "message"; readonly channel: string; readonly data?: JsonValue }
  | { readonly type: "complete"; readonly id: number | string; readonly line: string }
  | FormsClientMessage
  | HudClientMessage
  | InventoryClientMessage
  | WorldClientMessage;

/** A JSON message that a server sends. A text frame is an array of them. */
export type ServerToClient =
  | {
      readonly type: "welcome";
      readonly id: string;
      readonly name: string;
      readonly token: string | null;
    }
  | {
      readonly type: "kick";
      readonly reason: string;
      /** Marks a passing fault, such as a restart, after which a client may try again. */
      readonly retry?: true;
    }
  | { readonly type: "pong" }
  | { readonly type: "transfer"; readonly address: string }
  | ({ readonly type: "text" } & ShownText)
  | { readonly type: "message"; readonly channel: string; readonly data: JsonValue }
  | { readonly type: "error"; readonly message: string }
  | CommandsServerMessage
  | EffectsServerMessage
  /** Follows the record that shows or changes the entity. */
  | { readonly type: "entity_look"; readonly id: number; readonly look: EntityLook }
  | FormsServerMessage
  | HudServerMessage
  | InventoryServerMessage
  | ChunkDataMessage
  | EntityDetailsMessage
  | WorldServerMessage;
