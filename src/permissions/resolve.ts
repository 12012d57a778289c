import type { PermissionDecision, PermissionDefault } from "../api/permissions/permission.js";
import type { Ancestor, PermissionRegistry } from "./registry.js";

/** The grants of one attachment, player or group. */
export interface GrantSet extends Pick<PermissionDecision, "source" | "holder"> {
  readonly grants: ReadonlyMap<string, boolean>;
}

/** Sets of equal precedence. The most specific grant among them wins, and on a tie a denial. */
export type Layer = readonly GrantSet[];

interface Candidate {
  readonly node: string;
  readonly agrees: boolean;
}

/** Decides a lower-case node. The first layer that says anything of it has the last word. */
export function resolve(
  node: string,
  layers: readonly Layer[],
  isOp: boolean,
  registry: PermissionRegistry,
): PermissionDecision {
  const ancestors = registry.ancestorsOf(node);
  const tiers = layers.length > 0 ? candidatesFor(node, ancestors) : [];
  for (const layer of layers) {
    for (const tier of tiers) {
      let decision: PermissionDecision | null = null;
      for (const { source, holder, grants } of layer) {
        for (const candidate of tier) {
          const granted = grants.get(candidate.node);
          if (granted === undefined || decision?.value === false) continue;
          decision = { value: granted === candidate.agrees, source, holder, node: candidate.node };
        }
      }
      if (decision) return decision;
    }
  }
  return byDefault(node, ancestors, isOp, registry);
}

/** The nodes whose grant would decide `node`, in tiers from the most specific down. */
function candidatesFor(node: string, ancestors: readonly Ancestor[]): Candidate[][] {
  const ranked: { rank: readonly [number, number]; node: string; agrees: boolean }[] = [
    { rank: [0, 0], node, agrees: true },
  ];
  for (const { name, agrees, distance } of ancestors) {
    // A parent that is named like a wildcard is only as specific as that wildcard.
    const rank = name.endsWith("*") ? ([2, -name.length - 0.5] as const) : ([1, distance] as const);
    ranked.push({ rank, node: name, agrees });
    for (const wildcard of wildcardsOver(name)) {
      ranked.push({ rank: [3, -wildcard.length], node: wildcard, agrees });
    }
  }
  for (const wildcard of wildcardsOver(node)) {
    ranked.push({ rank: [2, -wildcard.length], node: wildcard, agrees: true });
  }
  ranked.sort((a, b) => a.rank[0] - b.rank[0] || a.rank[1] - b.rank[1]);

  const tiers = new Map<string, Candidate[]>();
  for (const candidate of ranked) {
    const key = candidate.rank.join();
    tiers.set(key, [...(tiers.get(key) ?? []), candidate]);
  }
  return [...tiers.values()];
}

/** For `a.b.c`: `*`, `a.*` and `a.b.*`. */
function wildcardsOver(node: string): string[] {
  return ["*", ...[...node.matchAll(/\./g)].map(({ index }) => `${node.slice(0, index)}.*`)];
}

/** As in Bukkit, only a default that holds is applied, and it sets the node's descendants. */
function byDefault(
  node: string,
  ancestors: readonly Ancestor[],
  isOp: boolean,
  registry: PermissionRegistry,
): PermissionDecision {
  const holds = (name: string): boolean =>
    holdsByDefault(registry.get(name)?.default ?? "op", isOp);
  const applied = ancestors.filter(({ name }) => holds(name));
  // The furthest has already overruled the defaults of those between.
  const furthest = applied.filter(({ distance }) => distance === applied.at(-1)!.distance);
  const parent = furthest.find(({ agrees }) => !agrees) ?? furthest[0];
  const value = parent ? parent.agrees : holds(node);
  return { value, source: "default", holder: null, node: parent?.name ?? node };
}

function holdsByDefault(holder: PermissionDefault, isOp: boolean): boolean {
  return holder === "true" || holder === (isOp ? "op" : "not_op");
}
