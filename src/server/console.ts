import { ConsoleCommandSender } from "../api/command-sender.js";
import type { Text } from "../api/text.js";
import type { Log } from "../logging/log.js";
import { DEFAULT_LOCALE, type Translations } from "./translations.js";

/** The console as a command sender. What it is told goes to the log, whatever the log's level. */
export class ServerConsole extends ConsoleCommandSender {
  readonly name = "Console";
  readonly #log: Log;
  readonly #translations: Translations;

  constructor(log: Log, translations: Translations) {
    super();
    this.#log = log;
    this.#translations = translations;
  }

  sendMessage(text: Text): void {
    this.#log.print(this.#translations.resolve(text, DEFAULT_LOCALE).text);
  }
}
