import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Min } from "class-validator";
import { ConfigError } from "pailkit";
import { expect, test } from "vitest";
import { writeFiles } from "../support/folder.js";
import { plugin, problemOf, serverWith, states } from "../support/plugins.js";

async function start(files: Record<string, string>, members = "") {
  const server = await serverWith({ ...plugin("A", members), ...files });
  const data = join(server.directory, "data/plugins/A");
  const text = (name: string) => readFileSync(join(data, name), "utf8");
  return { server, data, text, config: () => server.plugin("A").config };
}

test("another file has defaults, types and validation as config.yml has", async () => {
  const { server, config, data } = await start({
    "plugins/A/kits.yml": "delay: 5\nlanguage: en\nstarter: { size: 1 }",
    "data/plugins/A/kits.yml": "dealy: 9\nlanguage: no\nstarter: { size: 0 }",
  });
  class Kit {
    @Min(1) size = 1;
  }
  const kits = config().file("kits.yml");
  expect([kits.name, kits.get("delay"), kits.get("language")]).toEqual(["kits.yml", 5, "no"]);
  expect(server.log.at(-1)).toMatch(/kits.yml:1: dealy: .*Did you mean "delay"/);
  expect(() => kits.bind(Kit, "starter")).toThrow(`${data}/kits.yml:3: starter.size: `);
  expect(config().has("delay")).toBe(false);
  expect(config().file("./menus/../kits.yml")).toBe(kits);
  expect(kits.file("config.yml")).toBe(config());
});

test("it is copied, saved and reloaded by itself, and may start from nothing", async () => {
  const { config, data, text } = await start({ "plugins/A/menus/shop.yml": "# Shop\nrows:  3\n" });
  const shop = config().file("menus/shop.yml");
  shop.saveDefault();
  expect(text("menus/shop.yml")).toBe("# Shop\nrows:  3\n");
  shop.set("rows", 4);
  expect([shop.save(), text("menus/shop.yml")]).toEqual([true, "# Shop\nrows:  4\n"]);
  writeFileSync(join(data, "menus/shop.yml"), "rows: 6");
  expect(shop.get("rows")).toBe(4);
  shop.reload();
  expect(shop.get("rows")).toBe(6);

  const warps = config().file("state/warps.yml");
  warps.set("spawn.x", 1);
  warps.save();
  expect(text("state/warps.yml")).toBe("spawn:\n  x: 1\n");
});

test("a broken one stops the start, survives a reload of the plugin, and is never overwritten", async () => {
  const broken = { "data/plugins/A/kits.yml": "a: 1\n\tb: 2\n" };
  const members = 'kits = this.config.file("kits.yml");';
  expect(problemOf((await start(broken, members)).server, "A")).toMatch(/kits.yml:2: .*tab/);

  const { server, config, text } = await start({ "data/plugins/A/kits.yml": "a: 7" }, members);
  writeFiles(server.directory, broken);
  expect(() => config().file("kits.yml").reload()).toThrow(ConfigError);
  expect((await server.console("plugin reload A")).join()).toMatch(/kits.yml:2/);
  expect(states(server)).toEqual({ A: "enabled" });
  const kits = config().file("kits.yml");
  expect(kits.get("a")).toBe(7);
  kits.set("a", 8);
  expect([kits.save(), text("kits.yml")]).toEqual([false, "a: 1\n\tb: 2\n"]);
});

test("a folder gives the owner's files and the plugin's, and notices new ones", async () => {
  const { config, data } = await start({
    "plugins/A/menus/shop.yml": "title: Shop\nrows: 3",
    "plugins/A/menus/warps.yml": "title: Warps",
    "data/plugins/A/menus/shop.yml": "title: Market",
    "data/plugins/A/menus/mine.YAML": "title: Mine",
    "data/plugins/A/menus/.shop.yml": "[",
    "data/plugins/A/menus/notes.txt": "[",
    "data/plugins/A/menus/old.yml/a.yml": "[",
  });
  expect(
    config()
      .files("menus/")
      .map((menu) => [menu.name, menu.get("title"), menu.get("rows")]),
  ).toEqual([
    ["menus/mine.YAML", "Mine", null],
    ["menus/shop.yml", "Market", 3],
    ["menus/warps.yml", "Warps", null],
  ]);
  expect(config().files("nowhere")).toEqual([]);
  writeFiles(data, { "menus/a.yml": "x: [", "menus/b.yml": "- 1" });
  expect(() => config().files("menus")).toThrow(/a.yml:1: .*\n.*b.yml: expected "key: value"/);
  writeFiles(data, { "menus/a.yml": "", "menus/b.yml": "" });
  expect(config().files("menus")).toHaveLength(5);
});

test("a name cannot lead out of the data folder", async () => {
  const { config } = await start({});
  for (const name of ["../B/config.yml", "a/../../b.yml", "..\\b.yml", "/b.yml", "C:\\b.yml"]) {
    expect(() => config().file(name)).toThrow("is not inside the plugin's data folder");
  }
  expect(() => config().files("..")).toThrow("is not inside the plugin's data folder");
  expect(() => config().file("kits")).toThrow('as in "kits.yml"');
});
