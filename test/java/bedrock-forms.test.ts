import { encodeFields, type ClientboundPacket } from "#internal/gateways/java/codec/codec.js";
import { BedrockForms } from "#internal/gateways/java/play/bedrock-forms.js";
import { NEWEST } from "#internal/gateways/java/versions/version.js";
import { Field, Forms, Menus, type Player } from "pailkit";
import { expect, test } from "vitest";
import { startBedrock } from "./bedrock-support.js";
import type { GeyserOptions } from "./stand-ins/geyser.js";

async function start(options?: Partial<GeyserOptions>) {
  const started = await startBedrock();
  const bo = await started.joinBedrock(options);
  return { ...started, bo, player: bo.player, forms: started.plugin.container.resolve(Forms) };
}

const MODAL = { title: "§6Sure? 🤔", content: "Buy it", yes: "Buy", no: "Cancel" };

/** Sends a raw form, and gives the list that its answers go to. */
function sendRaw(player: Player, json: object) {
  const answers: unknown[] = [];
  player.sendForm({ toJSON: () => json, handleResponse: (_, data) => answers.push(data) });
  return answers;
}

test.each([true, false, null])("a modal gives %s", async (result) => {
  const { bo, player, forms } = await start();
  const answer = forms.modal(player, MODAL);
  const texts = { title: MODAL.title, content: "Buy it", button1: "Buy", button2: "Cancel" };
  expect(await bo.nextForm()).toMatchObject({ type: "modal", ...texts });
  if (result === null) bo.closeForm();
  else bo.submit(result);
  expect(await answer).toBe(result);
});

test("a menu has its images, and gives its button's value", async () => {
  const { bo, player, forms } = await start();
  const buttons = [
    { text: "Apple", image: "textures/items/apple", value: "apple" },
    { text: "Two\nlines", image: "https://example.com/a.png", value: "two" },
    { text: "Plain", value: "plain" },
  ];
  const answer = forms.menu(player, { title: "Pick", buttons });
  expect((await bo.nextForm()).buttons).toEqual([
    { text: "Apple", image: { type: "path", data: "textures/items/apple" } },
    { text: "Two\nlines", image: { type: "url", data: "https://example.com/a.png" } },
    { text: "Plain" },
  ]);
  bo.submit(1);
  expect(await answer).toBe("two");
});

test.each([true, false])(
  "a custom form gives every value, with nulls: %s",
  async (answersLabels) => {
    const { bo, player } = await start({ answersLabels });
    const content = [
      { type: "header", text: "Order" },
      { type: "input", text: "Name" },
      { type: "divider" },
      { type: "slider", text: "Price", min: 40000, max: 50000, step: 0.1 },
      { type: "label", text: "More" },
      { type: "slider", text: "Amount", min: 1, max: 9 },
      { type: "toggle", text: "Gift" },
      { type: "dropdown", text: "Colour", options: ["Red", "Blue"] },
      { type: "step_slider", text: "Size", steps: ["S", "L"], default: 1 },
    ];
    const answers = sendRaw(player, { type: "custom_form", title: "All", content });
    expect((await bo.nextForm()).content[5]).toMatchObject({ step: 1, default: 1 });
    bo.submit(["§cBö", Math.fround(40000.1), 3, true, 1, 0]);
    await bo.roundTrip();
    expect(answers).toEqual([[null, "Bö", null, 40000.1, null, 3, true, 1, 0]]);
  },
);

test("an answer that does not fit shows the form again, with the reason", async () => {
  const { bo, player, forms } = await start();
  const fields = { note: Field.label("Hi"), amount: Field.slider("Amount", { min: 1, max: 9 }) };
  const answer = forms.custom(player, { title: "Order", fields });
  let { id } = await bo.nextForm();
  for (const bad of ["[null,10]", "[1.5]", '["3"]', "[]", "3", "{", "[".repeat(5000)]) {
    bo.form = null;
    bo.sendAnswer(id, bad);
    const again = await bo.nextForm();
    expect(again.content).toMatchObject([{ text: expect.stringMatching(/must be[^]*Hi/) }, {}]);
    id = again.id;
  }
  bo.submit([3]);
  expect(await answer).toEqual({ amount: 3 });
});

test("a replaced form gives null, and no late or repeated answer reaches another", async () => {
  const { bo, player, forms } = await start();
  const first = forms.modal(player, MODAL);
  const old = await bo.nextForm();
  const second = forms.modal(player, { ...MODAL, title: "Second" });
  const { id } = await bo.nextForm(({ title }) => title === "Second");
  bo.sendAnswer(old.id, "true");
  bo.payload("floodgate:form", "");
  bo.submit(false);
  expect(await second).toBe(false);
  expect(await first).toBeNull();
  const third = forms.modal(player, MODAL);
  await bo.nextForm();
  bo.sendAnswer(id, "false");
  bo.submit(true);
  expect(await third).toBe(true);
});

test("closeForm, a menu and the plugin's end each take the form off the screen", async () => {
  const { bo, player, forms, plugin, server } = await start();
  const menu = plugin.container.resolve(Menus).create("chest");
  const endings = [
    () => player.closeForm(),
    () => menu.open(player),
    () => server.console("plugin disable Test"),
  ];
  for (const end of endings) {
    const answer = forms.modal(player, MODAL);
    await bo.nextForm();
    await end();
    await bo.until(() => bo.form === null);
    expect(await answer).toBeNull();
  }
});

test("a form stays through a change of world", async () => {
  const { bo, player, forms, plugin } = await start();
  const answer = forms.modal(player, MODAL);
  const { id } = await bo.nextForm();
  player.teleport((await plugin.server.worlds.create("other")).spawnLocation);
  await bo.nextForm((form) => form.id !== id);
  await bo.roundTrip();
  bo.submit(true);
  expect(await answer).toBe(true);
});

test("ids start again after 0x7FFF, above which a proxy keeps the answers", () => {
  const [ids, answers]: unknown[][] = [[], []];
  const send = ({ write }: ClientboundPacket) =>
    ids.push(encodeFields(NEWEST, write).readUInt16BE(1 + "floodgate:form".length + 1));
  const forms = new BedrockForms({ send } as never, (intent) => answers.push(intent));
  const form = { type: "modal", title: "", content: "", button1: "", button2: "" } as const;
  for (let id = 1; id <= 0x8000; id++) forms.show(id, form);
  expect(ids.slice(-3)).toEqual([0x7ffe, 0x7fff, 1]);
  forms.receive(Buffer.from("\x7f\xfffalse", "latin1"));
  forms.receive(Buffer.from("\0\x01true"));
  expect(answers).toEqual([{ type: "form_response", id: 0x8000, data: true }]);
});
