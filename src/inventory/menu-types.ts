import type { MenuShape } from "../api/inventory/menus.js";
import { didYouMean } from "../common/nearest.js";
import type { Scope } from "../common/scope.js";

/** One server's menu types. */
export class MenuTypes {
  readonly #shapes = new Map<string, Required<MenuShape>>([
    ["chest", { rows: 3, columns: 9 }],
    ["double_chest", { rows: 6, columns: 9 }],
    ["hopper", { rows: 1, columns: 5 }],
  ]);

  register(scope: Scope, type: string, { rows, columns = 9 }: MenuShape): void {
    if (typeof type !== "string" || !/^[\w:.-]+$/.test(type)) {
      throw new TypeError(`A menu type is one word, such as "shop:shelf", not "${type}".`);
    }
    if (this.#shapes.has(type)) throw new Error(`The menu type "${type}" is already registered.`);
    if (!isShowable(rows, columns)) {
      throw new RangeError(
        `A menu cannot have ${rows} rows of ${columns}. Use 1 to 6 rows of 9, 1 row of 5, or 3 rows of 3.`,
      );
    }
    scope.add(() => this.#shapes.delete(type));
    this.#shapes.set(type, { rows, columns });
  }

  shapeOf(type: string): Required<MenuShape> {
    const shape = this.#shapes.get(type);
    if (shape) return shape;
    const known = [...this.#shapes.keys()];
    const hint = didYouMean(String(type), known) || ` The types are ${known.join(", ")}.`;
    throw new RangeError(`Unknown menu type "${type}".${hint}`);
  }
}

function isShowable(rows: number, columns: number): boolean {
  if (columns === 9) return Number.isInteger(rows) && rows >= 1 && rows <= 6;
  return (rows === 1 && columns === 5) || (rows === 3 && columns === 3);
}
