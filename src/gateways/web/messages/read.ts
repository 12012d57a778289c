import { isObject } from "../../../common/json.js";
import type { Intent } from "../../../server/gateway.js";

/** A client's parsed JSON message, not yet checked. */
export type RawMessage = Readonly<Record<string, unknown>>;

/** For each message type, the function that checks its shape and makes the intent. */
export type Readers<I = Intent> = Readonly<Record<string, (message: RawMessage) => I>>;

/** A message of the wrong shape. The client is told this text in an `error`. */
export class BadMessage extends Error {}

export function badField(message: RawMessage, field: string, expected: string): never {
  throw new BadMessage(`"${field}" of a ${String(message.type)} message must be ${expected}.`);
}

export function readString(message: RawMessage, field: string): string {
  const value = message[field];
  return typeof value === "string" ? value : badField(message, field, "a string");
}

export function readNumber(message: RawMessage, field: string): number {
  const value = message[field];
  return Number.isFinite(value) ? (value as number) : badField(message, field, "a finite number");
}

export function readInteger(message: RawMessage, field: string): number {
  const value = message[field];
  return Number.isSafeInteger(value) ? (value as number) : badField(message, field, "an integer");
}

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
