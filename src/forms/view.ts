import type { FormJson } from "../protocol/forms.js";

/** Shows one player a form, one at a time. */
export interface FormView {
  /** Shows a form in place of any other. Ids count up from 1 for each player. */
  show(id: number, form: FormJson): void;
  /** The server withdrew the form that is showing. */
  close(id: number): void;
  /** An answer to the form that is showing did not fit it. The form still waits for one. */
  refuse(id: number, form: FormJson, reason: string): void;
}

export interface FormIntent {
  readonly type: "form_response";
  readonly id: number;
  /** A `FormAnswer` if the client is honest. The server checks it against the form. */
  readonly data: unknown;
}
