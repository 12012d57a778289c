/** The sixteen colours, in the order of their codes `§0` to `§f`. */
export const COLORS = [
  { name: "black", hex: "#000000" },
  { name: "dark_blue", hex: "#0000aa" },
  { name: "dark_green", hex: "#00aa00" },
  { name: "dark_aqua", hex: "#00aaaa" },
  { name: "dark_red", hex: "#aa0000" },
  { name: "dark_purple", hex: "#aa00aa" },
  { name: "gold", hex: "#ffaa00" },
  { name: "gray", hex: "#aaaaaa" },
  { name: "dark_gray", hex: "#555555" },
  { name: "blue", hex: "#5555ff" },
  { name: "green", hex: "#55ff55" },
  { name: "aqua", hex: "#55ffff" },
  { name: "red", hex: "#ff5555" },
  { name: "light_purple", hex: "#ff55ff" },
  { name: "yellow", hex: "#ffff55" },
  { name: "white", hex: "#ffffff" },
] as const;

/** A stretch of text in one style. */
export interface StyledRun {
  readonly text: string;
  /** `#rrggbb`, in lower case. */
  readonly color?: string;
  readonly bold?: true;
  readonly italic?: true;
  readonly underlined?: true;
  readonly strikethrough?: true;
  /** Drawn as characters that keep changing. */
  readonly obfuscated?: true;
}

const FORMATS: Readonly<Record<string, keyof StyledRun>> = {
  k: "obfuscated",
  l: "bold",
  m: "strikethrough",
  n: "underlined",
  o: "italic",
};

const CODE = /§(x(?:§[0-9a-f]){6}|[0-9a-fk-or])/gi;

/** Splits text at its `§` codes. As in Java Edition, a colour ends the formats before it. */
export function parseFormatting(text: string): StyledRun[] {
  const runs: StyledRun[] = [];
  let style: Omit<StyledRun, "text"> = {};
  text.split(CODE).forEach((part, index) => {
    if (index % 2 === 0) {
      if (part !== "") runs.push({ text: part, ...style });
      return;
    }
    const code = part.toLowerCase();
    const format = FORMATS[code];
    if (format) style = { ...style, [format]: true };
    else if (code === "r") style = {};
    else if (code.length > 1) style = { color: `#${code.slice(1).replaceAll("§", "")}` };
    else style = { color: COLORS[parseInt(code, 16)]!.hex };
  });
  return runs;
}

/** The codes in force at the end of `text`: put them before more text to continue its style. */
export function trailingCodes(text: string): string {
  let codes = "";
  for (const [code] of text.matchAll(CODE)) {
    const letter = code[1]!.toLowerCase();
    if (letter === "r") codes = "";
    else codes = letter in FORMATS ? codes + code : code;
  }
  return codes;
}

/** Removes every `§` code, and every stray `§`, so that joining two results cannot form a code. */
export function stripColors(text: string): string {
  return text.includes("§") ? text.replace(CODE, "").replaceAll("§", "") : text;
}

/** What a click on a piece of chat does. */
export interface ClickAction {
  /**
   * `run_command` runs as the player, with their permissions. `suggest_command` only fills their
   * chat box.
   */
  readonly action: "run_command" | "suggest_command" | "open_url" | "copy";
  /** The command with its slash, an `http` or `https` address, or the text to copy. */
  readonly value: string;
}

/** A piece of rich text. Each span starts unstyled, and its strings may hold `§` codes. */
export interface TextSpan {
  readonly text: string;
  readonly click?: ClickAction;
  /** A text with `§` codes, shown while the pointer is on the span. */
  readonly hover?: string;
}

/** Text in one player's language. `spans` is present only if some piece has an action. */
export interface ResolvedText {
  /** The whole text, with `§` codes. */
  readonly text: string;
  readonly spans?: readonly TextSpan[];
}

/** A text as a client shows it. Times are in ticks. */
export type ShownText = ResolvedText &
  (
    | { readonly kind: "chat" | "tip" | "popup" }
    | { readonly kind: "toast"; readonly body: string }
    | {
        readonly kind: "title";
        readonly subtitle: string;
        readonly fadeIn: number;
        readonly stay: number;
        readonly fadeOut: number;
      }
  );
