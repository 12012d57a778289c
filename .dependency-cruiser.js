// The layers of docs/architecture.md. An `import type` counts like any other import.

/** Each may use those after it, so that features form no cycle. */
const FEATURES =
  "hud text forms world inventory commands permissions messaging monitoring viewers storage cluster scheduler events config logging";

/** From the top down. Each is a pattern for the start of a path in src. */
const LAYERS = [
  ["cli/", "testing/"],
  ["gateways/index.ts", "gateways/create.ts"],
  ["gateways/[^/]+/"],
  ["gateways/(?!index|create)[^/]+$"],
  ["server/"],
  ["plugins/"],
  ["index.ts"],
  ...FEATURES.split(" ").map((name) => [`${name}/`]),
  ["api/"],
  ["maps/"],
  ["minecraft/"],
  ["common/"],
  ["client/"],
  ["protocol/"],
];

/** Packages that only one part may know. */
const CONFINED = {
  "libsql|pg": ["storage/"],
  ws: ["gateways/web/", "client/"],
};

const within = (parts) => `^src/(${parts.join("|")})`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    forbid("in-no-layer", { pathNot: within(LAYERS.flat()) }, {}),
    forbid("in-no-layer", {}, { path: "^src/", pathNot: within(LAYERS.flat()) }),
    ...LAYERS.slice(1).map((layer, above) =>
      forbid(
        "upward",
        { path: within(layer) },
        { path: within(LAYERS.slice(0, above + 1).flat()) },
      ),
    ),
    forbid(
      "between-gateways",
      { path: "^src/gateways/([^/]+)/" },
      { path: "^src/gateways/[^/]+/", pathNot: "^src/gateways/$1/" },
    ),
    // Types may name each other within a layer, as a player and a world do.
    forbid("cycle", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    ...Object.entries(CONFINED).map(([names, parts]) =>
      forbid("confined-package", { pathNot: within(parts) }, { path: `node_modules/(${names})/` }),
    ),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node"] },
  },
};
