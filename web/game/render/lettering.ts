import { parseFormatting, type StyledRun } from "pailkit/client";
import { CanvasTexture, Sprite, SpriteMaterial } from "three";

export const LINE_PIXELS = 40;
const WIDEST = 2048;
const MOST_LINES = 40;
const LABEL_LINE = 0.27;

interface Lettering {
  readonly color: string;
  readonly background?: string;
  /** In pixels. A longer line is squeezed. */
  readonly width?: number;
}

/** Centred lines with `§` codes, as a texture. Its owner disposes of it. */
export function letter(lines: readonly string[], { color, background, width }: Lettering) {
  const canvas = document.createElement("canvas");
  const pen = canvas.getContext("2d", { willReadFrequently: true })!;
  const widthOf = (run: StyledRun) => {
    pen.font = `${run.italic ? "italic" : ""} ${run.bold ? 800 : 600} 30px system-ui, sans-serif`;
    return pen.measureText(run.text).width;
  };
  const rows = lines.slice(0, MOST_LINES).map((line) => {
    const runs = parseFormatting(line);
    return { runs, length: runs.reduce((sum, run) => sum + widthOf(run), 0) };
  });
  canvas.width = width ?? Math.min(WIDEST, 16 + Math.max(...rows.map(({ length }) => length)));
  canvas.height = LINE_PIXELS * rows.length;
  pen.fillStyle = background ?? "transparent";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  rows.forEach(({ runs, length }, row) => {
    const squeeze = Math.min(1, (canvas.width - 12) / length);
    pen.setTransform(squeeze, 0, 0, 1, (canvas.width - length * squeeze) / 2, LINE_PIXELS * row);
    for (const run of runs) {
      const advance = widthOf(run);
      pen.fillStyle = run.color ?? color;
      if (run.obfuscated) pen.fillRect(0, 10, advance, 20);
      else pen.fillText(run.text, 0, 30);
      if (run.underlined) pen.fillRect(0, 34, advance, 2);
      if (run.strikethrough) pen.fillRect(0, 19, advance, 2);
      pen.translate(advance, 0);
    }
  });
  return new CanvasTexture(canvas);
}

/** A name tag or a floating text, which stands on its position and faces the viewer. */
export function makeLabel(text: string, size: number): Sprite {
  const map = letter(text.split("\n"), { color: "#ffffff", background: "rgb(0 0 0 / 0.5)" });
  const label = new Sprite(new SpriteMaterial({ map, depthWrite: false }));
  label.center.set(0.5, 0);
  label.scale
    .set(map.image.width, map.image.height, 1)
    .multiplyScalar((size * LABEL_LINE) / LINE_PIXELS);
  return label;
}

export function disposeOfLabel(label: Sprite): void {
  label.removeFromParent().material.map!.dispose();
  label.material.dispose();
}
