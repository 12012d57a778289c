import type { ShownText } from "../../../protocol/formatting.js";
import type { ClientboundPacket } from "../codec/codec.js";
import {
  grantAdvancement,
  removeAdvancement,
  subtitle,
  systemChat,
  title,
  titleTimes,
} from "../packets/texts.js";

const TOAST = "pailkit:toast";
const TOAST_ICON = "bell";

/** The packets that show a text. */
export function textPackets(text: ShownText): ClientboundPacket[] {
  switch (text.kind) {
    case "chat":
      return [systemChat(text, false)];
    case "tip":
    case "popup":
      return [systemChat(text, true)];
    case "title":
      return [
        titleTimes(text.fadeIn | 0, text.stay | 0, text.fadeOut | 0),
        // An empty one too, or the last title's subtitle would show again.
        subtitle(text.subtitle),
        title(text.text),
      ];
    case "toast": {
      // The only toast that a server can word is an advancement's, which shows no description.
      const lines = text.body ? `${text.text}§r\n${text.body}` : text.text;
      return [grantAdvancement(TOAST, lines, TOAST_ICON), removeAdvancement(TOAST)];
    }
  }
}
