import type { CloseReason } from "../api/inventory/menu.js";
import type { Text } from "../api/text.js";
import { InventoryCloseEvent, InventoryOpenEvent } from "./events.js";
import type { LiveMenu } from "./live-menu.js";
import type { PlayerWindows } from "./player-windows.js";
import type { Occupant } from "./screen.js";

/** One opening of a menu by one player. */
export class MenuWindow implements Occupant {
  id = 0;
  /** The title as the client has it. */
  shownTitle: string;

  constructor(
    private readonly viewer: PlayerWindows,
    readonly menu: LiveMenu,
    public ownTitle: Text | null,
  ) {
    this.shownTitle = this.#resolveTitle();
  }

  open(): boolean {
    const { viewer, menu } = this;
    const { player, screen } = viewer;
    // One inventory in both halves of a window would let a click count a stack twice.
    if (menu.inventory === viewer.inventory || !screen.available || menu.owner.closing)
      return false;
    if (viewer.host.events.call(new InventoryOpenEvent(player, menu)).cancelled) return false;
    if (menu.owner.closing || !screen.claim(this)) return false;

    viewer.inventory.returnCursor();
    menu.windows.set(player, this);
    menu.owner.windows.add(this);
    menu.inventory.watch(viewer);
    this.shownTitle = this.#resolveTitle();
    viewer.enter(this);
    // The close listener of the menu before it may have disabled this one's plugin.
    if (menu.owner.closing) this.close("disabled");
    return viewer.current === this;
  }

  retitle(): void {
    const title = this.#resolveTitle();
    if (title === this.shownTitle) return;
    this.shownTitle = title;
    this.viewer.mirror.showWindow();
  }

  requestClose(): void {
    this.viewer.screen.change(() => this.close("plugin"));
  }

  evict(reason: CloseReason, successor: Occupant | null): void {
    this.close(reason, successor instanceof MenuWindow);
  }

  /** When another menu follows, the client is not told: a close would make its pointer jump. */
  close(reason: CloseReason, menuFollows = false): void {
    const { viewer, menu } = this;
    const { player, inventory } = viewer;
    if (viewer.current !== this) return;
    viewer.screen.release(this);
    menu.windows.delete(player);
    menu.owner.windows.delete(this);
    menu.inventory.unwatch(viewer);
    inventory.returnCursor();
    viewer.current = null;
    if (!menuFollows) viewer.mirror.showClosed(reason === "player" ? null : this.id);

    menu.tellClosed(player, reason);
    menu.deposits?.returnTo(inventory);
    viewer.host.events.call(new InventoryCloseEvent(player, menu, reason));
  }

  #resolveTitle(): string {
    return this.viewer.host.resolve(this.ownTitle ?? this.menu.title, this.viewer.player);
  }
}
