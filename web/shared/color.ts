/** Moves a `#rrggbb` colour towards white (up to 1) or black (down to -1). */
export function shade(color: string, amount: number): string {
  const goal = amount > 0 ? 255 : 0;
  return hex(channels(color).map((value) => value + (goal - value) * Math.abs(amount)));
}

/** A colour that lies `part` of the way from one to another. */
export function mix(from: string, to: string, part: number): string {
  const goal = channels(to);
  return hex(channels(from).map((value, index) => value + (goal[index]! - value) * part));
}

/** The colour, lightened if it could not be read on a dark panel, as `§0` and `§1` could not. */
export function legible(color: string): string {
  const [red, green, blue] = channels(color);
  const brightness = (0.299 * red! + 0.587 * green! + 0.114 * blue!) / 255;
  return brightness >= 0.52 ? color : shade(color, (0.52 - brightness) / (1 - brightness));
}

const PALETTE = [
  "#e5604d",
  "#f09a3e",
  "#e9c545",
  "#3fbf8f",
  "#3fb2d9",
  "#5b83ee",
  "#9c6ee8",
  "#e569b0",
  "#2f8f9d",
  "#b5d146",
  "#c0508a",
  "#7f8fa6",
  "#ff8f7a",
];

/** A bright colour that is always the same for one name. */
export function colorOfName(name: string): string {
  return PALETTE[hashOf(name) % PALETTE.length]!;
}

/** FNV-1a. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 8;
}

function channels(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}

function hex(values: number[]): string {
  return `#${values.map((value) => Math.round(value).toString(16).padStart(2, "0")).join("")}`;
}
