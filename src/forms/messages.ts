import type { FormJson, FormsServerMessage } from "../protocol/forms.js";

/** A player has one form at a time. Ids count up from 1 for each player. */
export type FormUpdate =
  | FormsServerMessage
  /** An answer to the form that is showing did not fit it. The form still waits for one. */
  | {
      readonly type: "form_refused";
      readonly id: number;
      readonly form: FormJson;
      readonly reason: string;
    };

export interface FormIntent {
  readonly type: "form_response";
  readonly id: number;
  /** A `FormAnswer` if the client is honest. The server checks it against the form. */
  readonly data: unknown;
}
