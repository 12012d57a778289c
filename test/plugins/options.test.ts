import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Args, EventHandler, Field, ItemStack, PlayerQuitEvent, PluginCommand } from "pailkit";
import { expect, test } from "vitest";
import { ROOT } from "../support/folder.js";
import { plugin, serverWith } from "../support/plugins.js";
import { startServer } from "../support/server.js";

const warningsOf = ({ log }) => log.filter((line: string) => line.startsWith("WARN"));

test("an unknown key is named once, with its plugin, its line and the nearest key", async () => {
  const members = `async onEnable() {
    for (const name of ["a", "b"]) await this.server.worlds.create(name, { strored: false });
  }`;
  const server = await serverWith({ ...plugin("A", members), ...plugin("B", "") });
  expect(warningsOf(server)).toEqual([
    expect.stringMatching(
      /^WARN \[A\] "strored" is not an option of worlds\.create, and is ignored\. Did you mean "stored"\?\n.*main\.ts:4:/,
    ),
  ]);
});

test("so it is for every kind of call", async () => {
  const server = await startServer();
  const main = await server.addPlugin();
  const { player } = await server.join("Robin", { premissions: [] });
  const { world, location } = player;
  world.spawn("zombie", location, { nmae: "a" }).damage(1, { casue: "fall" });
  player.setProperty("a", 1, { rnage: 1 });
  player.playSound("entity.player.levelup", { volumn: 1 });
  player.sendTitle("a", "b", { fadein: 1 });
  main.on(PlayerQuitEvent, () => {}, { ignoreCanceled: true });
  main.playerData("stats", class {}, { verison: 2 });
  await main.menus.create("chest", { titel: "a" }).open(player);
  void main.forms.menu(player, {
    title: "a",
    contents: "b",
    buttons: [{ text: "c", onclick() {} }],
  });
  new ItemStack("cake", 1, { lores: [] });
  new PluginCommand("a", { alias: ["b"] });
  Field.input("a", { placeHolder: "b" });
  Args.int({ mim: 1 });
  EventHandler({ prioriy: 1 });

  expect(warningsOf(server).map((line) => /Did you mean "(\w+)"/.exec(line)?.[1] ?? line)).toEqual(
    "permissions name cause range volume fadeIn ignoreCancelled version title content onClick lore aliases placeholder min priority".split(
      " ",
    ),
  );
});

test("with no key near, or no object at all, the keys are listed", async () => {
  const server = await startServer();
  const { player } = await server.join("Robin");
  player.sendTitle("a", "b", { seconds: 3 });
  player.sendTitle("a", "b", 10, 70, 20);
  expect(warningsOf(server)).toEqual([
    expect.stringContaining("The options are fadeIn, stay, fadeOut."),
    expect.stringContaining("sendTitle takes its options as one object"),
  ]);
});

test("each type of options in the API has its check", () => {
  const source = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => readFileSync(join(ROOT, "src", name), "utf8"))
    .join("\n");
  const types = readFileSync(join(ROOT, "api/pailkit.api.md"), "utf8").match(
    /(?<=export interface )\w+Options\b/g,
  );
  // Commands check their own, more strictly, and DisplayOptions is only a part of others.
  const unchecked = types.filter((type) => !source.includes(`optionsOf<${type}`));
  expect(unchecked, "Add it to src/api/check-options.ts").toEqual([
    "CommandOptions",
    "DecoratedCommandOptions",
    "DisplayOptions",
  ]);
});
