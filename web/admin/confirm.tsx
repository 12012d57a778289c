import { useState } from "preact/hooks";
import { Dialog } from "../shared/dialog";

export interface Question {
  readonly title: string;
  readonly explanation: string;
  /** The text of the button that goes ahead. */
  readonly verb: string;
  /** Asks for a line of text too. */
  readonly field?: { readonly label: string; readonly required?: boolean };
  readonly harmless?: boolean;
  /** The console command to run. */
  command(text: string): string;
}

/** Asks before a command is run. Render `dialog`, and call `ask` from a button. */
export function useConfirm(run: (line: string) => unknown) {
  const [question, ask] = useState<Question | null>(null);
  const close = () => ask(null);
  const dialog = question && (
    <Dialog title={question.title} onClose={close} onOutside={close}>
      <form
        class="stack"
        onSubmit={(event) => {
          event.preventDefault();
          close();
          run(
            question
              .command(String(new FormData(event.currentTarget).get("text") ?? "").trim())
              .trim(),
          );
        }}
      >
        <p class="muted">{question.explanation}</p>
        {question.field && (
          <label class="field">
            {question.field.label}
            <input
              class="input"
              name="text"
              autocomplete="off"
              required={question.field.required}
            />
          </label>
        )}
        <div class="actions">
          <button type="button" class="button" onClick={close}>
            Cancel
          </button>
          <button class={question.harmless ? "button primary" : "button danger"}>
            {question.verb}
          </button>
        </div>
      </form>
    </Dialog>
  );
  return { ask, dialog };
}
