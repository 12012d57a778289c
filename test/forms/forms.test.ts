import { Field, translate, type RawForm } from "pailkit";
import { describe, expect, it, vi } from "vitest";
import { settled, setUp, type Setup } from "../inventory/support.js";

const QUESTION = { title: "Sure?", content: "It is final." };

function rawModal(handleResponse: RawForm["handleResponse"], title = "Raw"): RawForm {
  return {
    toJSON: () => ({ type: "modal", title, content: "", button1: "A", button2: "B" }),
    handleResponse,
  };
}

describe("a modal", () => {
  it.each([true, false, null])("gives %s", async (answer) => {
    const { forms, robin } = await setUp();
    const asked = forms.modal(robin.player, { ...QUESTION, yes: "Buy" });
    expect(robin.form).toEqual({ type: "modal", ...QUESTION, button1: "Buy", button2: "No" });
    await robin.answer(answer);
    expect(await asked).toBe(answer);
  });

  it("is closed once by null, and ignores a repeated or stale answer", async () => {
    const { robin } = await setUp();
    const handle = vi.fn();
    robin.player.sendForm(rawModal(handle));
    await robin.answer(null);
    await robin.send({ type: "form_response", id: 1, data: null });
    robin.player.sendForm(rawModal(handle));
    for (const id of [1, 3, 0]) await robin.send({ type: "form_response", id, data: true });
    expect(handle.mock.calls).toEqual([[robin.player, null]]);
    await robin.choose("B");
    expect(handle).toHaveBeenLastCalledWith(robin.player, false);
  });

  it("resolves rich text", async () => {
    const { forms, robin } = await setUp();
    void forms.modal(robin.player, { title: ["a", { text: "b" }], content: translate("{0}!", 5) });
    expect(robin.form).toMatchObject({ title: "ab", content: "5!" });
  });
});

describe("a menu form", () => {
  it("sends images, and gives a value or else an index after the button's callback", async () => {
    const { forms, robin } = await setUp();
    const onClick = vi.fn();
    const buttons = [
      { text: "Lime", value: "lime", image: "textures/items/lime_dye" },
      { text: "Zero", value: 0, image: "https://example.com/a.png" },
      { text: "Call", onClick, image: { type: "path", data: "a" } as const },
    ];
    const results = [];
    for (const { text } of buttons) {
      const asked = forms.menu(robin.player, { title: "Pick", buttons });
      expect(robin.form).toEqual({
        type: "form",
        title: "Pick",
        content: "",
        buttons: [
          { text: "Lime", image: { type: "path", data: "textures/items/lime_dye" } },
          { text: "Zero", image: { type: "url", data: "https://example.com/a.png" } },
          { text: "Call", image: { type: "path", data: "a" } },
        ],
      });
      await robin.choose(text);
      results.push(await asked);
    }
    expect(results).toEqual(["lime", 0, 2]);
    expect(onClick.mock.calls).toEqual([[robin.player]]);
  });

  it("refuses what is not a button's index, and settles though its callback throws", async () => {
    const { server, forms, robin } = await setUp();
    const buttons = [{ text: "Only", onClick: () => JSON.parse("{") }];
    const asked = forms.menu(robin.player, { title: "Pick", buttons });
    for (const forged of [1, -1, 0.5, "0", "length", true, [0], {}]) {
      await expect(robin.answer(forged)).rejects.toThrow("a button's index");
    }
    expect(await server.collectErrors(() => robin.answer(0))).toHaveLength(1);
    expect(await asked).toBe(0);
  });
});

