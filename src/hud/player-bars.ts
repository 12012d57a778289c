import type { Player } from "../api/player.js";
import {
  PlayerState,
  type PlayerFeature,
  type SavedPart,
  type SavedParts,
} from "../api/player-feature.js";
import { inRange, wholeInRange } from "../common/checks.js";
import { Viewable, type Slot } from "../viewers/viewable.js";
import type { ViewTracker } from "../viewers/view-tracker.js";
import type { HudUpdate } from "./context.js";

/** The format is stored: only add to it. */
export type BarValues = {
  readonly level: number;
  readonly progress: number;
  readonly food: number;
};

export const DEFAULT_BARS: BarValues = { level: 0, progress: 0, food: 20 };

const BARS_SLOT: Slot<BarValues, HudUpdate> = {
  diff(before, after) {
    const [old, { level, progress, food }] = [before ?? DEFAULT_BARS, after ?? DEFAULT_BARS];
    const updates: HudUpdate[] = [];
    if (level !== old.level || progress !== old.progress)
      updates.push({ type: "experience", level, progress });
    if (food !== old.food) updates.push({ type: "food", food });
    return updates;
  },
  perWorld: true,
};

/** Each player's experience bar and food. */
export class PlayerBars implements PlayerFeature {
  readonly #players = new PlayerState<Bars>();
  readonly #viewable: Viewable<BarValues, HudUpdate>;

  constructor(views: ViewTracker<HudUpdate>) {
    this.#viewable = new Viewable(views, BARS_SLOT, (player) => this.of(player));
  }

  login(player: Player, _viewer: unknown, data: SavedParts): void {
    const stored = data.stored("bars") as BarValues | null | undefined;
    const bars = new Bars(stored ? { ...DEFAULT_BARS, ...stored } : DEFAULT_BARS, data);
    this.#players.set(player, bars);
  }

  join(player: Player): void {
    if (this.of(player) !== DEFAULT_BARS) this.#viewable.show(player);
  }

  of(player: Player): BarValues {
    return this.#players.of(player).values;
  }

  /** Starts the bars afresh and keeps the player's own aside, or with false brings those back. */
  isolate(player: Player, isolated: boolean): void {
    const bars = this.#players.of(player);
    const own = bars.own ?? bars.values;
    const values = isolated ? DEFAULT_BARS : own;
    bars.own = isolated ? own : null;
    if (values !== bars.values) this.set(player, values);
  }

  set(player: Player, changes: Partial<BarValues>): void {
    const { level, progress, food } = { ...this.of(player), ...changes };
    const values = {
      level: wholeInRange(level, "A level", 0, 2 ** 31 - 1),
      progress: inRange(progress, "levelProgress", 0, 1),
      food: wholeInRange(food, "food", 0, 20),
    };
    if (player.removed) return;
    this.#players.of(player).change(values);
    this.#viewable.showOrRefresh(player);
  }
}

class Bars implements SavedPart {
  revision = 0;
  /** What is saved while the player is in an isolated world. */
  own: BarValues | null = null;

  constructor(
    public values: BarValues,
    private readonly data: SavedParts,
  ) {}

  change(values: BarValues): void {
    // Most players' bars never change, and then cost storage nothing.
    if (this.revision++ === 0) this.data.attach("bars", this);
    this.values = values;
  }

  snapshot(): BarValues {
    return this.own ?? this.values;
  }
}
