import type { FormIntent, FormView } from "../../../forms/view.js";
import type { FormJson, FormsServerMessage } from "../../../protocol/forms.js";
import type { WebOutput } from "../output.js";
import { badField, readInteger, type Readers } from "./read.js";

export const formsReaders: Readers<FormIntent> = {
  form_response: (message) => {
    const { data } = message;
    if (data === undefined) badField(message, "data", "the answer, or null to close the form");
    return { type: "form_response", id: readInteger(message, "id"), data };
  },
};

export class WebFormView implements FormView {
  constructor(private readonly output: WebOutput) {}

  show(id: number, form: FormJson): void {
    this.#send({ type: "form", id, form });
  }

  close(id: number): void {
    this.#send({ type: "close_form", id });
  }

  refuse(id: number, _form: FormJson, reason: string): void {
    this.#send({ type: "error", message: `The answer to form ${id} was refused: ${reason}.` });
  }

  #send(message: FormsServerMessage | { type: "error"; message: string }): void {
    this.output.send(message);
  }
}
