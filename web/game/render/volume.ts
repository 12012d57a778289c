import type { ClientBlock, ClientSection } from "pailkit/client";
import { SECTION_COUNT } from "../../../src/protocol/world";
import { formatBlockText } from "../../../src/protocol/world-blocks";
import { lightOf, skinIn } from "../art/skins";
import { fluidLevel, fluidOf, type Fluid } from "../physics/surroundings";
import { quadsOfBlock, quadsOfPart, type Quad } from "./quads";

/** The brightest light. It falls by one a block, so a chunk is lit from this far around it. */
export const FULL_LIGHT = 12;
export const MARGIN = FULL_LIGHT;
export const SIDE = 16 + 2 * MARGIN;
/** How far apart neighbours are in a volume's arrays, along x, y and z. */
export const STRIDES = [1, SIDE * SIDE, SIDE] as const;

/** All that the mesher needs of one block state. */
export interface Model {
  readonly type: string;
  readonly quads: readonly Quad[];
  /** It hides its neighbours' faces and darkens corners. */
  readonly opaque: boolean;
  readonly stopsLight: boolean;
  readonly castsShadow: boolean;
  readonly light: number;
  readonly fluid: Fluid | null;
  /** Its fluid's faces with air above, and with more fluid above. */
  readonly fluidQuads: readonly (readonly Quad[])[];
}

const NOTHING = {
  type: "",
  quads: [],
  stopsLight: false,
  castsShadow: false,
  light: 0,
  fluid: null,
  fluidQuads: [],
};
/** The first is air. The second stands for a chunk that has not arrived: no face is drawn towards it. */
export const MODELS: Model[] = [
  { ...NOTHING, opaque: false },
  { ...NOTHING, opaque: true },
];
const UNKNOWN = 1;
const ids = new Map([["air", 0]]);

function modelOf(block: ClientBlock): Model {
  const { type } = block;
  const quads = quadsOfBlock(block);
  const opaque =
    quads.length === 6 && quads.every(({ whole, onSide, pass }) => whole && onSide && pass === 0);
  const fluid = fluidOf(block);
  const fluidQuads = (fluid ? [fluidLevel(block), 1] : []).map((top) =>
    quadsOfPart({ box: [0, 0, 0, 1, top, 1] }, () => ({
      ...skinIn(fluid === "lava" ? "glow" : "water", fluid!),
      glows: fluid === "lava",
    })),
  );
  const stopsLight = opaque && !type.endsWith("leaves");
  const castsShadow = opaque || /_(slab|stairs)$/.test(type);
  return { type, quads, opaque, stopsLight, castsShadow, light: lightOf(block), fluid, fluidQuads };
}

/** A section whose palette holds places in `MODELS`. */
export interface ModelSection {
  readonly palette: readonly number[];
  readonly indexes: Uint16Array | null;
}

export function toModels({ palette, indexes }: ClientSection): ModelSection {
  const idOf = (block: ClientBlock) => {
    const key = formatBlockText(block);
    if (!ids.has(key)) ids.set(key, MODELS.push(modelOf(block)) - 1);
    return ids.get(key)!;
  };
  return { palette: palette.map(idOf), indexes };
}

/** The sections of the chunk that is this far from the one being meshed. */
export type Around = (east: number, south: number) => readonly ModelSection[] | undefined;

/** A chunk with a margin of its neighbours, and the light in it. */
export class Volume {
  /** The height of the lowest layer, above the bottom of the world. */
  readonly bottom: number;
  readonly height: number;
  readonly blocks: Uint16Array;
  readonly sky: Uint8Array;
  readonly lamps: Uint8Array;

  /** `from` and `to` are the lowest and the highest section that will be meshed. */
  constructor(around: Around, from: number, to: number) {
    let top = to;
    for (let index = 0; index < 9; index++) {
      const sections = around((index % 3) - 1, Math.floor(index / 3) - 1) ?? [];
      top = Math.max(
        top,
        sections.findLastIndex(({ palette }) => palette.some(Boolean)),
      );
    }
    this.bottom = 16 * from - 1;
    this.height = 16 * (top + 1) + 1 - this.bottom;
    this.blocks = new Uint16Array(this.height * SIDE * SIDE);
    this.sky = new Uint8Array(this.blocks.length);
    this.lamps = new Uint8Array(this.blocks.length);
    this.#fill(around);
    this.#light();
  }

  #fill(around: Around): void {
    for (let z = 0; z < SIDE; z++) {
      for (let x = 0; x < SIDE; x++) {
        const sections = around((x - MARGIN) >> 4, (z - MARGIN) >> 4);
        const column = (((z - MARGIN) & 15) << 4) | ((x - MARGIN) & 15);
        for (let layer = 0, at = z * SIDE + x; layer < this.height; layer++, at += STRIDES[1]) {
          const y = this.bottom + layer;
          if (y >= 16 * SECTION_COUNT) break;
          const section = sections?.[y >> 4];
          this.blocks[at] = section
            ? section.palette[section.indexes?.[((y & 15) << 8) | column] ?? 0]!
            : UNKNOWN;
        }
      }
    }
  }

  #light(): void {
    const { blocks, sky, lamps } = this;
    const [shaded, sources]: [number[], number[]] = [[], []];
    for (let at = blocks.length - 1; at >= 0; at--) {
      const model = MODELS[blocks[at]!]!;
      if (model.light > 0) lamps[sources[sources.push(at) - 1]!] = model.light;
      const isUnderSky = at + STRIDES[1] >= blocks.length || sky[at + STRIDES[1]] === FULL_LIGHT;
      if (isUnderSky && !model.castsShadow) sky[at] = FULL_LIGHT;
      else if (!model.stopsLight) shaded.push(at);
    }
    const isSunny = (at: number) => sky[at] === FULL_LIGHT;
    const edges = shaded.filter((at) =>
      STRIDES.some((step) => isSunny(at + step) || isSunny(at - step)),
    );
    for (const at of edges) sky[at] = FULL_LIGHT - 1;
    this.#spread(sky, edges);
    this.#spread(lamps, sources);
  }

  /** Light that leaves one side comes in at the other, but fades before it has crossed the margin. */
  #spread(levels: Uint8Array, queue: number[]): void {
    for (const at of queue) {
      const level = levels[at]! - 1;
      for (let side = 0; side < 6; side++) {
        const next = at + STRIDES[side >> 1]! * (side & 1 ? 1 : -1);
        if (!(levels[next]! < level) || MODELS[this.blocks[next]!]!.stopsLight) continue;
        levels[next] = level;
        queue.push(next);
      }
    }
  }
}
