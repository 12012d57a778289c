import type { Menu, MenuOptions } from "../api/inventory/menu.js";
import { Menus, type MenuShape, type MenuType } from "../api/inventory/menus.js";
import type { PagedMenu, PagedMenuOptions } from "../api/inventory/paged-menu.js";
import type { Player } from "../api/player.js";
import type { JsonValue } from "../common/json.js";
import type { Scope } from "../common/scope.js";
import type { InventoryHost } from "./host.js";
import { LiveMenu, type MenuOwner } from "./live-menu.js";
import { MenuTypes } from "./menu-types.js";
import type { MenuWindow } from "./menu-window.js";
import { LivePagedMenu } from "./paged-menu.js";
import { PlayerWindows } from "./player-windows.js";
import { SavedItems } from "./saved-items.js";
import type { WindowView } from "./view.js";

/** One server's inventories and menus. */
export class InventoryService {
  readonly types = new MenuTypes();
  readonly #players = new WeakMap<Player, PlayerWindows>();

  constructor(private readonly host: InventoryHost) {}

  /** `saved` is the last snapshot of the player's `SavedItems`, if there is one. */
  attach(player: Player, view: WindowView, saved: JsonValue | undefined): PlayerWindows {
    const items = new SavedItems(saved, (problem) =>
      this.host.logger.warn(`A stack of ${player.name} stays in storage, unread. ${problem}`),
    );
    const windows = new PlayerWindows(this.host, player, view, items);
    this.#players.set(player, windows);
    return windows;
  }

  windowsOf(player: Player): PlayerWindows {
    const windows = this.#players.get(player);
    if (!windows) throw new TypeError("A menu can only be shown to a Player of this server.");
    return windows;
  }

  bind(scope: Scope): Menus {
    return new PluginMenus(this, scope);
  }
}

class PluginMenus extends Menus implements MenuOwner {
  readonly windows = new Set<MenuWindow>();
  closing = false;

  constructor(
    private readonly service: InventoryService,
    readonly scope: Scope,
  ) {
    super();
    scope.addCloser(() => {
      this.closing = true;
      for (const window of this.windows) window.close("disabled");
    });
  }

  create(type: MenuType, options: MenuOptions = {}): Menu {
    return new LiveMenu(this, type, this.service.types.shapeOf(type), options);
  }

  paged<T>(options: PagedMenuOptions<T>): PagedMenu<T> {
    const { type = "double_chest", title } = options;
    const shape = this.service.types.shapeOf(type);
    return new LivePagedMenu(() => new LiveMenu(this, type, shape, { title }), shape, options);
  }

  registerType(type: string, shape: MenuShape): void {
    this.service.types.register(this.scope, type, shape);
  }

  windowsOf(player: Player): PlayerWindows {
    return this.service.windowsOf(player);
  }
}
