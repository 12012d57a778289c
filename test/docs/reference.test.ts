import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { OptionalSection, Setting } from "#internal/config/settings.js";
import { kebabCase } from "#internal/config/values.js";
import { ALL_SETTINGS } from "#internal/gateways/index.js";
import * as pailkit from "pailkit";
import { expect, test } from "vitest";
import { ROOT } from "../support/folder.js";

/** The first two columns of a page's rows that start with code, after a heading. */
function tableOf(page: string, heading: string) {
  const [, text] = readFileSync(join(ROOT, "docs", page), "utf8").split(`## ${heading}\n`);
  const rows = [...text.matchAll(/^\| `(.+?)` *\|(.*?)\|/gm)];
  return Object.fromEntries(rows.map(([, key, value]) => [key, value.trim().replaceAll("`", "")]));
}

function defaultsOf(schema, prefix = "") {
  return Object.entries(schema).flatMap(([name, kind]) => {
    const key = prefix + kebabCase(name);
    if (kind instanceof Setting) return [[key, String(kind.fallback ?? "")]];
    return defaultsOf(kind instanceof OptionalSection ? kind.schema : kind, `${key}.`);
  });
}

test("the manual has every key of server.yml, with its default", () => {
  expect(tableOf("settings.md", "Settings")).toEqual(Object.fromEntries(defaultsOf(ALL_SETTINGS)));
});

test("the manual has every event, and says which can be cancelled", () => {
  const events = Object.entries(pailkit)
    .filter(([, type]) => type.prototype instanceof pailkit.GameEvent)
    .map(([name, type]) => [name, "cancel" in type.prototype ? "yes" : ""]);
  expect(tableOf("events.md", "Every built-in event")).toEqual(Object.fromEntries(events));
});

test("at most five exported names of types are declared twice", () => {
  const files = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" });
  const declaration = /^export (?:abstract )?(?:class|interface|type|enum) (\w+)/gm;
  const names = files
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [...readFileSync(join(ROOT, "src", file), "utf8").matchAll(declaration)])
    .flatMap((found) => [...new Set(found.map(([, name]) => name))]);
  const twice = [...new Set(names.filter((name, index) => names.indexOf(name) < index))];
  expect(names).toContain("Player");
  expect(twice.length, `Rename some of: ${twice.join(", ")}`).toBeLessThanOrEqual(5);
});
