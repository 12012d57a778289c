import type { Pose, Position } from "../protocol/world.js";

/** What a map holds, and what of it Pailkit could not take as it is. */
export interface MapReport {
  /** Such as `Sponge schematic 3` or `world folder`. */
  readonly format: string;
  /** The Minecraft version that wrote it, as far as the map tells. */
  readonly version: string;
  /** The lowest corner of its blocks: in a schematic counted from its own corner. Null if it has none. */
  readonly from: Position | null;
  /** The highest corner of its blocks. */
  readonly to: Position | null;
  /** The blocks that are not air. */
  readonly blocks: number;
  /** The signs with text. */
  readonly signs: number;
  /** The heads with a skin. */
  readonly heads: number;
  /** The banners with patterns. */
  readonly banners: number;
  /** The containers with items. */
  readonly containers: number;
  /** How many of each thing were left out. */
  readonly leftOut: Readonly<Record<string, number>>;
  /** How many of each thing were replaced with another. */
  readonly replaced: Readonly<Record<string, number>>;
  /** Each chunk or region file that was skipped, and why. */
  readonly damaged: readonly string[];
}

/** A report on a map that has become a world. */
export interface ImportReport extends MapReport {
  readonly spawn: Pose;
  /** Why the spawn is not where the map had it, or null if it is. */
  readonly spawnNote: string | null;
}

const MAX_NAMED = 24;

/** The lines that tell an owner what a map holds. */
export function summaryOf(report: MapReport | ImportReport): string[] {
  const { blocks, signs, heads, banners, containers, damaged } = report;
  const counts = [
    counted(blocks, "block"),
    `${counted(signs, "sign")} with text`,
    heads > 0 && `${counted(heads, "head")} with a skin`,
    banners > 0 && `${counted(banners, "banner")} with patterns`,
    containers > 0 && `${counted(containers, "container")} with items`,
  ];
  const lines = [`It has ${counts.filter(Boolean).join(", ")}.`];
  if ("spawn" in report) {
    const note = report.spawnNote ? ` (${report.spawnNote})` : "";
    lines.push(`The spawn is at ${pointText(report.spawn)}${note}.`);
  }
  const losses = [
    ...listed("Left out", ranked(report.leftOut)),
    ...listed("Replaced", ranked(report.replaced)),
    ...listed(`Damaged and skipped (${damaged.length})`, damaged),
  ];
  return [...lines, ...(losses.length > 0 ? losses : ["Nothing was left out or replaced."])];
}

/** The size of the box around a map's blocks, such as `23 x 32 x 21`. */
export function sizeText({ from, to }: MapReport): string {
  if (!from || !to) return "0 x 0 x 0";
  return `${to.x - from.x + 1} x ${to.y - from.y + 1} x ${to.z - from.z + 1}`;
}

export function pointText({ x, y, z }: Position): string {
  return `${x}, ${y}, ${z}`;
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function ranked(counts: Readonly<Record<string, number>>): string[] {
  const entries = Object.entries(counts).sort(([, a], [, b]) => b - a);
  return entries.map(([what, count]) => `${what} (${count.toLocaleString("en")})`);
}

function listed(title: string, items: readonly string[]): string[] {
  if (items.length === 0) return [];
  const rest = items.length - MAX_NAMED;
  const more = rest > 0 ? `; and ${rest} more, which "pailkit check --json" lists` : "";
  return [`${title}: ${items.slice(0, MAX_NAMED).join("; ")}${more}.`];
}
