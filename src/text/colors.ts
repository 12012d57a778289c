import { hexColor } from "../api/text.js";
import { COLORS } from "../protocol/formatting.js";

type Rgb = readonly number[];

/** The `§` code for the character at `index`, of the `length` that a tag colours. */
export type Palette = (index: number, length: number) => string;

const NAMED = new Map<string, number>(COLORS.map(({ name }, index) => [name, index]))
  .set("grey", 7)
  .set("dark_grey", 8);

// Adventure computes in 32-bit floats, and rounding as it does gives the very same colours.
const float = Math.fround;

/** The code for a colour's name or `#rrggbb`, or null. */
export function colorCode(color: string): string | null {
  const index = NAMED.get(color.toLowerCase());
  if (index !== undefined) return `§${index.toString(16)}`;
  return /^#[\da-f]{6}$/i.test(color) ? hexColor(color) : null;
}

/** `<gradient:colour:colour…:phase>`, or null if the arguments are wrong. */
export function gradient(args: readonly string[]): Palette | null {
  const stops = readStops(args);
  if (!stops) return null;
  const { colors, phase } = stops;
  const steps = colors.length - 1;
  return (index, length) => {
    const position = (length > 1 ? index * (steps / (length - 1)) : 0) + phase * steps;
    const [low, high] = [Math.floor(position), Math.ceil(position)];
    return mix(colors[low % colors.length]!, colors[high % colors.length]!, float(position) - low);
  };
}

/** `<transition:colour:colour…:phase>`: the one colour that the phase picks. */
export function transition(args: readonly string[]): string | null {
  const stops = readStops(args);
  if (!stops) return null;
  const position = stops.phase * (stops.colors.length - 1);
  const high = Math.max(1, Math.ceil(position));
  return mix(stops.colors[high - 1]!, stops.colors[high]!, position - high + 1);
}

/** `<rainbow:!phase>`, where `!` reverses it and the phase is in tenths of a turn. */
export function rainbow([argument = ""]: readonly string[]): Palette | null {
  const [match, reversed, phase] = /^(!?)([-+]?\d{1,9})?$/.exec(argument) ?? [];
  if (match === undefined) return null;
  return (index, length) => {
    const turns = float((reversed ? length - 1 - index : index) / length) + Number(phase ?? 0) / 10;
    const hue = float(float(turns - Math.floor(turns)) * 6);
    const sector = Math.floor(hue) % 6;
    const falling = float(1 - (hue % 1));
    const wave = [1, falling, 0, 0, float(1 - falling), 1];
    return codeOf([0, 4, 2].map((lag) => Math.trunc(float(wave[(sector + lag) % 6]! * 255))));
  };
}

/** A negative phase runs through the colours backwards. */
function readStops(args: readonly string[]): { colors: Rgb[]; phase: number } | null {
  const hasPhase = /^[-+]?(\d+\.?\d*|\.\d+)$/.test(args.at(-1) ?? "");
  const phase = hasPhase ? Number(args.at(-1)) : 0;
  const names = hasPhase ? args.slice(0, -1) : args;
  if (Math.abs(phase) > 1 || names.length === 1 || !names.every(colorCode)) return null;
  const colors = (names.length > 0 ? names : ["white", "black"]).map((name) => {
    const hex = COLORS[NAMED.get(name.toLowerCase()) ?? -1]?.hex ?? name;
    return [...Buffer.from(hex.slice(1), "hex")];
  });
  return phase < 0 ? { colors: colors.reverse(), phase: 1 + phase } : { colors, phase };
}

function mix(from: Rgb, to: Rgb, share: number): string {
  return codeOf(from.map((start, i) => Math.round(float(start + float(share * (to[i]! - start))))));
}

function codeOf(color: Rgb): string {
  return hexColor(`#${Buffer.from(color).toString("hex")}`);
}
