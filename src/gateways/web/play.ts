import type { JsonValue } from "../../common/json.js";
import { didYouMean } from "../../common/nearest.js";
import type { Intent } from "../../server/gateway.js";
import { inventoryReaders } from "./messages/inventory.js";
import {
  badField,
  BadMessage,
  readInteger,
  readString,
  type RawMessage,
  type Readers,
} from "./messages/read.js";
import { worldReaders } from "./messages/world.js";

const basicReaders: Readers = {
  chat: (message) => ({ type: "chat", text: readString(message, "text") }),
  command: (message) => ({ type: "command", line: readString(message, "line") }),
  complete: (message) => {
    const { id } = message;
    if (typeof id !== "number" && typeof id !== "string") {
      return badField(message, "id", "a number or a string");
    }
    return { type: "complete", id, line: readString(message, "line") };
  },
  form_response: (message) => {
    const { data } = message;
    if (data === undefined) badField(message, "data", "the answer, or null to close the form");
    return { type: "form_response", id: readInteger(message, "id"), data };
  },
  player_list: () => ({ type: "player_list" }),
  message: (message) => ({
    type: "message",
    channel: readString(message, "channel"),
    data: (message.data ?? null) as JsonValue,
  }),
};

const readers = new Map(Object.entries({ ...basicReaders, ...inventoryReaders, ...worldReaders }));

/** Checks the shape of a joined client's message. Throws `BadMessage`. */
export function readIntent(message: RawMessage): Intent {
  const { type } = message;
  if (typeof type !== "string") throw new BadMessage('A message needs a "type" that is a string.');
  const read = readers.get(type);
  if (read) return read(message);
  const shown = type.slice(0, 40);
  throw new BadMessage(`Unknown message type "${shown}".${didYouMean(shown, readers.keys())}`);
}
