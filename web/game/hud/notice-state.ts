import type { Client, ShownText } from "pailkit/client";
import { TimedList } from "../../shared/timed-list";

export const TICK_MS = 50;
const LINE_MS = 3000;
const TOAST_MS = 6000;

type Of<Kind> = Extract<ShownText, { kind: Kind }>;

/** The titles, tips, popups and toasts that are on the screen. */
export class Notices {
  readonly title = new TimedList<Of<"title">>(1);
  readonly tip = new TimedList<string>(1);
  readonly popup = new TimedList<string>(1);
  /** The latest line of chat, for when a dialog hides the chat. */
  readonly chat = new TimedList<string>(1);
  readonly toasts = new TimedList<Of<"toast">>(4);

  constructor(client: Client) {
    client.on("text", (shown) => {
      if (shown.kind === "title")
        this.title.add(shown, (shown.fadeIn + shown.stay + shown.fadeOut) * TICK_MS);
      else if (shown.kind === "toast") this.toasts.add(shown, TOAST_MS);
      else this[shown.kind].add(shown.text, LINE_MS);
    });
  }
}
