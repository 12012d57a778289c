import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export default defineConfig({
  root: path("web"),
  // Relative links keep the pages working behind a proxy that serves them under a prefix.
  base: "./",
  resolve: { alias: { "pailkit/client": path("src/client/index.ts") } },
  build: {
    outDir: path("dist/web"),
    emptyOutDir: true,
    // The content security policy allows no data: URL.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    license: { fileName: "third-party-licenses.md" },
    // Most of the game page is three.js. The benchmark holds the page to its budget.
    chunkSizeWarningLimit: 800,
    reportCompressedSize: false,
    rolldownOptions: { input: { game: path("web/index.html"), admin: path("web/admin.html") } },
  },
});
