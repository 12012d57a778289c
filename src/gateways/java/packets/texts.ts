// The packets of chat, titles and toasts.
import type { ResolvedText } from "../../../protocol/formatting.js";
import { packet, type ClientboundPacket } from "../codec/codec.js";

const GOAL_FRAME = 2;
const SHOW_TOAST = 2;
const HIDDEN = 4;
const CRITERION = "shown";

export function systemChat(text: ResolvedText, aboveHotbar: boolean): ClientboundPacket {
  return packet("system_chat", (out) => out.text(text).bool(aboveHotbar));
}

export function titleTimes(fadeIn: number, stay: number, fadeOut: number): ClientboundPacket {
  return packet("set_titles_animation", (out) => out.i32(fadeIn).i32(stay).i32(fadeOut));
}

export function title(text: string): ClientboundPacket {
  return packet("set_title_text", (out) => out.text(text));
}

export function subtitle(text: string): ClientboundPacket {
  return packet("set_subtitle_text", (out) => out.text(text));
}

/** Adds an advancement that is already done, for which the game shows a toast. */
export function grantAdvancement(id: string, title: string, icon: string): ClientboundPacket {
  return packet("update_advancements", (out) => {
    const { advancementPlaceLast } = out.version.layout;
    out.bool(false); // the others stay
    out.varInt(1).string(id).bool(false); // it has no parent
    out.bool(true).text(title).text("");
    out.id("item", icon).varInt(1).varInt(0).varInt(0); // one, with no change of components
    out.varInt(GOAL_FRAME).i32(SHOW_TOAST | HIDDEN);
    if (!advancementPlaceLast) out.f32(0).f32(0);
    out.varInt(1).varInt(1).string(CRITERION).bool(false); // what it needs, and no telemetry
    if (advancementPlaceLast) out.f32(0).f32(0);
    out.varInt(0); // none is removed
    out.varInt(1).string(id).varInt(1).string(CRITERION).bool(true).i64(1); // when it was done
    out.bool(true); // toasts are shown
  });
}

export function removeAdvancement(id: string): ClientboundPacket {
  return packet("update_advancements", (out) =>
    out.bool(false).varInt(0).varInt(1).string(id).varInt(0).bool(true),
  );
}
