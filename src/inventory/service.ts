import { checkOptions } from "../api/check-options.js";
import type { Menu, MenuOptions } from "../api/inventory/menu.js";
import { Menus, type MenuShape, type MenuType } from "../api/inventory/menus.js";
import type { PagedMenu, PagedMenuOptions } from "../api/inventory/paged-menu.js";
import type { Player } from "../api/player.js";
import {
  PlayerState,
  type PlayerFeature,
  type SavedParts,
  type Viewer,
} from "../api/player-feature.js";
import type { MessageTable } from "../common/message-table.js";
import type { Scope } from "../common/scope.js";
import { swapHands } from "./equipping.js";
import type { InventoryHost } from "./host.js";
import { LiveMenu, type MenuOwner } from "./live-menu.js";
import { MenuTypes } from "./menu-types.js";
import type { MenuWindow } from "./menu-window.js";
import type { InventoryIntent, WindowUpdate } from "./messages.js";
import { LivePagedMenu } from "./paged-menu.js";
import { PlayerWindows } from "./player-windows.js";
import { SavedItems } from "./saved-items.js";

/** One server's inventories and menus. */
export class InventoryService implements PlayerFeature<WindowUpdate> {
  readonly types = new MenuTypes();
  readonly players = new PlayerState<PlayerWindows>("A menu can only be shown to");
  readonly intents: MessageTable<InventoryIntent, Player> = {
    click: (player, intent) => this.players.of(player).act((own) => own.click(intent)),
    close_window: (player, { window }) =>
      this.players.of(player).act((own) => own.closeWindow(window)),
    hold: (player, { slot }) => this.players.of(player).act((own) => own.hold(slot)),
    swap_hands: (player) => this.players.of(player).act(swapHands),
    creative_slot: (player, { slot, item }) =>
      this.players.of(player).act((own) => own.setCreativeSlot(slot, item)),
    resync_window: (player) => this.players.of(player).act((own) => own.mirror.showItems()),
  };

  constructor(private readonly host: InventoryHost) {}

  login(player: Player, viewer: Viewer<WindowUpdate>, data: SavedParts): void {
    const items = new SavedItems(data.stored("inventory"), (problem) =>
      this.host.logger.warn(`A stack of ${player.name} stays in storage, unread. ${problem}`),
    );
    this.players.set(player, new PlayerWindows(this.host, player, viewer, items.inventory));
    data.attach("inventory", items);
  }

  join(player: Player): void {
    this.players.of(player).start();
  }

  bind(scope: Scope): Menus {
    return new PluginMenus(this.types, this.players, scope);
  }
}

class PluginMenus extends Menus implements MenuOwner {
  readonly windows = new Set<MenuWindow>();
  closing = false;

  constructor(
    private readonly types: MenuTypes,
    readonly players: PlayerState<PlayerWindows>,
    readonly scope: Scope,
  ) {
    super();
    scope.addCloser(() => {
      this.closing = true;
      for (const window of this.windows) window.close("disabled");
    });
  }

  create(type: MenuType, options: MenuOptions = {}): Menu {
    checkOptions.menu(options, "menus.create");
    return new LiveMenu(this, type, this.types.shapeOf(type), options);
  }

  paged<T>(options: PagedMenuOptions<T>): PagedMenu<T> {
    checkOptions.pagedMenu(options, "menus.paged");
    const { type = "double_chest", title } = options;
    const shape = this.types.shapeOf(type);
    return new LivePagedMenu(() => new LiveMenu(this, type, shape, { title }), shape, options);
  }

  registerType(type: string, shape: MenuShape): void {
    this.types.register(this.scope, type, shape);
  }
}
