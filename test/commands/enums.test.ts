import { expect, test } from "vitest";
import { pluginFiles } from "../support/folder.js";
import { serverWith } from "../support/plugins.js";

async function withParameter(type: string, top: string) {
  const main = `import { Command, Player, ServerPlugin } from "pailkit"; ${top}
    export default class extends ServerPlugin {
      @Command("level [level]") run(sender: Player, level?: ${type}) { sender.sendMessage(JSON.stringify(level ?? null)); }
    }`;
  const shared = 'export enum Level { First = "easy", Second = "Hard" }';
  const server = await serverWith({ ...pluginFiles("A", main), "plugins/A/level.ts": shared });
  const robin = await server.join("Robin");
  const answer = async (text: string) => {
    robin.clear();
    await robin.command(`level ${text}`);
    return robin.messages[0];
  };
  return { answer, complete: (text: string) => robin.complete(`level ${text}`) };
}

test.each([
  ["an enum", "Level", 'enum Level { First = "easy", Second = "Hard" }'],
  ["a const enum", "Level", 'const enum Level { First = "easy", Second = "Hard" }'],
  ["an imported enum", "Level", 'import { Level } from "./level.js";'],
  [
    "a namespace's enum",
    "Game.Level",
    'namespace Game { export enum Level { First = "easy", Second = "Hard" } }',
  ],
  [
    "some members of an enum",
    "L.First | L.Second",
    'enum L { First = "easy", Second = "Hard", Third = "banana" }',
  ],
  ["a union of texts", '"easy" | "Hard"', ""],
  ["a type alias", "Level", 'type Level = "easy" | "Hard";'],
])("a parameter that is %s takes and completes only its values", async (_name, type, top) => {
  const { answer, complete } = await withParameter(type, top);
  expect(await answer("easy")).toBe('"easy"');
  expect(await answer("hard")).toBe('"Hard"');
  expect(await answer("")).toBe("null");
  for (const word of ["banana", "First", "0"])
    expect(await answer(word)).toContain(`Expected one of easy, Hard, but got "${word}".`);
  expect(await complete("")).toEqual(["easy", "Hard"]);
});

test("values may hold spaces, or differ only in case", async () => {
  const { answer, complete } = await withParameter('"very hard" | "a" | "A"', "");
  expect([await answer('"very hard"'), await answer("a"), await answer("A")]).toEqual([
    '"very hard"',
    '"a"',
    '"A"',
  ]);
  expect(await complete("v")).toEqual(['"very hard"']);
});

test("a numeric enum is typed by name or by number", async () => {
  const { answer, complete } = await withParameter("Level", "enum Level { Easy, Hard = 5 }");
  expect([await answer("easy"), await answer("5")]).toEqual(["0", "5"]);
  expect(await answer("3")).toContain("Expected one of easy, hard");
  expect(await complete("")).toEqual(["easy", "hard"]);
});

test("a class in a function or an expression gets the enum that is in its scope", async () => {
  const method = (label: string) =>
    `@Command("${label} <level>") run(sender: Player, level: Level) { sender.sendMessage(level); }`;
  const main = `import { Command, Player, ServerPlugin } from "pailkit"; // é😀
    const Outer = class { ${method("outer")} };
    enum Level { Top = "top" }
    export default class extends ServerPlugin {
      onEnable() {
        enum Level { Near = "near" }
        class Inner { ${method("inner")} }
        this.registerCommands(new Outer(), new Inner());
      }
    }`;
  const robin = await (await serverWith(pluginFiles("A", main))).join("Robin");
  expect([await robin.complete("outer "), await robin.complete("inner ")]).toEqual([
    ["top"],
    ["near"],
  ]);
  expect(await robin.command("inner near")).toEqual(["near"]);
  expect((await robin.command("inner top"))[0]).toContain('but got "top"');
});
