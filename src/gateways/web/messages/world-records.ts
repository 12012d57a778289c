import { getOrAdd } from "../../../common/maps.js";
import type { Block } from "../../../minecraft/blocks/block.js";
import type { Appearance, ChunkPosition, Pose } from "../../../protocol/world.js";
import { ByteWriter } from "../../../protocol/world-bytes.js";
import {
  ANIMATIONS,
  AppearanceFlag,
  BlockFlag,
  CELL_MARGIN,
  DEGREES_PER_UNIT,
  Op,
  UNITS_PER_BLOCK,
  writeRuns,
} from "../../../protocol/world-frames.js";
import type {
  BlockBatch,
  Column,
  EntityBatch,
  EntityChange,
  EntitySnapshot,
  PropertyValues,
} from "../../../world/messages.js";

/** Every record is written here and copied out, which spares growing a buffer each time. */
const scratch = new ByteWriter(4096);

/** Encodes each shared object once, however many clients are sent it. */
function once<T extends object>(
  write: (out: ByteWriter, value: T) => void,
): (value: T) => Uint8Array {
  const encoded = new WeakMap<T, Uint8Array>();
  return (value) =>
    getOrAdd(encoded, value, () => {
      write(scratch, value);
      return scratch.finish();
    });
}

export function centerRecord({ x, z }: ChunkPosition): Uint8Array {
  return scratch.byte(Op.Center).int(x).int(z).finish();
}

export const columnRecord = once<Column>((out, { sections }) => {
  out.byte(Op.Column);
  for (const section of sections) {
    writePalette(out, section.palette);
    if (section.palette.length > 1) writeRuns(out, section.indexes());
  }
});

/** Says that these chunks hold the last column that was sent. */
export function chunksRecord(chunks: readonly ChunkPosition[]): Uint8Array {
  const out = scratch.byte(Op.Chunks).uint(chunks.length);
  let last: ChunkPosition = { x: 0, z: 0 };
  for (const chunk of chunks) {
    out.int(chunk.x - last.x).int(chunk.z - last.z);
    last = chunk;
  }
  return out.finish();
}

export const blocksRecord = once<BlockBatch>((out, { chunk, changes }) => {
  const palette = [...new Set(changes.map(({ block }) => block))];
  writePalette(out.byte(Op.Blocks).int(chunk.x).int(chunk.z), palette);
  out.uint(changes.length);
  for (const { x, y, z, block } of changes) {
    out.byte(((z & 15) << 4) | (x & 15));
    out.int(y).uint(palette.indexOf(block));
  }
});

export const showRecord = once<EntitySnapshot>((out, entity) => {
  out.byte(Op.Show).uint(entity.id).string(entity.uuid).string(entity.type);
  out.int(toUnits(entity.x)).int(toUnits(entity.y)).int(toUnits(entity.z));
  writeAngles(out, entity);
  writeAppearance(out, entity.appearance);
  writeProperties(out, entity.properties);
});

export function hideRecord(id: number): Uint8Array {
  return scratch.byte(Op.Hide).uint(id).finish();
}

export const batchRecords = once<EntityBatch>((out, batch) => {
  if (batch.moves.length > 0) writeMoves(out, batch);
  for (const change of batch.changes) writeChange(out, change);
});

function writeMoves(out: ByteWriter, { cell, moves }: EntityBatch): void {
  out.byte(Op.Moves).int(cell.x).int(cell.z).uint(moves.length);
  const originX = toUnits(cell.x * 16 - CELL_MARGIN);
  const originZ = toUnits(cell.z * 16 - CELL_MARGIN);
  let lastId = 0;
  let lastY = 0;
  for (const move of moves) {
    const xz = (toUnits(move.x) - originX) | ((toUnits(move.z) - originZ) << 12);
    const y = toUnits(move.y);
    out.uint(move.id - lastId);
    out
      .byte(xz)
      .byte(xz >> 8)
      .byte(xz >> 16);
    writeAngles(out.int(y - lastY), move);
    lastId = move.id;
    lastY = y;
  }
}

function writeChange(out: ByteWriter, change: EntityChange): void {
  if (!change.appearance && change.properties.length + change.animations.length === 0) return;
  out.byte(Op.Change).uint(change.id);
  out.byte(change.appearance ? 1 : 0);
  if (change.appearance) writeAppearance(out, change.appearance);
  writeProperties(out, change.properties);
  out.uint(change.animations.length);
  for (const animation of change.animations) out.byte(ANIMATIONS.indexOf(animation));
}

function writePalette(out: ByteWriter, palette: readonly Block[]): void {
  out.uint(palette.length);
  for (const block of palette) {
    const { solid, transparent } = block.kind;
    out.string(block.toString());
    out.byte((solid ? BlockFlag.Solid : 0) | (transparent ? BlockFlag.Transparent : 0));
  }
}

function writeAngles(out: ByteWriter, { yaw, pitch }: Pose): void {
  out.byte(Math.round((yaw + 180) / DEGREES_PER_UNIT));
  out.byte(Math.round((pitch + 180) / DEGREES_PER_UNIT));
}

function writeAppearance(out: ByteWriter, appearance: Appearance): void {
  const flags =
    (appearance.sneaking ? AppearanceFlag.Sneaking : 0) |
    (appearance.invisible ? AppearanceFlag.Invisible : 0) |
    (appearance.glowing ? AppearanceFlag.Glowing : 0);
  out.string(appearance.name).byte(flags);
}

function writeProperties(out: ByteWriter, properties: PropertyValues): void {
  out.uint(properties.length);
  for (const [key, value] of properties) out.string(key).string(JSON.stringify(value));
}

function toUnits(blocks: number): number {
  return Math.round(blocks * UNITS_PER_BLOCK);
}
