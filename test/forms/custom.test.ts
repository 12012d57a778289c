import { IsNotEmpty, Length, Min, Validate, ValidatorConstraint } from "class-validator";
import {
  Divider,
  Dropdown,
  Field,
  Header,
  Input,
  Label,
  Slider,
  StepSlider,
  Toggle,
} from "pailkit";
import { describe, expect, it } from "vitest";
import { setUp } from "../inventory/support.js";

const HARD = { damage: 2 };
const fields = {
  head: Field.header("You"),
  intro: Field.label("About you"),
  nick: Field.input("Nickname", { placeholder: "Bob", default: "Rob", maxLength: 8 }),
  line: Field.divider(),
  pvp: Field.toggle("PvP", { default: true }),
  volume: Field.slider("Volume", { min: 0, max: 1, step: 0.1, default: 0.5 }),
  size: Field.stepSlider("Size", [8, 16], { default: 16 }),
  mode: Field.dropdown("Mode", ["easy", { text: "Hard", value: HARD }]),
};
const VALID = [null, null, "x", null, true, 0.5, 0, 0];

describe("a custom form", () => {
  it("is Bedrock's JSON, and gives options rather than indexes", async () => {
    const { forms, robin } = await setUp();
    const asked = forms.custom(robin.player, { title: "Profile", fields, submit: "Save" });
    expect(robin.form).toEqual({
      type: "custom_form",
      title: "Profile",
      submit: "Save",
      content: [
        { type: "header", text: "You" },
        { type: "label", text: "About you" },
        { type: "input", text: "Nickname", placeholder: "Bob", default: "Rob", max_length: 8 },
        { type: "divider", text: "" },
        { type: "toggle", text: "PvP", default: true },
        { type: "slider", text: "Volume", min: 0, max: 1, step: 0.1, default: 0.5 },
        { type: "step_slider", text: "Size", steps: ["8", "16"], default: 1 },
        { type: "dropdown", text: "Mode", options: ["easy", "Hard"], default: 0 },
      ],
    });
    await robin.answer([null, null, "§cA\nB\u001b", null, false, Math.fround(0.3), 0, 1]);
    expect(await asked).toEqual({ nick: "A B", pvp: false, volume: 0.3, size: 8, mode: HARD });
  });

  it.each([[[null, "x", null, true]], [["x", true]]])(
    "takes %j, and no other length",
    async (answer) => {
      const { forms, robin } = await setUp();
      const { intro, nick, line, pvp } = fields;
      const asked = forms.custom(robin.player, { title: "", fields: { intro, nick, line, pvp } });
      for (const forged of [[], ["x"], [null, "x", true], [null, "x", null, true, null], "x", {}]) {
        await expect(robin.answer(forged)).rejects.toThrow("a list of 4 values");
      }
      await robin.answer(answer);
      expect(await asked).toEqual({ nick: "x", pvp: true });
    },
  );

  it.each([
    ["a label", 1, ["x", 0, false]],
    ["an input", 2, [null, 5, ["x"], "123456789"]],
    ["a toggle", 4, [null, 1, "true"]],
    ["a slider", 5, [null, "0.5", -0.1, 1.1, 0.55, 1e308, NaN]],
    ["a step slider", 6, [null, 2, -1, 0.5, "0", 16]],
    ["a dropdown", 7, [null, 2, "easy", "length"]],
  ])("refuses forged values for %s, and stays open", async (_name, index, values) => {
    const { forms, robin } = await setUp();
    const asked = forms.custom(robin.player, { title: "", fields });
    for (const value of values) {
      const forged = VALID.map((valid, at) => (at === index ? value : valid));
      await expect(robin.answer(forged)).rejects.toThrow(`value ${index} must be`);
    }
    await robin.answer(VALID);
    expect(await asked).toEqual({ nick: "x", pvp: true, volume: 0.5, size: 8, mode: "easy" });
  });

  it("limits an input that sets no limit, and counts a slider's steps from its minimum", async () => {
    const { forms, robin } = await setUp();
    const own = {
      ["__proto__"]: Field.input(""),
      n: Field.slider("", { min: -5, max: 5, step: 3 }),
    };
    const asked = forms.custom(robin.player, { title: "", fields: own });
    await expect(robin.answer(["x".repeat(513), 1])).rejects.toThrow("at most 512 characters");
    for (const n of [0, 5, 7]) await expect(robin.answer(["x", n])).rejects.toThrow("steps of 3");
    await robin.answer(["x", 4]);
    expect(Object.entries((await asked)!)).toEqual([
      ["__proto__", "x"],
      ["n", 4],
    ]);
  });

  it("starts at given values, and comes again for a problem that validate names", async () => {
    const { forms, robin } = await setUp();
    const asked = forms.custom(robin.player, {
      title: "",
      fields: { nick: fields.nick, mode: fields.mode },
      values: { mode: HARD },
      validate: async ({ nick }) => (nick === "admin" ? { nick: "That one is taken." } : null),
    });
    expect(robin.form?.content).toMatchObject([{ default: "Rob" }, { default: 1 }]);
    await robin.answer(["admin", 0]);
    expect(robin.form?.content).toMatchObject([
      { text: "Nickname\n§cThat one is taken.", default: "admin" },
      { default: 0 },
    ]);
    await robin.answer(["Robin", 0]);
    expect(await asked).toEqual({ nick: "Robin", mode: "easy" });
  });

  it("names an author's mistake", async () => {
    const { forms, robin } = await setUp();
    const ask = (wrong: unknown) =>
      forms.custom(robin.player, { title: "", fields: wrong as typeof fields });
    await expect(ask({ nick: "Nickname" })).rejects.toThrow("fields.nick is not a field");
    await expect(ask(class Empty {})).rejects.toThrow("Empty has no fields");
    await expect(ask({ n: Field.slider("", { min: 0, max: 4, default: 9 }) })).rejects.toThrow(
      "from 0 to 4",
    );
    await expect(forms.modal(undefined as never, { title: "", content: "" })).rejects.toThrow(
      "a Player",
    );
    expect(() => Field.dropdown("", ["a", "b"], { default: 1 as never })).toThrow("not its index");
    expect(() => Field.dropdown("", [])).toThrow("one or more options");
  });
});

