import type { ShownItem } from "pailkit/client";
import { Mesh, type BufferGeometry } from "three";
import type { Aabb } from "../../../src/protocol/shapes";
import { parseBlockText } from "../../../src/protocol/world-blocks";
import { hasGlint, paintItem, pictureIdOf, shapeOf } from "../art/items";
import type { PatternName } from "../art/patterns";
import { toGeometry, type Materials } from "./materials";
import { MeshBuilder, quadsOfBlock, quadsOfPart, type Quad } from "./quads";

/** Things that move are lit as in the open, with a little light of their own for the night. */
const LIGHTS = Array.from({ length: 4 }, () => [1, 1, 0.35]).flat();
const PIXELS = 20;

/** A box in sixteenths of a block, and its colour. */
export type Box = readonly [corners: readonly number[], color: string, pattern?: PatternName];

function meshOf(quads: readonly Quad[], at = [0, 0, 0]): BufferGeometry {
  const builder = new MeshBuilder();
  for (const quad of quads) builder.add(quad, at, LIGHTS);
  return toGeometry(builder.finish());
}

function quadsOf(boxes: readonly Box[]): Quad[] {
  return boxes.flatMap(([corners, main, pattern = "smooth"]) =>
    quadsOfPart({ box: corners.map((each) => each / 16) as unknown as Aabb }, () => ({
      pattern,
      main,
    })),
  );
}

export function isBlockItem(item: ShownItem): boolean {
  return /^(cube|turf)$/.test(shapeOf(pictureIdOf(item)));
}

/** Makes the meshes of things that are not terrain. Equal things share their geometry. */
export class Props {
  readonly #geometries = new Map<string, BufferGeometry>();

  constructor(readonly materials: Materials) {}

  boxes(boxes: readonly Box[]): Mesh {
    return new Mesh(
      this.#shared(boxes.join(), () => meshOf(quadsOf(boxes))),
      this.materials.passes[0],
    );
  }

  /** From its lowest corner. */
  block(text: string, at?: number[]): Mesh {
    const quads = quadsOfBlock({ ...parseBlockText(text), solid: true });
    return new Mesh(
      this.#shared(`${text} ${at}`, () => meshOf(quads, at)),
      this.materials.passes[quads[0]?.pass ?? 0],
    );
  }

  /** One block across, about its middle. A flat item faces south. */
  item(item: ShownItem): Mesh {
    const id = pictureIdOf(item);
    const mesh = isBlockItem(item)
      ? this.block(id, [-0.5, -0.5, -0.5])
      : new Mesh(
          this.#shared(`item ${id} ${item.color}`, () => meshOf(quadsOf(extrude(id, item.color)))),
          this.materials.passes[0],
        );
    if (hasGlint(item)) mesh.material = this.materials.glinting;
    return mesh;
  }

  /** Frees all. What is still in use is sent to the graphics card again. */
  clear(): void {
    for (const geometry of this.#geometries.values()) geometry.dispose();
    this.#geometries.clear();
  }

  #shared(key: string, make: () => BufferGeometry): BufferGeometry {
    if (this.#geometries.size > 2000) this.clear();
    if (!this.#geometries.has(key)) this.#geometries.set(key, make());
    return this.#geometries.get(key)!;
  }
}

/** An item's icon as a slab of coloured boxes, one for each run of like pixels. */
function extrude(id: string, color?: string): Box[] {
  const pen = Object.assign(document.createElement("canvas"), {
    width: PIXELS,
    height: PIXELS,
  }).getContext("2d", { willReadFrequently: true })!;
  paintItem(pen, id, PIXELS, color);
  const { data } = pen.getImageData(0, 0, PIXELS, PIXELS);
  const colorAt = (x: number, y: number) => {
    const [red, green, blue, opacity] = data.subarray(4 * (y * PIXELS + x));
    const hex = [red!, green!, blue!].map((value) => (value >> 4).toString(16).repeat(2));
    return x < PIXELS && opacity! > 110 ? `#${hex.join("")}` : null;
  };
  const boxes: Box[] = [];
  const place = (pixel: number) => (16 * pixel) / PIXELS - 8;
  for (let y = 0; y < PIXELS; y++) {
    for (let x = 0, from = 0; x < PIXELS; x++) {
      const own = colorAt(x, y);
      if (own === colorAt(x + 1, y)) continue;
      if (own)
        boxes.push([
          [place(from), -place(y + 1), -0.5, place(x + 1), -place(y), 0.5],
          own,
          "plain",
        ]);
      from = x + 1;
    }
  }
  return boxes;
}
