import type { FormIntent } from "../../../forms/player-forms.js";
import type { FormJson } from "../../../protocol/forms.js";
import type { Handlers } from "../codec/inbound.js";
import { readFlatCompound } from "../codec/nbt.js";
import { clearDialog, showDialog } from "../packets/windows.js";
import { readAction, toAnswer, toDialog } from "./dialogs.js";
import type { Output } from "./output.js";

/** Forms, shown as the game's dialogs. */
export class JavaForms {
  #showing: { id: number; form: FormJson } | null = null;

  readonly handlers: Handlers = {
    custom_click_action: ({ id, payload }) => {
      const action = readAction(id);
      const showing = this.#showing;
      if (!action || action.id !== showing?.id) return;
      this.#showing = null;
      const data = toAnswer(showing.form, action.choice, readFlatCompound(payload));
      this.intend({ type: "form_response", id: showing.id, data });
    },
  };

  constructor(
    private readonly output: Output,
    private readonly intend: (intent: FormIntent) => void,
  ) {}

  show(id: number, form: FormJson, notice?: string): void {
    this.#showing = { id, form };
    this.output.send(showDialog(toDialog(id, form, notice)));
  }

  close(): void {
    this.#showing = null;
    this.output.send(clearDialog());
  }

  /** The loading screen of a change of world takes a dialog's place without an answer. */
  restore(): void {
    if (this.#showing) this.show(this.#showing.id, this.#showing.form);
  }
}
