import type { JsonValue } from "../../common/json.js";
import type { ResolvedText, ShownText } from "../../protocol/formatting.js";
import type { ServerToClient } from "../../protocol/messages.js";
import type { AcceptedLogin, View } from "../../server/gateway.js";
import { WebCommandsView } from "./messages/commands.js";
import { WebFormView } from "./messages/forms.js";
import { WebWindowView } from "./messages/inventory.js";
import { WebWorldView } from "./messages/world.js";
import type { WebOutput } from "./output.js";

// A broadcast shows one object to each reader in a row, so the last one is all that is worth keeping.
let lastText: ShownText | null = null;
let lastTextJson = "";

/** Shows the game to a WebSocket client. */
export class WebView implements View {
  readonly commands: WebCommandsView;
  readonly forms: WebFormView;
  readonly windows: WebWindowView;
  readonly world: WebWorldView;

  constructor(private readonly output: WebOutput) {
    this.commands = new WebCommandsView(output);
    this.forms = new WebFormView(output);
    this.windows = new WebWindowView(output);
    this.world = new WebWorldView(output);
  }

  welcome({ id, name, token }: AcceptedLogin): void {
    this.#send({ type: "welcome", id, name, token });
  }

  kick(reason: ResolvedText, retry = false): void {
    this.#send({ type: "kick", reason: reason.text, ...(retry && { retry }) });
    this.output.close();
  }

  transfer(address: string): void {
    this.#send({ type: "transfer", address });
    this.output.close();
  }

  showText(text: ShownText): void {
    if (text !== lastText) {
      lastText = text;
      lastTextJson = JSON.stringify({ type: "text", ...text } satisfies ServerToClient);
    }
    this.output.sendJson(lastTextJson);
  }

  sendData(channel: string, data: JsonValue): void {
    this.#send({ type: "message", channel, data });
  }

  showError(message: string): void {
    this.#send({ type: "error", message });
  }

  #send(message: ServerToClient): void {
    this.output.send(message);
  }
}
