import { join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { ROOT, tempFolder } from "../support/folder.js";

const SOURCE = `
import { Field, Forms, Input, ItemStack, Menus, Player } from "pailkit";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Expected>(): <Actual>(value: Actual, same: Same<Actual, Expected>) => void;
declare const forms: Forms, menus: Menus, player: Player, title: string;

is<boolean | null>()(await forms.modal(player, { title, content: "" }), true);
const colour = await forms.menu(player, { title, buttons: [{ text: "", value: "lime" }, { text: "", value: "red" }] });
is<"lime" | "red" | null>()(colour, true);
const mixed = await forms.menu(player, { title, buttons: [{ text: "", value: "all" }, { text: "", value: 5 }] });
is<"all" | 5 | null>()(mixed, true);
const partly = await forms.menu(player, { title, buttons: [{ text: "", value: "a" }, { text: "", onClick: (p) => p.kick() }] });
is<"a" | number | null>()(partly, true);
const index = await forms.menu(player, { title, buttons: [{ text: "" }] });
is<number | null>()(index, true);
const who = await forms.menu(player, { title, buttons: [player].map((value) => ({ text: value.name, value })) });
is<Player | null>()(who, true);

const values = await forms.custom(player, {
  title,
  fields: {
    intro: Field.label(""),
    nick: Field.input(""),
    pvp: Field.toggle(""),
    age: Field.slider("", { min: 1, max: 9 }),
    mode: Field.dropdown("", ["easy", "hard"], { default: "hard" }),
    size: Field.stepSlider("", [{ text: "Small", value: 1 }, { text: "Large", value: 2 }]),
  },
  values: { pvp: true },
  validate: ({ nick }) => (nick.length > 3 ? null : { nick: "Too short" }),
});
is<{ nick: string; pvp: boolean; age: number; mode: "easy" | "hard"; size: 1 | 2 } | null>()(values, true);

class Survey { @Input("Flavour") flavour!: string; }
const survey = await forms.custom(player, { title, fields: Survey, validate: ({ flavour }) => ({ flavour }) });
is<Survey | null>()(survey, true);

class Raw { toJSON() { return { type: "modal" }; } handleResponse(_player: Player, _data: unknown) {} }
player.sendForm(new Raw());

// @ts-expect-error the default must be an option
Field.dropdown("", ["easy"], { default: "hard" });
// @ts-expect-error a listener must return a verdict
menus.create("chest").setListener(() => {});
// @ts-expect-error a stack is immutable
new ItemStack(title).amount = 2;
new ItemStack("");
`;

it("results are typed from the fields, and item ids autocomplete", () => {
  const file = join(tempFolder({ "plugin.mts": SOURCE }), "plugin.mts");
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      strict: true,
      skipLibCheck: true,
      experimentalDecorators: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      paths: { pailkit: [join(ROOT, "dist/index.d.ts")] },
    }),
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const problems = service.getSemanticDiagnostics(file).map(({ start, messageText }) => {
    const line = SOURCE.split("\n")[SOURCE.slice(0, start).split("\n").length - 1];
    return `${line}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
  expect(problems).toEqual([]);
  const completions = service.getCompletionsAtPosition(file, SOURCE.lastIndexOf('"'), {});
  expect(completions?.entries.map(({ name }) => name)).toContain("emerald");
});
