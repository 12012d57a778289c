import type { Manifest } from "../api/manifest.js";
import { didYouMean } from "../common/nearest.js";
import { answersTo, dependenciesOf, isInRange, keyOf, type Dependency } from "./dependency.js";

export interface LoadPlan {
  /** The plugins that can run, each after those it depends on. */
  readonly order: readonly Manifest[];
  /** For each of those, the plugins that it uses, by the key of the name that it knows them by. */
  readonly uses: ReadonlyMap<Manifest, ReadonlyMap<string, Manifest>>;
  /** The others, each with the reason and the remedy. */
  readonly refused: ReadonlyMap<Manifest, string>;
  readonly warnings: readonly string[];
}

type Edges = Map<Manifest, Set<Manifest>>;

/**
 * Orders plugins whose names differ. The result does not depend on the order given. `whyAbsent`
 * may explain a plugin that is installed but not among them, as in "is disabled".
 */
export function planLoad(
  manifests: readonly Manifest[],
  whyAbsent: (name: string) => string | null = () => null,
): LoadPlan {
  const rank = (manifest: Manifest): string =>
    (manifest.load === "STARTUP" ? "0" : "1") + keyOf(manifest.name);
  const all = manifests.toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1));
  const refused = refuseUnmet(all, whyAbsent);
  const able = all.filter((manifest) => !refused.has(manifest));
  const after = hardEdges(able);
  const uses = new Map(able.map((manifest) => [manifest, new Map<string, Manifest>()]));
  const warnings: string[] = [];

  function prefer(later: Manifest, earlier: Manifest): void {
    const back = pathBetween(after, earlier, later);
    if (!back) after.get(later)?.add(earlier);
    else if (later !== earlier) {
      const cycle = [later, ...back].map(({ name }) => name).join(" -> ");
      warnings.push(
        `Soft dependency cycle: ${cycle}. ${later.name} goes before ${earlier.name}; to choose the order yourself, remove a softdepend or loadbefore entry.`,
      );
    }
  }

  for (const manifest of able) {
    for (const dependency of dependenciesOf(manifest)) {
      const provider = providerOf(able, dependency, manifest);
      const misfit = providerOf(able, { ...dependency, range: null }, manifest);
      if (provider) {
        uses.get(manifest)?.set(keyOf(dependency.name), provider);
        if (dependency.soft) prefer(manifest, provider);
      } else if (misfit) {
        warnings.push(
          `${manifest.name} runs without ${misfit.name}: ${wrongVersion(dependency, misfit)}`,
        );
      }
    }
    for (const name of manifest.loadbefore) {
      for (const other of able) if (answersTo(other, name)) prefer(other, manifest);
    }
  }

  const order = new Set<Manifest>();
  function place(manifest: Manifest): void {
    if (order.has(manifest)) return;
    for (const earlier of able) if (after.get(manifest)?.has(earlier)) place(earlier);
    order.add(manifest);
  }
  able.forEach(place);
  return { order: [...order], uses, refused, warnings };
}

/** What to tell the owner of a plugin whose dependency is installed but not running. */
export function lacksDependency(name: string, why: string): string {
  return `it needs ${name}, which ${why}. It starts when ${name} does.`;
}

function refuseUnmet(
  all: readonly Manifest[],
  whyAbsent: (name: string) => string | null,
): Map<Manifest, string> {
  const refused = new Map<Manifest, string>();

  function unmet(manifest: Manifest, able: readonly Manifest[], edges: Edges): string | null {
    for (const next of edges.get(manifest) ?? []) {
      const cycle = pathBetween(edges, next, manifest)?.map(({ name }) => name);
      if (!cycle) continue;
      return `its dependencies form a cycle: ${[manifest.name, ...cycle].join(" -> ")}. Change one "depend" to "softdepend", or remove it.`;
    }
    for (const dependency of dependenciesOf(manifest)) {
      if (dependency.soft || providerOf(able, dependency, manifest)) continue;
      const { name } = dependency;
      const found = providerOf(all, { ...dependency, range: null }, manifest);
      if (found && !isInRange(found.version, dependency.range))
        return wrongVersion(dependency, found);
      if (!found && answersTo(manifest, name))
        return 'it depends on itself. Remove it from "depend".';
      const why = found ? "could not be loaded" : whyAbsent(name);
      if (why) return lacksDependency(name, why);
      const others = all.filter((other) => other !== manifest).map((other) => other.name);
      return `it needs ${name}, which is not installed. Put ${name} in the plugins folder.${didYouMean(name, others)}`;
    }
    return null;
  }

  for (let known = -1; known < refused.size;) {
    known = refused.size;
    const able = all.filter((manifest) => !refused.has(manifest));
    const edges = hardEdges(able);
    for (const manifest of able) {
      const reason = unmet(manifest, able, edges);
      if (reason) refused.set(manifest, reason);
    }
  }
  return refused;
}

function wrongVersion({ name, range }: Dependency, found: Manifest): string {
  return `it needs ${name} ${range}, but ${found.name} ${found.version} is installed. Install a version that matches.`;
}

/** The plugin of that name, or else the first that provides it. */
function providerOf(
  among: readonly Manifest[],
  wanted: Dependency,
  user: Manifest,
): Manifest | null {
  const fitting = among.filter(
    (other) =>
      other !== user && answersTo(other, wanted.name) && isInRange(other.version, wanted.range),
  );
  return fitting.find((other) => keyOf(other.name) === keyOf(wanted.name)) ?? fitting[0] ?? null;
}

function hardEdges(among: readonly Manifest[]): Edges {
  return new Map(
    among.map((manifest) => {
      const hard = dependenciesOf(manifest).filter(({ soft }) => !soft);
      return [
        manifest,
        new Set(hard.flatMap((wanted) => providerOf(among, wanted, manifest) ?? [])),
      ];
    }),
  );
}

function pathBetween(edges: Edges, from: Manifest, to: Manifest): Manifest[] | null {
  const paths = new Map([[from, [from]]]);
  for (const [manifest, path] of paths) {
    if (manifest === to) return path;
    for (const next of edges.get(manifest) ?? [])
      if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return null;
}
