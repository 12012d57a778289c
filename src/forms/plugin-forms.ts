import { setImmediate as nextTurn } from "node:timers/promises";
import { checkOptions } from "../api/check-options.js";
import type { ElementAnswer, Resolve } from "../api/forms/fields.js";
import { Forms, type MenuForm, type ModalForm, type RawForm } from "../api/forms/forms.js";
import type { Player } from "../api/player.js";
import type { Scope } from "../common/scope.js";
import type { FormAnswer, FormImage, FormJson } from "../protocol/forms.js";
import { checkForm } from "./check-form.js";
import { CustomFormDraft, type AnyCustomForm } from "./custom-form.js";
import type { PlayerForms, Question } from "./player-forms.js";
import type { FormService } from "./service.js";

/** How many nulls a plugin gets for one player at once, in one turn of the event loop. */
const PROMPT_NULLS = 16;

/** The forms of one plugin. */
export class PluginForms extends Forms {
  readonly #pending = new Map<Question, PlayerForms>();
  readonly #nulls = new Map<Player, number>();
  #closing = false;

  constructor(
    private readonly context: FormService,
    private readonly scope: Scope,
  ) {
    super();
    scope.addCloser(() => {
      this.#closing = true;
      for (const [question, forms] of this.#pending) forms.withdraw(question);
    });
  }

  async modal(player: Player, form: ModalForm): Promise<boolean | null> {
    checkOptions.modalForm(form, "forms.modal");
    const { title, content, yes = "Yes", no = "No" } = form;
    const text = this.#resolver(player);
    return this.#ask<boolean>(player, {
      type: "modal",
      title: text(title),
      content: text(content),
      button1: text(yes),
      button2: text(no),
    });
  }

  async menu<T>(player: Player, form: MenuForm): Promise<T | null> {
    checkOptions.menuForm(form, "forms.menu");
    for (const button of Array.isArray(form?.buttons) ? form.buttons : [])
      if (typeof button === "object") checkOptions.formButton(button, "a form's button");
    const text = this.#resolver(player);
    const buttons = [...form.buttons];
    const title = text(form.title);
    const index = await this.#ask<number>(player, {
      type: "form",
      title,
      content: text(form.content ?? ""),
      buttons: buttons.map((button) => ({ text: text(button.text), image: toImage(button.image) })),
    });
    if (index === null) return null;
    const button = buttons[index]!;
    this.scope.guard(`a button of the form "${title}"`, () => button.onClick?.(player));
    return ("value" in button ? button.value : index) as T;
  }

  async custom<T>(player: Player, form: unknown): Promise<T | null> {
    checkOptions.customForm(form, "forms.custom");
    const text = this.#resolver(player);
    const draft = new CustomFormDraft(form as AnyCustomForm);
    for (;;) {
      const answers = await this.#ask<readonly ElementAnswer[]>(player, draft.toJson(text));
      if (answers === null) return null;
      const result = await draft.accept(answers);
      // Rules may be async, and the player or the plugin may have gone meanwhile.
      if (this.#closing || !player.online) return null;
      if (result) return result as T;
    }
  }

  /** False if the form cannot be shown. Its handler is then not called, since many send it again. */
  send(player: Player, form: RawForm): boolean {
    const json = checkForm(form.toJSON());
    if (this.#closing || !this.context.players.of(player).screen.available) return false;
    this.#show(player, json, (answer) => {
      this.scope.guard(`the form "${json.title}"`, () => form.handleResponse(player, answer));
    });
    return true;
  }

  #resolver(player: Player): Resolve {
    this.context.players.of(player);
    // A missing text is passed on, for `checkForm` to name it.
    return (text) => (text === undefined ? text : this.context.resolve(text, player));
  }

  async #ask<T extends FormAnswer>(player: Player, form: FormJson): Promise<T | null> {
    const json = checkForm(form);
    const answer = await new Promise<FormAnswer>((resolve) => this.#show(player, json, resolve));
    if (answer === null && this.#isLooping(player)) await nextTurn();
    return answer as T | null;
  }

  #show(player: Player, form: FormJson, settle: Question["settle"]): void {
    const forms = this.context.players.of(player);
    const question: Question = {
      form,
      settle: (answer) => {
        this.#pending.delete(question);
        settle(answer);
      },
    };
    forms.screen.change(() => {
      this.#pending.set(question, forms);
      if (this.#closing || !forms.ask(question)) return question.settle(null);
      // The close listener of the menu before it may have disabled this plugin.
      if (this.#closing) forms.withdraw(question);
    });
  }

  /** A loop that asks until it gets an answer would freeze the server once the player has left. */
  #isLooping(player: Player): boolean {
    if (this.#nulls.size === 0) setImmediate(() => this.#nulls.clear());
    const count = (this.#nulls.get(player) ?? 0) + 1;
    this.#nulls.set(player, count);
    return count > PROMPT_NULLS;
  }
}

function toImage(image: string | FormImage | undefined): FormImage | undefined {
  if (typeof image !== "string") return image;
  return { type: /^https?:\/\//i.test(image) ? "url" : "path", data: image };
}
