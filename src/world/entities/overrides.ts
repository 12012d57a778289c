import type { Visibility } from "../../api/world/entity.js";
import type { Scope } from "../../common/scope.js";
import type { EntityTracker, VisibilityRules } from "../replication/entity-tracker.js";
import type { BaseEntity } from "./base-entity.js";

/** Where plugins disagree, the first of these wins. */
export const VISIBILITIES: readonly Visibility[] = ["hidden", "always", "shown"];

/** One plugin's word on whether one player sees one entity. */
export interface Override {
  readonly viewer: BaseEntity;
  readonly entity: BaseEntity;
  readonly scope: Scope | null;
  readonly visibility: Visibility;
  readonly forget: (() => void) | undefined;
}

/** The overrides that one entity takes part in, as the one who is seen or the one who sees. */
export class VisibilityOverrides {
  readonly #byViewer = new Map<BaseEntity, Override[]>();
  readonly #asViewer = new Set<Override>();

  constructor(private readonly body: BaseEntity) {}

  /** Those for whom a plugin has said something of this entity. */
  get viewers(): Iterable<BaseEntity> {
    return this.#byViewer.keys();
  }

  /** What the plugins say of `viewer` seeing this entity. */
  visibilityFor(viewer: BaseEntity): Visibility | null {
    const overrides = this.#byViewer.get(viewer) ?? [];
    return VISIBILITIES.find((word) => overrides.some((each) => each.visibility === word)) ?? null;
  }

  set(viewer: BaseEntity, scope: Scope | null, visibility: Visibility | null): void {
    const all = this.#byViewer.get(viewer) ?? [];
    const old = all.find((override) => override.scope === scope);
    if ((old?.visibility ?? null) === visibility) return;
    const kept = all.filter((override) => override !== old);
    if (visibility) {
      const forget = scope?.add(() => this.set(viewer, scope, null));
      const override = { viewer, entity: this.body, scope, visibility, forget };
      kept.push(override);
      viewer.overrides.#asViewer.add(override);
    }
    old?.forget?.();
    if (old) viewer.overrides.#asViewer.delete(old);
    this.body.changeRules([viewer], () => {
      if (kept.length > 0) this.#byViewer.set(viewer, kept);
      else this.#byViewer.delete(viewer);
    });
  }

  clear(): void {
    for (const { viewer, entity, scope } of [
      ...this.#asViewer,
      ...this.#byViewer.values(),
    ].flat()) {
      entity.overrides.set(viewer, scope, null);
    }
  }

  /** A copy for replication, or null if everyone nearby sees the entity. */
  toRules(byDefault: boolean): VisibilityRules | null {
    if (byDefault && this.#byViewer.size === 0) return null;
    const overrides = new Map<EntityTracker, Visibility>();
    for (const viewer of this.#byViewer.keys()) {
      overrides.set(viewer.tracker, this.visibilityFor(viewer)!);
    }
    const pins = [...overrides.keys()].filter((viewer) => overrides.get(viewer) === "always");
    return { byDefault, overrides, pins };
  }
}
