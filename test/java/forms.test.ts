import { Length } from "class-validator";
import { Field, Forms, Input, Menus } from "pailkit";
import { expect, test } from "vitest";
import { startJava } from "./support.js";

async function start() {
  const started = await startJava();
  const client = await started.join("Robin");
  return {
    ...started,
    client,
    player: client.player,
    forms: started.plugin.container.resolve(Forms),
  };
}

const MODAL = { title: "§6Sure? 🤔", content: "Buy it", yes: "Buy", no: "Cancel" };

test.each([
  [0, true],
  [1, false],
  ["Escape", null],
])("a modal's button %s gives %s", async (index, result) => {
  const { client, player, forms } = await start();
  const answer = forms.modal(player, MODAL);
  const dialog = await client.next("show_dialog");
  expect(dialog).toMatchObject({
    title: "Sure? 🤔",
    body: ["Buy it"],
    buttons: [{ label: "Buy" }, { label: "Cancel" }],
  });
  client.press(dialog.buttons[index] ?? dialog.exit);
  expect(await answer).toBe(result);
});

test("a menu gives its button's value, and may have no buttons", async () => {
  const { client, player, forms } = await start();
  const buttons = [
    { text: "Lime", value: "lime" },
    { text: "Two\nlines", value: "two" },
  ];
  const answer = forms.menu(player, { title: "Pick", content: "", buttons });
  const dialog = await client.next("show_dialog");
  expect(dialog.buttons.map(({ label }) => label)).toEqual(["Lime", "Two lines"]);
  client.press(dialog.buttons[1]);
  expect(await answer).toBe("two");

  const empty = forms.menu(player, { title: "Nothing", content: "No warps", buttons: [] });
  client.press((await client.next("show_dialog")).exit);
  expect(await empty).toBeNull();
});

test("a custom form gives typed values, long ones and emoji included", async () => {
  const { client, player, forms } = await start();
  const answer = forms.custom(player, {
    title: "Survey",
    fields: {
      head: Field.header("About you"),
      intro: Field.label("Be honest"),
      nick: Field.input("Nickname", { placeholder: "Rob", default: "R" }),
      line: Field.divider(),
      pvp: Field.toggle("PvP", { default: true }),
      volume: Field.slider("Volume", { min: 0, max: 1, step: 0.1 }),
      size: Field.stepSlider("Size", ["S", "M", "L"]),
      flavour: Field.dropdown("Flavour", ["Lime", "Mint"]),
    },
  });
  const { body, inputs, buttons } = await client.next("show_dialog");
  expect(body).toEqual(["About you", "Be honest"]);
  expect(inputs).toMatchObject([
    { type: "minecraft:text", label: "Nickname (Rob)", initial: "R", max_length: 512 },
    { type: "minecraft:boolean", label: "PvP", initial: 1 },
    { type: "minecraft:number_range", start: 0, end: 1, step: Math.fround(0.1), initial: 0 },
    {
      type: "minecraft:single_option",
      options: [{ display: "S", initial: 1 }, { display: "M" }, { display: "L" }],
    },
    { type: "minecraft:single_option", options: [{ display: "Lime" }, { display: "Mint" }] },
  ]);
  const nick = `${"long ".repeat(80)}🎉`;
  const values = [
    nick,
    false,
    3 * Math.fround(0.1),
    inputs[3].options[2].id,
    inputs[4].options[1].id,
  ];
  client.press(buttons[0], Object.fromEntries(inputs.map(({ key }, i) => [key, values[i]])));
  expect(await answer).toEqual({ nick, pvp: false, volume: 0.3, size: "L", flavour: "Mint" });
});

test("a class form's broken rule shows the dialog again, with the message and what was typed", async () => {
  class Survey {
    @Input("Flavour") @Length(3, 20, { message: "Too short" }) flavour!: string;
  }
  const { client, player, forms } = await start();
  const answer = forms.custom(player, { title: "Survey", fields: Survey });
  const first = await client.next("show_dialog");
  client.press(first.buttons[0], { [first.inputs[0].key]: "x" });
  const second = await client.next("show_dialog");
  expect(second).toMatchObject({
    body: ["Flavour\nToo short"],
    inputs: [{ label: "Flavour", initial: "x" }],
  });
  client.press(second.buttons[0], { [second.inputs[0].key]: "Vanilla" });
  expect(await answer).toEqual(Object.assign(new Survey(), { flavour: "Vanilla" }));
});

test("a forged or stale answer reaches no plugin, and the dialog comes back", async () => {
  const { client, player, forms } = await start();
  void forms.modal(player, MODAL);
  const stale = await client.next("show_dialog");
  const answer = forms.custom(player, {
    title: "Rate",
    fields: { stars: Field.slider("Stars", { min: 1, max: 5 }) },
  });
  const {
    inputs: [{ key }],
    buttons: [submit],
  } = await client.next("show_dialog");
  client.press(stale.buttons[0]);
  for (const forged of [{ [key]: 6 }, { [key]: 2.5 }, { [key]: "3" }, {}]) {
    client.press(submit, forged);
    await client.next("show_dialog");
  }
  client.press(submit, { [key]: 4 });
  expect(await answer).toEqual({ stars: 4 });
});

test("a dialog and a menu take each other's place, and a dialog goes with its plugin", async () => {
  const { server, plugin, client, player, forms } = await start();
  const menu = plugin.container.resolve(Menus).create("chest");
  const replaced = forms.modal(player, MODAL);
  await menu.open(player);
  expect(await replaced).toBeNull();
  void forms.modal(player, MODAL);
  await client.roundTrip();
  expect(client.game).toMatchObject({ window: { window: 0 }, dialog: { body: ["Buy it"] } });
  await server.console("plugin disable Test");
  await client.until(() => client.game.dialog === null);
});
