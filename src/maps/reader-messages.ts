import type { Pose, Position } from "../protocol/world.js";
import type { ImportReport, MapReport } from "./report.js";

// What passes between the main thread and a reader's. All that is large is in typed arrays, which
// are handed over and not copied, so that taking a result never stalls the tick.

export type ReaderJob =
  | { readonly type: "schematic"; readonly bytes: Uint8Array }
  | { readonly type: "map"; readonly path: string; readonly spawn: Pose | null };

export type ReaderReply =
  | { readonly progress: number }
  | { readonly chunks: readonly (readonly [key: number, packed: Uint8Array])[] }
  | { readonly result: SchematicContent | ImportReport }
  | { readonly error: string };

export interface SchematicContent {
  readonly width: number;
  readonly height: number;
  readonly length: number;
  readonly origin: Position | null;
  readonly palette: readonly string[];
  readonly indexes: Uint16Array;
  /** The JSON of each block's data, in the order of the blocks' places in `indexes`. */
  readonly data: ByteTable;
  readonly unknownBlocks: readonly string[];
  readonly report: MapReport;
}

/** Bytes by number. Row n is `bytes` from `ends[n - 1]` to `ends[n]`. */
export interface ByteTable {
  readonly keys: Float64Array;
  readonly ends: Uint32Array;
  readonly bytes: Uint8Array;
}

export function toByteTable(rows: readonly (readonly [number, Uint8Array])[]): ByteTable {
  const bytes = new Uint8Array(rows.reduce((sum, [, row]) => sum + row.length, 0));
  let end = 0;
  const ends = Uint32Array.from(rows, ([, row]) => {
    bytes.set(row, end);
    return (end += row.length);
  });
  return { keys: Float64Array.from(rows, ([key]) => key), ends, bytes };
}

export function rowOf({ ends, bytes }: ByteTable, row: number): Uint8Array {
  return bytes.subarray(ends[row - 1] ?? 0, ends[row]);
}
