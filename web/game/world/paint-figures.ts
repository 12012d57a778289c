import { parseFormatting } from "pailkit/client";
import { colorOfName, legible, shade } from "../../shared/color";
import type { Camera } from "./camera";
import { ANIMATION_MS, type Figure } from "./figures";

const SKIN = "#f2cfa6";
const INK = "#1c242e";

/** A round little person whose eyes show where they look. Anything but a player wears a hat. */
export function paintBody(pen: CanvasRenderingContext2D, camera: Camera, figure: Figure): void {
  if (figure.invisible || figure.type === "text_display") return;
  const isPlayer = figure.type === "player";
  const color =
    figure.sinceHurt < ANIMATION_MS
      ? "#ff3b3b"
      : colorOfName(isPlayer ? figure.name : figure.type + figure.name);
  const angle = (figure.yaw * Math.PI) / 180;
  const [east, south] = [-Math.sin(angle), Math.cos(angle)];
  const stride = Math.sin((figure.x + figure.z * 1.7) * 4) * 0.035;
  const reach = Math.sin(Math.min(1, figure.sinceSwing / ANIMATION_MS) * Math.PI) * 0.3;
  const blob = (
    fill: string,
    x: number,
    y: number,
    width: number,
    height: number,
    outlined = true,
  ) => {
    pen.beginPath();
    pen.roundRect(x - width / 2, y - height / 2, width, height, Math.min(width, height) * 0.42);
    pen.fillStyle = fill;
    if (outlined) pen.stroke();
    pen.fill();
  };

  pen.save();
  pen.translate(...camera.toScreen(figure.x, figure.z));
  const size = camera.tile * (figure.sneaking ? 0.85 : 1);
  pen.scale(size, size);
  pen.lineWidth = figure.glowing ? 0.13 : 0.07;
  pen.strokeStyle = figure.glowing ? "#fff" : INK;
  blob("rgb(6 12 20 / 0.25)", 0.03, 0.34, 0.72, 0.26, false);
  for (const side of [-1, 1])
    blob(shade(color, -0.55), side * 0.13, 0.3 + side * stride, 0.18, 0.16);
  blob(color, 0, 0.1, 0.54, 0.42);
  blob(SKIN, -0.32, 0.13 + stride, 0.13, 0.13);
  blob(SKIN, 0.32 + east * reach, 0.13 - stride + south * reach, 0.13, 0.13);
  blob(SKIN, 0, -0.22, 0.52, 0.46);
  const turnedAway = south < -0.75;
  blob(shade(color, -0.5), 0, turnedAway ? -0.26 : -0.38, 0.52, turnedAway ? 0.39 : 0.16, false);
  if (!turnedAway) {
    for (const side of [-1, 1])
      blob(INK, side * 0.09 + east * 0.1, -0.18 + south * 0.03, 0.06, 0.1, false);
  }
  if (!isPlayer) {
    blob(shade(color, 0.2), 0, -0.49, 0.38, 0.2);
    blob(color, 0, -0.39, 0.74, 0.11);
  }
  pen.restore();
}

/** The name above a figure, or a floating text, with its colours. */
export function paintName(pen: CanvasRenderingContext2D, camera: Camera, figure: Figure): void {
  const floating = figure.type === "text_display";
  if (figure.name === "" || (figure.invisible && !floating)) return;
  const size = 13 * camera.density;
  const lineHeight = size * 1.35;
  const lines: { text: string; color: string; width: number }[][] = [[]];
  pen.font = `600 ${size}px -apple-system, "Segoe UI", Roboto, Arial, sans-serif`;
  for (const run of parseFormatting(figure.name)) {
    run.text.split("\n").forEach((text, index) => {
      if (index > 0) lines.push([]);
      lines
        .at(-1)!
        .push({ text, color: legible(run.color ?? "#ffffff"), width: pen.measureText(text).width });
    });
  }

  const widths = lines.map((line) => line.reduce((sum, run) => sum + run.width, 0));
  const [width, height] = [Math.max(...widths) + size, lines.length * lineHeight + size * 0.2];
  const [middle, anchor] = camera.toScreen(figure.x, figure.z - (floating ? 0 : 0.68));
  const top = anchor - (floating ? height / 2 : height);
  pen.fillStyle = "rgb(11 16 22 / 0.72)";
  pen.beginPath();
  pen.roundRect(middle - width / 2, top, width, height, size * 0.45);
  pen.fill();
  pen.textBaseline = "middle";
  lines.forEach((line, row) => {
    let left = middle - widths[row]! / 2;
    for (const run of line) {
      pen.fillStyle = run.color;
      pen.fillText(run.text, left, top + size * 0.15 + (row + 0.5) * lineHeight);
      left += run.width;
    }
  });
}
