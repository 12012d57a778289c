import { readdirSync } from "node:fs";
import { basename } from "node:path";
import * as main from "pailkit";
import * as client from "pailkit/client";
import * as testing from "pailkit/testing";
import { expect, test } from "vitest";
import { run } from "../support/author.js";
import { ROOT, tempFolder } from "../support/folder.js";

test(
  "the reference builds with no warning, and has a page for every export",
  { timeout: 300_000 },
  async () => {
    const out = tempFolder();
    await run(ROOT, process.execPath, "node_modules/typedoc/bin/typedoc", "--out", out);
    const files = readdirSync(out, { recursive: true, encoding: "utf8" });
    const pages = new Set(files.map((file) => basename(file).split(/[.-]/)[1]));
    const missing = Object.keys({ ...main, ...client, ...testing }).filter(
      (name) => !pages.has(name),
    );
    // These two are tsyringe's.
    expect(missing).toEqual(["inject", "injectable"]);
  },
);
