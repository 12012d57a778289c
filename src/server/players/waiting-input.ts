import { serialize } from "node:v8";
import type { Intent } from "../gateway.js";

const MOST_WAITING = 5000;
const MOVE_BYTES = 50;

/** An intent, the way to read one, or the client's leaving. */
export type Input = Intent | (() => Intent | null) | "leave";

/** What a client has sent that waits for the join or for a reload. */
export class WaitingInput {
  #entries: { readonly input: Input; readonly bytes: number }[] = [];
  #bytes = 0;

  get length(): number {
    return this.#entries.length;
  }

  /** Whether too much waits. One message always may, however large the owner allows it to be. */
  isOver(limitBytes: number): boolean {
    if (this.length > MOST_WAITING) return true;
    return limitBytes > 0 && this.length > 1 && this.#bytes > limitBytes;
  }

  push(input: Input, bytes: number = sizeOf(input)): void {
    this.#entries.push({ input, bytes });
    this.#bytes += bytes;
  }

  shift(): Input {
    const { input, bytes } = this.#entries.shift()!;
    this.#bytes -= bytes;
    return input;
  }

  clear(): void {
    this.#entries = [];
    this.#bytes = 0;
  }
}

function sizeOf(input: Input): number {
  if (typeof input !== "object") return 0;
  // Every player's moves wait during a reload, so they take the short way.
  return input.type === "move" ? MOVE_BYTES : serialize(input).length;
}