describe("a pending form", () => {
  it.each<[string, (setup: Setup) => unknown, string?]>([
    [
      "another form",
      ({ forms, robin }) => void forms.modal(robin.player, { title: "Next", content: "" }),
      "Next",
    ],
    ["a menu", ({ menus, robin }) => menus.create("chest").open(robin.player)],
    ["closeForm", ({ robin }) => robin.player.closeForm()],
    ["a disable", ({ server }) => server.console("plugin disable Bank")],
  ])("gives null on %s, and leaves the screen", async (_name, end, showing) => {
    const setup = await setUp();
    const asked = setup.forms.modal(setup.robin.player, QUESTION);
    await end(setup);
    expect([await asked, setup.robin.form?.title]).toEqual([null, showing]);
  });

  it.each<[string, (setup: Setup) => unknown]>([
    ["a quit", ({ robin }) => robin.quit()],
    ["a stop", ({ server }) => server.stop()],
    ["a disable", ({ server }) => server.console("plugin disable Bank")],
  ])("gives null on %s, and so does every later one", async (_name, end) => {
    const setup = await setUp();
    const ask = () =>
      setup.forms.custom(setup.robin.player, { title: "", fields: { a: Field.toggle("") } });
    const asked = ask();
    await end(setup);
    expect([await asked, await ask()]).toEqual([null, null]);
  });

  it("closes an open menu first, whose close listener cannot take the screen back", async () => {
    const { forms, menus, robin } = await setUp();
    const menu = menus.create("chest");
    const closed = vi.fn(() => [robin.form, menu.open(robin.player)]);
    await menu.onClose(closed).open(robin.player);
    void forms.modal(robin.player, QUESTION);
    expect(await Promise.all(closed.mock.results[0]!.value)).toEqual([null, false]);
    expect([robin.menu, robin.form?.title]).toEqual([null, "Sure?"]);
  });

  it("can be sent from a close listener", async () => {
    const { forms, menus, robin } = await setUp();
    await menus
      .create("chest")
      .onClose((player) => forms.modal(player, QUESTION))
      .open(robin.player);
    await robin.closeWindow();
    expect(robin.form?.title).toBe("Sure?");
  });

  it("waits under newer ones up to the limit, past which the oldest gives null", async () => {
    const { forms, robin } = await setUp({ settings: { limits: { pendingForms: 2 } } });
    const asked = ["1", "2", "3"].map((title) => forms.modal(robin.player, { title, content: "" }));
    expect(robin.form?.title).toBe("3");
    await robin.answer(true);
    expect(robin.form?.title).toBe("2");
    await robin.answer(false);
    expect([await Promise.all(asked), robin.form]).toEqual([[null, false, true], null]);
  });

  it("that is asked again and again of a player who left does not freeze the server", async () => {
    const { forms, robin } = await setUp();
    await robin.quit();
    let turned = false;
    void settled().then(() => (turned = true));
    let rounds = 0;
    while (!turned && rounds < 10_000 && (await forms.modal(robin.player, QUESTION)) === null)
      rounds++;
    expect(turned).toBe(true);
  });
});

describe("a raw form", () => {
  it("that sends itself again when closed stays up, but yields to another form", async () => {
    const { robin } = await setUp();
    const sent: boolean[] = [];
    const insistent: RawForm = rawModal((player) => sent.push(player.sendForm(insistent)), "Rules");
    robin.player.sendForm(insistent);
    await robin.answer(null);
    robin.player.sendForm(insistent);
    expect(robin.form?.title).toBe("Rules");
    await robin.quit();
    expect(sent).toEqual([true, false, false]);
  });

  it("gets one value for each element, and may write null for what is not set", async () => {
    const { robin } = await setUp();
    const handleResponse = vi.fn();
    const content = [
      { type: "label", text: "Hi" },
      { type: "input", text: "Name", default: null },
    ];
    robin.player.sendForm({
      toJSON: () => ({ type: "custom_form", title: "", content }),
      handleResponse,
    });
    content.length = 0;
    await robin.answer(["§cx"]);
    expect(handleResponse).toHaveBeenCalledWith(robin.player, [null, "x"]);
  });

  it.each([
    [null, "form must be an object"],
    [{ type: "modall" }, 'Did you mean "modal"?'],
    [{ type: "modal", title: "", content: "", button1: "" }, "form.button2 must be a string"],
    [
      { type: "form", title: "", content: "", buttons: [{ text: "", image: { type: "file" } }] },
      "form.buttons[0].image.type",
    ],
    [
      { type: "custom_form", title: "", content: [{ type: "dropdown", text: "", options: [] }] },
      "form.content[0].options",
    ],
    [
      { type: "custom_form", title: "", content: [{ type: "slider", text: "", min: 2, max: 1 }] },
      "max must be a number from 2 up",
    ],
  ])("of the wrong shape is refused by the property's name: %j", async (json, message) => {
    const { menus, robin } = await setUp();
    await menus.create("chest").open(robin.player);
    expect(() => robin.player.sendForm({ toJSON: () => json!, handleResponse() {} })).toThrow(
      message,
    );
    expect(robin.menu).not.toBeNull();
  });
});
