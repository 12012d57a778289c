import type { JsonValue } from "../../common/json.js";
import { stripColors, type ResolvedText, type ShownText } from "../../protocol/formatting.js";
import type { AcceptedLogin, View } from "../../server/gateway.js";
import { RecordingCommandsView } from "./commands.js";
import { RecordedForms } from "./forms.js";
import { RecordedWindows } from "./inventory.js";
import { RecordedWorld } from "./world.js";

/** Keeps everything that the server shows to one test player. */
export class RecordedClient implements View {
  readonly commands = new RecordingCommandsView();
  readonly forms = new RecordedForms();
  readonly windows = new RecordedWindows();
  readonly world = new RecordedWorld();
  readonly texts: ShownText[] = [];
  readonly data: { channel: string; data: JsonValue }[] = [];
  readonly errors: string[] = [];
  account: AcceptedLogin | null = null;
  kickReason: string | null = null;

  welcome(welcome: AcceptedLogin): void {
    this.account = welcome;
  }

  kick(reason: ResolvedText): void {
    this.kickReason = stripColors(reason.text);
  }

  transfer(address: string): void {
    this.kickReason = `Transferred to ${address}`;
  }

  showText(text: ShownText): void {
    this.texts.push(text);
  }

  sendData(channel: string, data: JsonValue): void {
    this.data.push({ channel, data: throughJson(data) });
  }

  showError(message: string): void {
    this.errors.push(message);
  }
}

/** A value as it would arrive over the wire. */
export function throughJson(value: unknown): JsonValue {
  return JSON.parse(JSON.stringify(value ?? null)) as JsonValue;
}
