import { isObject } from "../../common/json.js";
import { BadMessage, type RawMessage } from "./messages/read.js";

/** Parses one frame from a client. Throws `BadMessage`. */
export function parseMessage(frame: Buffer, isBinary: boolean): RawMessage {
  if (isBinary)
    throw new BadMessage("Send each message as JSON in a text frame, not a binary one.");
  let value: unknown;
  try {
    value = JSON.parse(frame.toString());
  } catch {
    throw new BadMessage("That message is not valid JSON.");
  }
  if (!isObject(value)) {
    throw new BadMessage('A message must be one JSON object with a "type".');
  }
  return value as RawMessage;
}
