import type { Input } from "../physics/body";

const KEYS = {
  KeyW: "forward",
  KeyS: "back",
  KeyA: "left",
  KeyD: "right",
  Space: "jump",
  ShiftLeft: "sneak",
  ShiftRight: "sneak",
  KeyC: "sneak",
  KeyR: "sprint",
  ControlLeft: "sprint",
  ArrowLeft: "lookLeft",
  ArrowRight: "lookRight",
  ArrowUp: "lookUp",
  ArrowDown: "lookDown",
  KeyX: "hit",
  KeyF: "use",
} as const;
const DOUBLE_TAP_MS = 350;
/** A stick that is pushed this far forward sprints. */
const FULL_TILT = 0.95;

export type Control = (typeof KEYS)[keyof typeof KEYS];

export function controlOf(code: string): Control | undefined {
  return (KEYS as Record<string, Control>)[code];
}

/** What the player holds down, whether by key, mouse or finger. */
export class Controls {
  stick = { right: 0, forward: 0 };
  readonly #held = new Set<Control>();
  /** Pressed since the last tick: a tap counts, however short. */
  readonly #tapped = new Set<Control>();
  readonly #doubled = new Set<Control>();
  readonly #pressedAt = new Map<Control, number>();

  press(control: Control, at: number): void {
    if (this.#held.has(control)) return;
    this.#held.add(control);
    this.#tapped.add(control);
    const isDouble = at - (this.#pressedAt.get(control) ?? -Infinity) < DOUBLE_TAP_MS;
    if (isDouble) this.#doubled.add(control);
    this.#pressedAt.set(control, isDouble ? -Infinity : at);
  }

  release(control: Control): void {
    this.#held.delete(control);
  }

  /** A key's release goes unheard once the focus has left the page. */
  releaseAll(): void {
    this.#held.clear();
    this.stick = { right: 0, forward: 0 };
  }

  holds(control: Control): boolean {
    return this.#held.has(control);
  }

  /** The input for one tick. */
  take(): Input & { readonly togglesFlight: boolean } {
    const on = (control: Control) => this.#held.has(control) || this.#tapped.has(control);
    const { stick } = this;
    const input = {
      forward: Number(on("forward")) - Number(on("back")) || stick.forward,
      right: Number(on("right")) - Number(on("left")) || stick.right,
      jump: on("jump"),
      sneak: on("sneak"),
      sprint: on("sprint") || this.#doubled.has("forward") || stick.forward > FULL_TILT,
      togglesFlight: this.#doubled.has("jump"),
    };
    this.#tapped.clear();
    this.#doubled.clear();
    return input;
  }
}
