import type {
  DeclaredPermission,
  PermissionDefault,
  PermissionDefinition,
} from "../api/permissions/permission.js";
import { getOrAdd } from "../common/maps.js";

/** A node that has another among its children, or its children's. */
export interface Ancestor {
  readonly name: string;
  /** False if the descendant takes the opposite value. */
  readonly agrees: boolean;
  readonly distance: number;
}

const DEFAULTS: readonly string[] = ["true", "false", "op", "not_op", "console"];

/** Checks a node, and returns it in lower case. It may hold spaces, as in real manifests. */
export function normalizeNode(node: string): string {
  if (typeof node !== "string" || node.trim() === "") {
    throw new TypeError(
      `${JSON.stringify(node)} is not a permission node. Write one such as "homes.set".`,
    );
  }
  return node.toLowerCase();
}

/** The nodes that plugins have declared. */
export class PermissionRegistry {
  /** The first declaration of a node counts. Later ones wait for it to go. */
  readonly #declared = new Map<string, DeclaredPermission[]>();
  #parents: Map<string, [string, boolean][]> | null = null;

  get all(): DeclaredPermission[] {
    return [...this.#declared.values()].map(([first]) => first!);
  }

  get(node: string): DeclaredPermission | null {
    return this.#declared.get(node)?.[0] ?? null;
  }

  /** Returns the function that takes the declaration back. */
  add(node: string, definition: PermissionDefinition): () => void {
    const name = normalizeNode(node);
    const holder = String(definition.default ?? "op");
    if (!DEFAULTS.includes(holder)) {
      throw new TypeError(
        `The default of ${name} must be one of ${DEFAULTS.join(", ")}, not "${holder}".`,
      );
    }
    const children = Object.entries(definition.children ?? {});
    const declared: DeclaredPermission = {
      name,
      description: definition.description ?? "",
      default: holder as PermissionDefault,
      children: new Map(children.map(([child, agrees]) => [child.toLowerCase(), agrees])),
    };
    this.#store(name, [...(this.#declared.get(name) ?? []), declared]);
    return () =>
      this.#store(
        name,
        this.#declared.get(name)!.filter((each) => each !== declared),
      );
  }

  /** Nearest first. A cycle ends where it meets a node again. */
  ancestorsOf(node: string): Ancestor[] {
    const parents = (this.#parents ??= this.#indexParents());
    const found = new Map<string, Ancestor>([[node, { name: node, agrees: true, distance: 0 }]]);
    for (const child of found.values()) {
      for (const [name, agrees] of parents.get(child.name) ?? []) {
        if (found.has(name)) continue;
        found.set(name, { name, agrees: agrees === child.agrees, distance: child.distance + 1 });
      }
    }
    return [...found.values()].slice(1);
  }

  #store(name: string, declarations: DeclaredPermission[]): void {
    if (declarations.length > 0) this.#declared.set(name, declarations);
    else this.#declared.delete(name);
    this.#parents = null;
  }

  #indexParents(): Map<string, [string, boolean][]> {
    const parents = new Map<string, [string, boolean][]>();
    for (const { name, children } of this.all) {
      for (const [child, agrees] of children)
        getOrAdd(parents, child, () => []).push([name, agrees]);
    }
    return parents;
  }
}
