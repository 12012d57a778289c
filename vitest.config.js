import { fileURLToPath } from "node:url";
import { transform } from "@swc/core";
import { defineConfig } from "vitest/config";

const dist = fileURLToPath(new URL("dist/", import.meta.url));

// Tests get decorator metadata from the compiler that plugins get it from.
const decorators = {
  name: "swc",
  enforce: "pre",
  transform(code, filename) {
    if (!filename.endsWith(".ts")) return null;
    return transform(code, {
      filename,
      sourceMaps: true,
      jsc: {
        target: "es2022",
        parser: { syntax: "typescript", decorators: true },
        transform: { legacyDecorator: true, decoratorMetadata: true },
      },
    });
  },
};

// By `--mode`. The install tests need the registry, and take minutes.
const elsewhere = ["test/fixtures/**", "test/install/**"];
const suites = {
  test: {
    include: ["test/**/*.test.ts"],
    exclude: [...elsewhere, "**/*.slow.test.ts"],
    // Loading the server afresh for each file would take half of the time.
    isolate: false,
    maxWorkers: 2,
  },
  all: { include: ["test/**/*.test.ts"], exclude: elsewhere },
  install: { include: ["test/install/*.test.ts"] },
};

export default defineConfig(({ mode }) => ({
  plugins: [decorators],
  oxc: false,
  resolve: {
    // Tests run the built package. `#internal/…` reaches what `exports` hides.
    alias: [
      { find: /^pailkit$/, replacement: `${dist}index.js` },
      { find: /^pailkit\/(\w+)$/, replacement: `${dist}$1/index.js` },
      { find: /^#internal\//, replacement: dist },
    ],
  },
  test: {
    server: { deps: { external: [/\/dist\//] } },
    // Many tests wait on processes, so two cores keep three busy.
    maxWorkers: 3,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    ...(suites[mode] ?? suites.test),
  },
}));