class Survey {
  @Label("Be honest") @Input("Flavour", { placeholder: "Vanilla" }) @Length(1, 20) flavour!: string;
  @Slider("Scoops", { min: 1, max: 5 }) @Min(2, { message: "Have two at least." }) scoops = 3;

  get order(): string {
    return `${this.scoops} x ${this.flavour}`;
  }
}

describe("a class form", () => {
  it("comes again with each broken rule and what was typed, then gives an instance", async () => {
    const { forms, robin } = await setUp();
    const asked = forms.custom(robin.player, { title: "Ice", fields: Survey });
    expect(robin.form?.content).toEqual([
      { type: "label", text: "Be honest" },
      { type: "input", text: "Flavour", placeholder: "Vanilla", default: "" },
      { type: "slider", text: "Scoops", min: 1, max: 5, step: 1, default: 3 },
    ]);
    const long = "Raspberry ripple with nuts";
    await robin.answer([null, long, 1]);
    expect(robin.form?.content).toMatchObject([
      { text: "Be honest" },
      { text: expect.stringMatching(/^Flavour\n§c.*20 characters/), default: long },
      { text: "Scoops\n§cHave two at least.", default: 1 },
    ]);
    await robin.send({ type: "form_response", id: 1, data: [null, "Stale", 2] });
    await robin.answer([null, "Lime", 1]);
    expect(robin.form?.content[1]).toMatchObject({ text: "Flavour", default: "Lime" });
    await robin.answer([null, "Lime", 2]);
    expect((await asked)?.order).toBe("2 x Lime");
  });

  it("gives null if it is closed after a broken rule", async () => {
    const { forms, robin } = await setUp();
    const asked = forms.custom(robin.player, { title: "", fields: Survey });
    await robin.answer(["", 2]);
    await robin.answer(null);
    expect(await asked).toBeNull();
  });

  it("has its parent's fields first, and needs no rules", async () => {
    class Base {
      @Toggle("Old") first!: boolean;
      @StepSlider("Size", ["S", "L"]) size!: string;
    }
    class Full extends Base {
      @Divider() @Header("More") @Dropdown("Cone", ["waffle", "cup"]) cone = "cup";
      @Toggle("New") override first = true;
    }
    const { forms, robin } = await setUp();
    const asked = forms.custom(robin.player, { title: "", fields: Full });
    expect(robin.form?.content).toMatchObject([
      { text: "New", default: true },
      { type: "step_slider" },
      { type: "divider" },
      { type: "header" },
      { type: "dropdown", default: 1 },
    ]);
    await robin.answer([false, 1, 0]);
    expect(await asked).toEqual({ first: false, size: "L", cone: "waffle" });
  });

  it("gives null if the player leaves while an async rule runs", async () => {
    const { forms, robin } = await setUp();
    @ValidatorConstraint({ async: true })
    class Slow {
      async validate(): Promise<boolean> {
        await robin.quit();
        return true;
      }
    }
    class Named {
      @Input("Name") @Validate(Slow) name!: string;
    }
    const asked = forms.custom(robin.player, { title: "", fields: Named });
    await robin.answer(["x"]);
    expect(await asked).toBeNull();
  });

  it("rejects if a rule is broken that no field can mend", async () => {
    class Hidden {
      @Input("Name") name!: string;
      @IsNotEmpty() secret!: string;
    }
    const { forms, robin } = await setUp();
    const rejected = expect(
      forms.custom(robin.player, { title: "", fields: Hidden }),
    ).rejects.toThrow('"secret" is not a field of the form');
    await robin.answer(["x"]);
    await rejected;
  });
});

it("refuses a field's options given one after the other", () => {
  const refusal = "A field's options must be an object, such as";
  expect(() => Field.toggle("PvP", true as never)).toThrow(
    `${refusal} { default: true }, not true.`,
  );
  expect(() => Field.input("Nickname", "Bob" as never)).toThrow(refusal);
  expect(() => Field.slider("Scoops", 1 as never)).toThrow(refusal);
  expect(() => Field.dropdown("Team", ["red", "blue"], 1 as never)).toThrow(refusal);
  expect(() => Field.stepSlider("Size", ["s", "m"], 1 as never)).toThrow(refusal);
});
