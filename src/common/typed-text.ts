import { stripColors } from "../protocol/formatting.js";

// Control characters, line and paragraph separators, and the marks that reverse text direction.
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** What a player typed, as one line with no colour codes or control characters. */
export function cleanTypedText(text: string): string {
  return stripColors(text.replace(/[\t\r\n]+/g, " ").replace(UNPRINTABLE, "")).replace(
    /\p{Cs}/gu,
    "\ufffd",
  );
}
