import type { Menu, MenuOptions } from "./menu.js";
import type { PagedMenu, PagedMenuOptions } from "./paged-menu.js";

/** Makes menus for one plugin. They close when it is disabled, before `onDisable`. Inject it. */
export abstract class Menus {
  /** A new, empty menu: a `chest` has 27 slots, a `double_chest` 54 and a `hopper` 5. */
  abstract create(type: MenuType, options?: MenuOptions): Menu;
  /** A menu that lists any number of entries, a page at a time. */
  abstract paged<T>(options: PagedMenuOptions<T>): PagedMenu<T>;
  /** Adds a type that every plugin can use while this one is enabled. Throws if the name is taken. */
  abstract registerType(type: string, shape: MenuShape): void;
}

/** A built-in type, or the name of a registered one. */
export type MenuType = "chest" | "double_chest" | "hopper" | (string & {});

/** A grid that every client can show: 1 to 6 rows of 9, 1 row of 5, or 3 rows of 3. */
export interface MenuShape {
  /** The menu has `rows` times `columns` slots. */
  readonly rows: number;
  /** 9 by default. */
  readonly columns?: number;
}
