import type { BlockData } from "../minecraft/blocks/block-data.js";
import type { Position } from "../protocol/world.js";
import { LimitError, LIMITS } from "./limits.js";
import type { MapReport } from "./report.js";
import { versionName } from "./upgrade/versions.js";

/** Past this, a made-up file's names would fill the memory. */
const MAX_KINDS = 2000;

/** Counts what an import takes and what it loses, for its report. */
export class Tally {
  blocks = 0;
  readonly #data = { signs: 0, heads: 0, banners: 0, containers: 0 };
  readonly #leftOut = new Map<string, number>();
  readonly #replaced = new Map<string, number>();
  readonly #damaged: string[] = [];
  readonly #versions = new Set<number>();
  #box: { from: Position; to: Position } | null = null;

  leaveOut(what: string, count = 1): void {
    add(this.#leftOut, what, count);
  }

  replace(what: string, count = 1): void {
    add(this.#replaced, what, count);
  }

  skipDamaged(what: string, reason: string): void {
    if (this.#damaged.length === LIMITS.damagedChunks) {
      throw new LimitError(`it has over ${LIMITS.damagedChunks} damaged chunks. Use a backup.`);
    }
    this.#damaged.push(printable(`${what}: ${reason.replace(/\.$/, "")}`));
  }

  sawVersion(dataVersion: number): void {
    this.#versions.add(dataVersion);
  }

  countData({ sign, skin, banner, items }: BlockData): void {
    if (sign && [...sign.front, ...sign.back].some((line) => line.trim())) this.#data.signs++;
    if (skin) this.#data.heads++;
    if (banner) this.#data.banners++;
    if (items) this.#data.containers++;
  }

  /** Widens the box around the map's blocks. */
  include(low: Position, high: Position): void {
    const { from, to } = this.#box ?? { from: low, to: high };
    const pick = (choose: typeof Math.min, a: Position, b: Position): Position => {
      return { x: choose(a.x, b.x), y: choose(a.y, b.y), z: choose(a.z, b.z) };
    };
    this.#box = { from: pick(Math.min, from, low), to: pick(Math.max, to, high) };
  }

  report(format: string): MapReport {
    const names = [...this.#versions].sort((a, b) => a - b).map(versionName);
    return {
      format,
      version: [...new Set(names)].join(", "),
      ...(this.#box ?? { from: null, to: null }),
      blocks: this.blocks,
      ...this.#data,
      leftOut: Object.fromEntries(this.#leftOut),
      replaced: Object.fromEntries(this.#replaced),
      damaged: this.#damaged,
    };
  }
}

function add(counts: Map<string, number>, what: string, count: number): void {
  if (count <= 0) return;
  const name = printable(what);
  const key = counts.size < MAX_KINDS || counts.has(name) ? name : "other things";
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** Names come from the file, and end up in a log and in chat. */
export function printable(text: string): string {
  return text.slice(0, 200).replace(/[\p{Cc}§]/gu, "?");
}
