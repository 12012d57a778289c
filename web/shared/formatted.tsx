import { parseFormatting, type StyledRun } from "pailkit/client";
import { legible } from "./color";

/** Text with `§` codes. It only ever makes text nodes, so markup in it stays text. */
export function Formatted({ text }: { text: string }) {
  return (
    <span class="formatted">
      {parseFormatting(text).map((run) => (
        <span class={run.obfuscated ? "obfuscated" : undefined} style={styleOf(run)}>
          {run.text}
        </span>
      ))}
    </span>
  );
}

function styleOf(run: StyledRun) {
  const lines = [run.underlined && "underline", run.strikethrough && "line-through"];
  return {
    color: run.color && legible(run.color),
    fontWeight: run.bold && 700,
    fontStyle: run.italic && "italic",
    textDecoration: lines.filter(Boolean).join(" "),
  };
}
