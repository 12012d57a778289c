import { fileURLToPath } from "node:url";

const OWN_CODE = new URL("..", import.meta.url);
const OWN_FOLDERS = [OWN_CODE.href, fileURLToPath(OWN_CODE)];
const LIBRARY = /node_modules|[ (](node|pailkit):/;

/** Drops the frames below a plugin's last from each stack trace in `text` that has a plugin's. */
export function trimTraces(text: string): string {
  return text.replace(/(?:\n {2,40}at .*)+/g, (trace) => {
    const frames = trace.split("\n");
    const kept = frames.findLastIndex(isPluginFrame) + 1;
    if (kept === 0 || kept === frames.length) return trace;
    // An error's own properties, and the next item of a list, start on its last frame's line.
    return frames.slice(0, kept).join("\n") + (/( \{|,)$/.exec(trace)?.[0] ?? "");
  });
}

function isPluginFrame(frame: string): boolean {
  if (!/:\d+:\d+/.test(frame) || LIBRARY.test(frame)) return false;
  return !OWN_FOLDERS.some((folder) => frame.includes(folder));
}
