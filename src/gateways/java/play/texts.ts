import type { ShownText } from "../../../protocol/formatting.js";
import { textNbt } from "../codec/text.js";
import type { Items } from "./items.js";
import type { Framer } from "./output.js";

const TOAST = "pailkit:toast";
const TOAST_ICON = "bell";
const GOAL_FRAME = 2;

/** The packets that show a text. */
export function frameText(framer: Framer, items: Items, text: ShownText): Buffer {
  switch (text.kind) {
    case "chat":
      return framer.packet("system_chat", { content: textNbt(text), isActionBar: false });
    case "tip":
    case "popup":
      return framer.packet("system_chat", { content: textNbt(text), isActionBar: true });
    case "title":
      return Buffer.concat([
        framer.packet("set_title_time", {
          fadeIn: text.fadeIn | 0,
          stay: text.stay | 0,
          fadeOut: text.fadeOut | 0,
        }),
        // An empty one too, or the last title's subtitle would show again.
        framer.packet("set_title_subtitle", { text: textNbt(text.subtitle) }),
        framer.packet("set_title_text", { text: textNbt(text.text) }),
      ]);
    case "toast":
      return frameToast(framer, items.idOf(TOAST_ICON), text.text, text.body);
  }
}

/** The game's only toast that a server can word is an advancement's, so one is granted and removed. */
function frameToast(framer: Framer, icon: number, title: string, body: string): Buffer {
  const displayData = {
    // The toast shows no description.
    title: textNbt(body ? `${title}§r\n${body}` : title),
    description: textNbt(""),
    icon: {
      itemId: icon,
      itemCount: 1,
      addedComponentCount: 0,
      removedComponentCount: 0,
      components: [],
      removeComponents: [],
    },
    frameType: GOAL_FRAME,
    flags: { unused: 0, hidden: 1, show_toast: 1, has_background_texture: 0 },
    xCord: 0,
    yCord: 0,
  };
  const unchanged = {
    reset: false,
    advancementMapping: [],
    identifiers: [],
    progressMapping: [],
    showAdvancements: true,
  };
  return Buffer.concat([
    framer.packet("advancements", {
      ...unchanged,
      advancementMapping: [
        { key: TOAST, value: { displayData, requirements: [["shown"]], sendsTelemtryData: false } },
      ],
      progressMapping: [
        { key: TOAST, value: [{ criterionIdentifier: "shown", criterionProgress: 1n }] },
      ],
    }),
    framer.packet("advancements", { ...unchanged, identifiers: [TOAST] }),
  ]);
}
