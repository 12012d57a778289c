import { MAX_TYPED_SIGN_LINE } from "../../../protocol/block-data.js";
import { BLOCK_FACES, type BlockFace, type Position } from "../../../protocol/world.js";
import type { WorldIntent } from "../../../world/messages.js";
import { badField, readInteger, readNumber, type RawMessage, type Readers } from "./read.js";

export const worldReaders: Readers<WorldIntent> = {
  move: (message) => ({
    type: "move",
    x: readNumber(message, "x"),
    y: readNumber(message, "y"),
    z: readNumber(message, "z"),
    yaw: message.yaw === undefined ? undefined : readNumber(message, "yaw"),
    pitch: message.pitch === undefined ? undefined : readNumber(message, "pitch"),
    teleport: message.teleport === undefined ? undefined : readInteger(message, "teleport"),
  }),
  break_block: (message) => ({
    type: "break_block",
    ...readBlock(message),
    ...(message.wait !== undefined && { wait: readBoolean(message, "wait") }),
  }),
  hit_block: (message) => ({ type: "hit_block", ...readBlock(message), face: readFace(message) }),
  use_block: (message) => ({
    type: "use_block",
    ...readBlock(message),
    face: readFace(message),
    cursor: readCursor(message),
    ...(message.orItem !== undefined && { orItem: readBoolean(message, "orItem") }),
  }),
  edit_sign: (message) => ({ type: "edit_sign", ...readBlock(message), lines: readLines(message) }),
  use_item: (message) => {
    const { hand } = message;
    if (hand === undefined || hand === "hand" || hand === "offHand")
      return { type: "use_item", hand };
    return badField(message, "hand", "hand or offHand");
  },
  release_item: () => ({ type: "release_item" }),
  sprint: (message) => ({ type: "sprint", sprinting: readBoolean(message, "sprinting") }),
  spectate: (message) => ({ type: "spectate", entity: readInteger(message, "entity") }),
  swing: () => ({ type: "swing" }),
  use_entity: (message) => ({ type: "use_entity", entity: readInteger(message, "entity") }),
  attack: (message) => ({ type: "attack", entity: readInteger(message, "entity") }),
  fly: (message) => ({ type: "fly", flying: readBoolean(message, "flying") }),
  sneak: (message) => ({ type: "sneak", sneaking: readBoolean(message, "sneaking") }),
};

function readBlock(message: RawMessage): Position {
  return {
    x: readInteger(message, "x"),
    y: readInteger(message, "y"),
    z: readInteger(message, "z"),
  };
}

function readFace(message: RawMessage): BlockFace {
  const face = BLOCK_FACES.find((name) => name === message.face);
  return face ?? badField(message, "face", `one of ${BLOCK_FACES.join(", ")}`);
}

function readCursor(message: RawMessage): Position | undefined {
  if (message.cursor === undefined) return undefined;
  const { x, y, z } = (message.cursor ?? {}) as Position;
  const isInside = [x, y, z].every((part) => typeof part === "number" && part >= 0 && part <= 1);
  return isInside
    ? { x, y, z }
    : badField(message, "cursor", "an object with x, y and z from 0 to 1");
}

function readLines(message: RawMessage): string[] {
  const { lines } = message;
  const isLine = (line: unknown): line is string =>
    typeof line === "string" && line.length <= MAX_TYPED_SIGN_LINE;
  if (Array.isArray(lines) && lines.length <= 4 && lines.every(isLine)) return lines;
  return badField(message, "lines", `up to 4 strings of at most ${MAX_TYPED_SIGN_LINE} characters`);
}

function readBoolean(message: RawMessage, field: string): boolean {
  const value = message[field];
  return typeof value === "boolean" ? value : badField(message, field, "true or false");
}
