import type { Player } from "../api/player.js";
import type { ViewTracker } from "./view-tracker.js";

/** A place on a client that holds one thing at a time, such as the sidebar or one boss bar. */
export interface Slot<State, Update> {
  /** The updates that take a client from one state to the next. Null is the empty slot. */
  diff(before: State | null, after: State | null): readonly Update[];
  /** Whether clients forget it on a change of world, so that it is sent again. */
  readonly perWorld?: boolean;
  /** The most viewers that one tick serves, where a state is costly to make. */
  readonly perTick?: number;
}

/**
 * Something that stays on its viewers' screens. Of those that share a slot, the highest priority is
 * shown, then the latest. Changes go out with the tick.
 */
export class Viewable<State = unknown, Update = unknown> {
  readonly viewers = new Set<Player>();

  constructor(
    private readonly tracker: ViewTracker<Update>,
    readonly slot: Slot<State, Update>,
    /** Give the same object to all who see the same, and it is compared and encoded once. */
    readonly render: (viewer: Player) => State | null,
    public priority = 0,
  ) {}

  /** Showing it again makes it the latest. */
  show(player: Player): void {
    if (this.tracker.add(player, this)) this.viewers.add(player);
  }

  hide(player: Player): void {
    if (this.viewers.delete(player)) this.tracker.delete(player, this);
  }

  /** Shows it, or renders it again if the player has it. */
  showOrRefresh(player: Player): void {
    if (this.viewers.has(player)) this.refresh(player);
    else this.show(player);
  }

  /** Renders it again, for one viewer or for all. */
  refresh(player: Player | null = null): void {
    for (const viewer of player ? [player] : this.viewers)
      this.tracker.invalidate(viewer, this.slot);
  }
}
