import type { JsonValue } from "../common/json.js";
import type { ShownText } from "./formatting.js";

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
  | { readonly type: "chat"; readonly text: string }
  | { readonly type: "command"; readonly line: string }
  | { readonly type: "complete"; readonly id: number | string; readonly line: string }
  | { readonly type: "message"; readonly channel: string; readonly data?: JsonValue };

/** A JSON message that a server sends. A text frame is an array of them. */
export type ServerToClient =
  | {
      readonly type: "welcome";
      readonly id: string;
      readonly name: string;
      readonly token: string | null;
    }
  | { readonly type: "kick"; readonly reason: string }
  | { readonly type: "transfer"; readonly address: string }
  | ({ readonly type: "text" } & ShownText)
  | { readonly type: "message"; readonly channel: string; readonly data: JsonValue }
  | { readonly type: "error"; readonly message: string };
