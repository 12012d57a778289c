import { signal } from "@preact/signals";
import type { Client, TextSpan } from "pailkit/client";
import { LineHistory } from "../../shared/line-history";

const KEPT_LINES = 200;

/** The lines heard, and the one being typed. */
export class Chat {
  readonly lines = signal<readonly { readonly key: number; readonly spans: readonly TextSpan[] }[]>(
    [],
  );
  readonly open = signal(false);
  readonly draft = signal("");
  readonly history = new LineHistory();
  #nextKey = 0;

  constructor(readonly client: Client) {
    client.on("text", ({ kind, text, spans }) => {
      if (kind === "chat") this.#add(spans ?? [{ text }]);
    });
    client.on("error", ({ message }) => this.#add([{ text: `§c${message}` }]));
  }

  begin(text: string): void {
    this.history.rewind();
    this.draft.value = text;
    this.open.value = true;
  }

  submit(line: string): void {
    this.open.value = false;
    if (line.startsWith("/")) this.client.command(line);
    else if (line !== "") this.client.chat(line);
  }

  #add(spans: readonly TextSpan[]): void {
    this.lines.value = [...this.lines.value, { key: this.#nextKey++, spans }].slice(-KEPT_LINES);
  }
}
