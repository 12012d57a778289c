import type { Display, DisplayOptions, PerViewer } from "../api/hud.js";
import type { Player } from "../api/player.js";
import type { Text } from "../api/text.js";
import { wholeInRange } from "../common/checks.js";
import { isObject } from "../common/json.js";
import type { Scope } from "../common/scope.js";
import type { Meter } from "../common/usage.js";
import { finite } from "../minecraft/coordinates.js";
import { Viewable, type Slot } from "../viewers/viewable.js";
import type { HudContext, HudUpdate } from "./context.js";
import type { RefreshClock } from "./refresh-clock.js";

/** The plugin that makes a display, and its server. */
export interface DisplayOwner extends HudContext {
  readonly scope: Scope;
  readonly clock: RefreshClock;
}

/** What sidebars, boss bars and tab texts have in common: viewers, an owner and functions to call. */
export abstract class BaseDisplay<State extends object> implements Display {
  readonly #owner: DisplayOwner;
  readonly #what: string;
  readonly #viewable: Viewable<State, HudUpdate>;
  readonly #interval: number;
  readonly #forget: () => void;
  readonly #meter: Meter;
  /** What each viewer was last given. */
  readonly #states = new WeakMap<Player, State>();
  /** The state that was made last in each language. An equal one is shared, and so encoded once. */
  readonly #recent = new Map<string, State>();
  /** The viewers whose refresh is on the clock. */
  readonly #ticking = new WeakSet<Player>();
  #hasFailed = false;
  #removed = false;

  constructor(
    owner: DisplayOwner,
    what: string,
    slot: Slot<State, HudUpdate>,
    options: DisplayOptions,
  ) {
    if (!isObject(options)) throw new TypeError(`A ${what} is made from an object of options.`);
    const { interval = 20, priority = 0 }: DisplayOptions = options;
    this.#owner = owner;
    this.#what = what;
    this.#interval = wholeInRange(interval, "An interval", 0, 72_000);
    this.#viewable = new Viewable(
      owner.views,
      slot,
      (viewer) => this.#stateFor(viewer),
      finite(priority, "A priority"),
    );
    this.#meter = owner.scope.meter("task", what);
    this.#forget = owner.scope.add(() => this.remove());
  }

  get viewers(): readonly Player[] {
    return [...this.#viewable.viewers];
  }

  get removed(): boolean {
    return this.#removed;
  }

  get priority(): number {
    return this.#viewable.priority;
  }

  set priority(priority: number) {
    this.#viewable.priority = finite(priority, "A priority");
    this.refresh();
  }

  show(player: Player): void {
    if (!this.#removed) this.#viewable.show(player);
  }

  hide(player: Player): void {
    this.#viewable.hide(player);
  }

  refresh(player?: Player): void {
    this.#viewable.refresh(player);
  }

  remove(): void {
    this.#removed = true;
    this.#forget();
    for (const viewer of this.#viewable.viewers) this.hide(viewer);
  }

  /** `last` is what this viewer had before, for the parts whose function fails. */
  protected abstract render(viewer: Player, last: State | undefined): State;

  /** Checks a new value now, unless it is a function, whose results are checked as they come. */
  protected accept<T>(value: PerViewer<T>, check: (value: T) => T): PerViewer<T> {
    const accepted = typeof value === "function" ? value : check(value);
    this.refresh();
    return accepted;
  }

  /** One part for one viewer, or `last` if its function throws or gives what `read` refuses. */
  protected part<T, R>(value: PerViewer<T>, viewer: Player, read: (value: T) => R, last: R): R {
    try {
      if (typeof value !== "function") return read(value);
      this.#keepFresh(viewer);
      const result = (value as (viewer: Player) => T)(viewer);
      if (!(result instanceof Promise)) return read(result);
      result.catch(() => {});
      throw new TypeError("A function of the viewer cannot be async. Load the value first.");
    } catch (error) {
      // It is asked again every second, for every viewer.
      if (!this.#hasFailed) this.#owner.scope.report(error, `a ${this.#what}`);
      this.#hasFailed = true;
      return last;
    }
  }

  protected text(value: PerViewer<Text>, viewer: Player, last = ""): string {
    return this.part(value, viewer, (text) => this.#resolve(toText(text), viewer), last);
  }

  #resolve(text: Text, viewer: Player): string {
    return typeof text === "string" ? text : this.#owner.resolve(text, viewer);
  }

  #stateFor(viewer: Player): State {
    const last = this.#states.get(viewer);
    const made = this.#owner.scope.guard(
      `a ${this.#what}`,
      () => this.render(viewer, last),
      this.#meter,
    )!;
    const recent = this.#recent.get(viewer.locale);
    const state =
      recent && isSame(recent, made) ? recent : last && isSame(last, made) ? last : made;
    this.#recent.set(viewer.locale, state);
    this.#states.set(viewer, state);
    return state;
  }

  #keepFresh(viewer: Player): void {
    if (this.#interval === 0 || this.#ticking.has(viewer)) return;
    this.#ticking.add(viewer);
    const run = (): boolean => {
      const isViewer = this.#viewable.viewers.has(viewer);
      if (isViewer) this.refresh(viewer);
      else this.#ticking.delete(viewer);
      return isViewer;
    };
    this.#owner.clock.add({ interval: this.#interval, run });
  }
}

/** A number is taken for its digits, as a score often is one. */
export function toText(text: Text): Text {
  if (typeof text === "number") return String(text);
  if (Array.isArray(text)) return text.map(toText);
  if (typeof text === "string") return text;
  if (isObject(text) && ("text" in text || "translate" in text)) return text as Text;
  const hint = (text as unknown) instanceof Promise ? " Is an await missing?" : "";
  throw new TypeError(`Expected a text, not ${String(text)}.${hint}`);
}

/** States are flat, but for a list of lines. */
function isSame(a: object, b: object): boolean {
  return Object.entries(a).every(([key, value]: [string, unknown]) => {
    const other = (b as Record<string, unknown>)[key];
    if (!Array.isArray(value)) return value === other;
    return (
      value.length === (other as unknown[]).length &&
      value.every((line, row) => line === (other as unknown[])[row])
    );
  });
}
