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
