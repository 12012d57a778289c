import type { Viewer } from "../api/player-feature.js";
import type { Occupant, Screen } from "../inventory/screen.js";
import type { FormAnswer, FormJson, FormsServerMessage } from "../protocol/forms.js";
import { BadAnswer, readAnswer } from "./read-answer.js";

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

/** A form that waits for its answer. */
export interface Question {
  readonly form: FormJson;
  /** Called once. It must not throw. */
  settle(answer: FormAnswer): void;
}

/** One player's pending forms. The newest is showing, and the one before it returns afterwards. */
export class PlayerForms implements Occupant {
  #pending: readonly Question[] = [];
  #showing: Question | null = null;
  #id = 0;

  constructor(
    private readonly viewer: Viewer<FormUpdate>,
    readonly screen: Screen,
    /** How many forms may be pending; 0 for any number. */
    private readonly limit: number,
  ) {}

  /** Shows a form, and settles with null the oldest one past the limit. False if it cannot be shown. */
  ask(question: Question): boolean {
    if (!this.screen.claim(this)) return false;
    const oldest = this.limit > 0 && this.#pending.length >= this.limit ? this.#pending[0] : null;
    this.#pending = [...this.#pending.filter((pending) => pending !== oldest), question];
    this.#show();
    if (oldest) this.screen.replacing(() => oldest.settle(null));
    return true;
  }

  handle({ id, data }: FormIntent): void {
    const question = this.#showing;
    if (!question || id !== this.#id) return;
    const answer = readAnswer(question.form, data);
    if (answer instanceof BadAnswer) {
      return this.viewer.show({
        type: "form_refused",
        id,
        form: question.form,
        reason: answer.reason,
      });
    }
    // The client has closed it already.
    this.#showing = null;
    this.#end([question], answer);
  }

  withdraw(question: Question): void {
    if (this.#pending.includes(question)) this.#end([question], null);
  }

  closeAll(): void {
    this.screen.change(() => this.evict());
  }

  evict(): void {
    this.#end(this.#pending, null);
  }

  #end(questions: readonly Question[], answer: FormAnswer): void {
    this.#pending = this.#pending.filter((pending) => !questions.includes(pending));
    if (this.#pending.length === 0) this.screen.release(this);
    this.#show();
    for (const question of questions) question.settle(answer);
  }

  #show(): void {
    const newest = this.#pending.at(-1) ?? null;
    if (newest === this.#showing) return;
    this.#showing = newest;
    if (!this.screen.online) return;
    if (newest) this.viewer.show({ type: "form", id: ++this.#id, form: newest.form });
    else this.viewer.show({ type: "close_form", id: this.#id });
  }
}
