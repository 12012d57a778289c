import type { Text, TextActions } from "../api/text.js";
import type { Palette } from "./colors.js";

/** A gradient or a rainbow, and the characters that it spans. */
export interface Shading {
  readonly palette: Palette;
  readonly start: number;
  end: number;
}

export interface RunStyle extends TextActions {
  /** A `§` code, or nothing. */
  readonly color: string | Shading;
  /** The letters of `§` codes. */
  readonly formats: string;
}

interface Run {
  readonly content: Text;
  readonly style: RunStyle;
  readonly start: number;
}

/** Collects styled pieces. A gradient's colours are known only once its length is. */
export class TextBuilder {
  /** In code points. */
  length = 0;
  readonly #runs: Run[] = [];

  /** A string has no `§` codes. Any other text keeps its own style, within `style`. */
  add(content: Text, style: RunStyle): void {
    this.#runs.push({ content, style, start: this.length });
    this.length += typeof content === "string" ? [...content].length : 1;
  }

  build(): Text[] {
    const groups: { actions: TextActions; pieces: Text[] }[] = [];
    let lastCodes: string | null = null;
    for (const { content, style, start } of this.#runs) {
      const { color, click, hover } = style;
      let group = groups.at(-1);
      if (!group || group.actions.click !== click || group.actions.hover !== hover) {
        const actions = { ...(click && { click }), ...(hover !== undefined && { hover }) };
        groups.push((group = { actions, pieces: [] }));
        lastCodes = null;
      }
      const formats = style.formats.replace(/./g, "§$&");
      const codesAt = (at: number): string =>
        (typeof color === "string"
          ? color
          : color.palette(at - color.start, Math.max(1, color.end - color.start))) + formats;

      if (typeof content !== "string") {
        group.pieces.push({ text: content, style: codesAt(start) });
        lastCodes = null;
        continue;
      }
      const { pieces } = group;
      (typeof color === "string" ? [content] : [...content]).forEach((part, index) => {
        const codes = codesAt(start + index);
        // A colour code ends the style before it. Without one, only a new piece does.
        if (codes === lastCodes) pieces.push((pieces.pop() as string) + part);
        else if (lastCodes !== null && color) pieces.push((pieces.pop() as string) + codes + part);
        else pieces.push(codes + part || (lastCodes ? "§r" : ""));
        lastCodes = codes;
      });
    }
    return groups.flatMap(({ actions, pieces }) =>
      Object.keys(actions).length > 0 ? [{ text: pieces, ...actions }] : pieces,
    );
  }
}
