import { createRequire } from "node:module";

/** Pailkit's version, which is also the version of its plugin API. */
export const VERSION = (createRequire(import.meta.url)("../../package.json") as { version: string })
  .version;
