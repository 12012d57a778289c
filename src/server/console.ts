import { ConsoleCommandSender } from "../api/command-sender.js";
import type { Text } from "../api/text.js";
import { DEFAULT_LOCALE, type Translations } from "./translations.js";

/** A console as a command sender: the server's own, or an admin page's. */
export class ServerConsole extends ConsoleCommandSender {
  readonly #show: (text: Text) => void;

  constructor(
    readonly name: string,
    translations: Pick<Translations, "resolve">,
    print: (line: string) => void,
  ) {
    super();
    this.#show = (text) => print(translations.resolve(text, DEFAULT_LOCALE).text);
  }

  sendMessage(text: Text): void {
    this.#show(text);
  }
}
