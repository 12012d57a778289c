import type { Aabb, ShapedBlock } from "../../../src/protocol/shapes";
import { BLOCK_FACES, type BlockFace } from "../../../src/protocol/world";
import { boundsOf, partsOf, turnPoint, type Part } from "../art/block-parts";
import { PATTERN_NAMES } from "../art/patterns";
import { skinOf, type Skin } from "../art/skins";

/** For each of `BLOCK_FACES`: the axis that it looks along, which way, and the two axes that it spans. */
export const FACES = [
  { axis: 1, sign: -1, u: 0, v: 2, shade: 0.58 },
  { axis: 1, sign: 1, u: 0, v: 2, shade: 1 },
  { axis: 2, sign: -1, u: 0, v: 1, shade: 0.85 },
  { axis: 2, sign: 1, u: 0, v: 1, shade: 0.85 },
  { axis: 0, sign: -1, u: 2, v: 1, shade: 0.72 },
  { axis: 0, sign: 1, u: 2, v: 1, shade: 0.72 },
] as const;

/** Opaque, with holes, and see-through. Each is drawn by a material of its own. */
export type Pass = 0 | 1 | 2;

const SEE_THROUGH = /^(water|stained|glass|ice)$/;
const FIRST_WITH_HOLES = PATTERN_NAMES.indexOf("bars");

export interface Quad {
  /** Four corners, anticlockwise. */
  readonly corners: readonly (readonly number[])[];
  readonly uvs: readonly (readonly number[])[];
  /** An index of `FACES`. For a slanted quad, it is the one that it had before its turn. */
  readonly face: number;
  readonly slanted: boolean;
  /** It lies on the side of its block, where a neighbour can hide it. */
  readonly onSide: boolean;
  /** Its box reaches across the block, so the same block next door hides it. */
  readonly joins: boolean;
  /** It spans its block both ways, so equal neighbours can be merged with it. */
  readonly whole: boolean;
  readonly skin: Skin;
  readonly pass: Pass;
  /** The main colour, the pattern's layer, and the accent. */
  readonly bytes: readonly number[];
}

function bytesOf(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}

export function quadsOfPart(part: Part, skinFor: (face: BlockFace) => Skin): Quad[] {
  const slant = (part.turn ?? 0) % 90 === 0 ? 0 : part.turn!;
  const box: Aabb = slant ? part.box : boundsOf(part);
  return FACES.flatMap(({ axis, sign, u, v }, face) => {
    if (box[u] === box[u + 3] || box[v] === box[v + 3]) return [];
    const skin = part.skin ?? skinFor(BLOCK_FACES[face]!);
    const level = box[sign > 0 ? axis + 3 : axis]!;
    const corners = [
      [0, 0],
      [3, 0],
      [3, 3],
      [0, 3],
    ].map(([alongU, alongV]) => {
      const corner = [level, level, level];
      corner[u] = box[u + alongU!]!;
      corner[v] = box[v + alongV!]!;
      return corner;
    });
    if (axis === 2 ? sign < 0 : sign > 0) corners.reverse();
    const isSheet = box[axis] === box[axis + 3];
    const swaps = skin.turned || (isSheet && axis === 1 && part.turn === 90);
    // A plant in a pot is smaller than a block, and shows its whole pattern.
    const along = (corner: number[], side: number) =>
      isSheet && slant ? Number(corner[side] !== box[side]) * 0.998 + 0.001 : corner[side]!;
    const uvs = corners.map((corner) =>
      (swaps ? [v, u] : [u, v]).map((side) => along(corner, side)),
    );
    if (slant)
      for (const corner of corners)
        [corner[0], corner[2]] = turnPoint(corner[0]!, corner[2]!, slant);
    const spans = (side: number) => !slant && box[side] === 0 && box[side + 3] === 1;
    const layer = PATTERN_NAMES.indexOf(skin.pattern);
    const hasHoles = layer >= FIRST_WITH_HOLES || skin.pattern === "window";
    return {
      corners,
      uvs,
      face,
      slanted: slant !== 0,
      onSide: !slant && level === (sign > 0 ? 1 : 0),
      joins: spans(axis),
      whole: spans(u) && spans(v),
      skin,
      pass: SEE_THROUGH.test(skin.pattern) ? 2 : hasHoles ? 1 : 0,
      bytes: [...bytesOf(skin.main), layer, ...bytesOf(skin.accent ?? skin.main), 0],
    };
  });
}

export function quadsOfBlock(block: ShapedBlock): Quad[] {
  return partsOf(block).flatMap((part) => quadsOfPart(part, (face) => skinOf(block, face)));
}

/** A mesh's arrays, which can pass between threads. */
export interface MeshData {
  /** For each vertex: x, y, z, u, v. */
  readonly floats: Float32Array;
  /** For each vertex: a quad's 8 `bytes`, then shade, sky light, block light and glow. */
  readonly bytes: Uint8Array;
  readonly indexes: Uint16Array | Uint32Array;
}

/** Shade, sky light and block light at each of four corners, from 0 to 1. */
export type CornerLights = ArrayLike<number>;

export class MeshBuilder {
  readonly #floats: number[] = [];
  readonly #bytes: number[] = [];
  readonly #indexes: number[] = [];

  /** Adds a quad at a block. A `whole` one may be stretched over several. */
  add(quad: Quad, at: readonly number[], lights: CornerLights, width = 1, height = 1): void {
    const first = this.#floats.length / 5;
    const { u, v, shade } = FACES[quad.face]!;
    const [alongU, alongV] = quad.skin.turned ? [height, width] : [width, height];
    // Where a merged face meets smaller ones, rounding would leave pinholes.
    const overlap = width * height > 1 && quad.pass === 0 ? 0.004 : 0;
    const stretch = (at: number, length: number) => at * (length + 2 * overlap) - overlap;
    quad.corners.forEach((corner, index) => {
      for (let axis = 0; axis < 3; axis++)
        this.#floats.push(
          at[axis]! +
            (axis === u || axis === v
              ? stretch(corner[axis]!, axis === u ? width : height)
              : corner[axis]!),
        );
      this.#floats.push(quad.uvs[index]![0]! * alongU, quad.uvs[index]![1]! * alongV);
      const lit = 255 * lights[index * 3]! * (quad.slanted ? 0.92 : shade);
      this.#bytes.push(
        ...quad.bytes,
        lit,
        255 * lights[index * 3 + 1]!,
        255 * lights[index * 3 + 2]!,
        quad.skin.glows ? 255 : 0,
      );
    });
    // The cut follows the brighter diagonal, or a dark corner would smear along it.
    const start = lights[0]! + lights[6]! < lights[3]! + lights[9]! ? 1 : 0;
    for (const corner of [0, 1, 2, 0, 2, 3]) this.#indexes.push(first + ((start + corner) & 3));
  }

  finish(): MeshData {
    const Indexes = this.#floats.length / 5 < 0xffff ? Uint16Array : Uint32Array;
    return {
      floats: new Float32Array(this.#floats),
      bytes: new Uint8Array(this.#bytes),
      indexes: new Indexes(this.#indexes),
    };
  }
}
