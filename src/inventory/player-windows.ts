import type { InventoryWatcher } from "../api/inventory/inventory.js";
import { isHotbarSlot, type PlayerInventory } from "../api/inventory/player-inventory.js";
import type { Player } from "../api/player.js";
import type { Viewer } from "../api/player-feature.js";
import type { Text } from "../api/text.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import { WORN_SLOTS } from "../protocol/bodies.js";
import { INVENTORY_WINDOW, type ShownItem } from "../protocol/inventory.js";
import { Click } from "./click.js";
import { CreativeEdits } from "./creative.js";
import { PlayerDropItemEvent, PlayerItemHeldEvent } from "./events.js";
import type { InventoryHost } from "./host.js";
import type { LiveMenu } from "./live-menu.js";
import { MenuWindow } from "./menu-window.js";
import type { ClickIntent, WindowUpdate } from "./messages.js";
import { isPossible } from "./resolve-click.js";
import { Screen } from "./screen.js";
import { WindowMirror } from "./window-mirror.js";

/** One player's items and open menu, and what their client asks of them. */
export class PlayerWindows implements InventoryWatcher {
  readonly screen = new Screen();
  readonly inventory: PlayerInventory;
  readonly mirror: WindowMirror;
  current: MenuWindow | null = null;
  #lastId = INVENTORY_WINDOW;
  #flushQueued = false;
  #overflowAmount = 0;
  #creative: CreativeEdits | null = null;

  constructor(
    readonly host: InventoryHost,
    readonly player: Player,
    viewer: Viewer<WindowUpdate>,
    inventory: PlayerInventory,
  ) {
    this.inventory = inventory;
    this.inventory.owner = this;
    this.mirror = new WindowMirror(this, viewer);
  }

  get windowId(): number {
    return this.current?.id ?? INVENTORY_WINDOW;
  }

  /** The current window: the menu's slots, then the player's. */
  slots(): (ItemStack | null)[] {
    const own = this.inventory.getContents();
    return this.current ? this.current.menu.inventory.getContents().concat(own) : own;
  }

  /** Call it just before the join event. */
  start(): void {
    this.screen.start();
    this.mirror.showItems();
    this.#flush();
  }

  /** Closes the menu or forms for good. Call it before the quit event; a second call does nothing. */
  leave(): void {
    this.screen.leave();
    this.inventory.returnCursor();
  }

  /** Call it after the quit event, when the player's last snapshot is due. */
  end(): void {
    this.leave();
    this.inventory.abandoned = true;
  }

  open(menu: LiveMenu, title: Text | null): Promise<boolean> {
    const window = new MenuWindow(this, menu, title);
    return new Promise((resolve) => this.screen.change(() => resolve(window.open())));
  }

  enter(window: MenuWindow): void {
    window.id = ++this.#lastId;
    this.current = window;
    this.mirror.showWindow();
  }

  closeMenu(): void {
    this.screen.change(() => this.current?.close("plugin"));
  }

  /** Leaves no menu open when it returns, which `closeMenu` does not promise. */
  forceMenuClosed(): void {
    this.screen.interrupt(() => this.current?.close("plugin"));
  }

  /** Does what the client asked for, and answers at once. */
  act(action: (windows: this) => void): void {
    if (!this.screen.online) return;
    action(this);
    this.#flush();
  }

  /** Changes go out together once the code that makes them has returned, not with the tick. */
  inventoryChanged(): void {
    if (this.#flushQueued) return;
    this.#flushQueued = true;
    queueMicrotask(() => {
      this.#flushQueued = false;
      this.#flush();
    });
  }

  #flush(): void {
    if (!this.screen.online) return;
    this.#serveOverflow();
    this.mirror.showChanges();
  }

  #serveOverflow(): void {
    this.inventory.drainOverflow();
    const waiting = this.inventory.overflowAmount;
    if (waiting > this.#overflowAmount) {
      const items = waiting === 1 ? "1 item is" : `${waiting} items are`;
      this.player.sendTip(`§eYour inventory is full. ${items} waiting for room.`);
    }
    this.#overflowAmount = waiting;
  }

  click(intent: ClickIntent): void {
    const { equipping } = this.player.world.rules;
    const more = this.current?.menu.inventory.size ?? (equipping ? WORN_SLOTS.length : 0);
    const size = this.inventory.size + more;
    if (intent.window !== this.windowId) this.#resyncStale(intent.window);
    else if (this.screen.isHeld || !isPossible(intent, size, equipping)) this.mirror.showWindow();
    else new Click(this, intent).run();
  }

  /** Offers a stack to the plugins, then to the ground. `remove` takes it, if it is still there. */
  drop(stack: ItemStack, remove: () => boolean): boolean {
    const { player, host } = this;
    const { world } = player;
    const event = host.events.call(new PlayerDropItemEvent(player, stack, remove));
    if (event.taken || event.cancelled) return event.taken;
    const falls =
      player.world === world && world.rules.itemDrops && player.gameMode !== "spectator";
    if (!falls || !remove()) return false;
    host.toss(player, stack);
    return true;
  }

  #resyncStale(window: number): void {
    if (this.current) this.mirror.showWindow();
    // Java's client closes whatever is on its screen, which by now may be a form.
    else this.mirror.showClosed(this.screen.isOccupied ? null : window);
  }

  closeWindow(window: number): void {
    if (window !== this.windowId) return;
    if (this.current) this.current.close("player");
    else this.inventory.returnCursor();
  }

  hold(slot: number): void {
    const { heldSlot } = this.inventory;
    if (slot === heldSlot) return;
    const allowed =
      isHotbarSlot(slot) &&
      !this.host.events.call(new PlayerItemHeldEvent(this.player, heldSlot, slot)).cancelled;
    if (allowed) this.inventory.heldSlot = this.mirror.heldSlot = slot;
    else this.mirror.showHeldSlot();
  }

  setCreativeSlot(slot: number, item: ShownItem | null): void {
    const done =
      this.player.gameMode === "creative" &&
      (this.#creative ??= new CreativeEdits(this)).set(slot, item);
    if (!done) this.mirror.showItems();
  }
}
