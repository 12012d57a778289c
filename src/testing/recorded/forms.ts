import type { FormIntent } from "../../forms/player-forms.js";
import { stripColors } from "../../protocol/formatting.js";
import type { FormJson } from "../../protocol/forms.js";

/** The form that a test player is shown, and the answers that they can give. */
export class RecordedForms {
  form: FormJson | null = null;
  #id = 0;
  #refusal: string | null = null;

  show(id: number, form: FormJson, refusal = this.#refusal): void {
    this.#id = id;
    this.form = form;
    this.#refusal = refusal;
  }

  /** Sends Bedrock's answer. Throws if the server refuses it, which leaves the form open. */
  async answer(data: unknown, send: (intent: FormIntent) => unknown): Promise<void> {
    this.#open();
    this.form = this.#refusal = null;
    await send({ type: "form_response", id: this.#id, data });
    if (this.#refusal !== null) throw new Error(`The answer was refused: ${this.#refusal}.`);
  }

  /** The answer that presses the button with this text, without its colours or later lines. */
  answerFor(button: string): boolean | number {
    const form = this.#open();
    if (form.type === "custom_form")
      throw new Error("A custom form has no buttons to choose from.");
    const texts =
      form.type === "modal" ? [form.button1, form.button2] : form.buttons.map((b) => b.text);
    const names = texts.map((text) => stripColors(text).split("\n")[0]);
    const index = names.indexOf(button);
    if (index === -1) throw new Error(`No button says "${button}". They are: ${names.join(", ")}.`);
    return form.type === "modal" ? index === 0 : index;
  }

  #open(): FormJson {
    if (!this.form) throw new Error("The player has no form open.");
    return this.form;
  }
}
