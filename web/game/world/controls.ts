import type { Wish } from "./walker";

const KEYS = {
  north: ["KeyW", "ArrowUp"],
  south: ["KeyS", "ArrowDown"],
  west: ["KeyA", "ArrowLeft"],
  east: ["KeyD", "ArrowRight"],
  up: ["Space"],
  down: ["KeyC"],
  sprint: ["ShiftLeft", "ShiftRight"],
};

/** The movement keys and touch controls that are held at this moment. */
export class Controls {
  /** The touch stick's lean, as a vector no longer than 1. */
  stick = { east: 0, south: 0 };
  readonly #held = new Set<string>();

  get wish(): Wish {
    const holds = (name: keyof typeof KEYS) =>
      Number(KEYS[name].some((code) => this.#held.has(code)));
    const east = holds("east") - holds("west") + this.stick.east;
    const south = holds("south") - holds("north") + this.stick.south;
    const length = Math.max(1, Math.hypot(east, south));
    return {
      east: east / length,
      south: south / length,
      up: holds("up") - holds("down"),
      sprint: holds("sprint") === 1,
    };
  }

  /** Returns whether `code` is a movement key. */
  press(code: string): boolean {
    const moves = Object.values(KEYS).some((codes) => codes.includes(code));
    if (moves) this.#held.add(code);
    return moves;
  }

  release(code: string): void {
    this.#held.delete(code);
  }

  /** A key's release goes unheard once the focus has left the page. */
  releaseAll(): void {
    this.#held.clear();
    this.stick = { east: 0, south: 0 };
  }
}
