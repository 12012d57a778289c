import { MIN_Y } from "../../../src/protocol/world";
import { FACES, MeshBuilder, type MeshData, type Quad } from "./quads";
import { FULL_LIGHT, MARGIN, MODELS, STRIDES, Volume, type Around } from "./volume";

/** The brightness of a corner, by how many of the three blocks around it are opaque. */
const OCCLUSION = [1, 0.8, 0.66, 0.54];

/** A chunk's mesh for each pass, measured from its north-west corner at y = 0. */
export function meshChunk(around: Around): MeshData[] {
  const builders = [new MeshBuilder(), new MeshBuilder(), new MeshBuilder()];
  const filled = around(0, 0)!.flatMap(({ palette }, level) =>
    palette.some(Boolean) ? [level] : [],
  );
  const isBuried = (level: number) =>
    [
      [0, 0, -1],
      [0, 0, 0],
      [0, 0, 1],
      [1, 0, 0],
      [-1, 0, 0],
      [0, 1, 0],
      [0, -1, 0],
    ].every(
      ([east, south, up]) =>
        around(east!, south!)?.[level + up!]?.palette.every((id) => MODELS[id]!.opaque) ?? up! <= 0,
    );
  const seen = filled.filter((level) => !isBuried(level));
  if (seen.length > 0) {
    const volume = new Volume(around, seen[0]!, seen.at(-1)!);
    for (const level of seen) new SectionMesher(volume, builders, level).run();
  }
  return builders.map((builder) => builder.finish());
}

/** A face that is lit evenly, and so can be merged with its like. */
interface Flat {
  readonly quad: Quad;
  readonly lights: Float32Array;
}

class SectionMesher {
  readonly #flats = FACES.map(() => new Map<number, Flat>());
  readonly #lights = new Float32Array(12);
  readonly #corners = new Float32Array(12);

  constructor(
    private readonly volume: Volume,
    private readonly builders: readonly MeshBuilder[],
    private readonly level: number,
  ) {}

  run(): void {
    const { blocks, bottom } = this.volume;
    for (let cell = 0; cell < 4096; cell++) {
      const layer = 16 * this.level + (cell >> 8) - bottom;
      const at =
        (cell & 15) + MARGIN + (((cell >> 4) & 15) + MARGIN) * STRIDES[2] + layer * STRIDES[1];
      if (blocks[at] === 0) continue;
      const model = MODELS[blocks[at]!]!;
      for (const quad of model.quads) {
        const next = MODELS[blocks[at + stepOf(quad)]!]!;
        const isJoined =
          quad.joins && (next === model || (quad.pass === 2 && next.type === model.type));
        if (!quad.onSide || !(next.opaque || isJoined)) this.#add(quad, cell, at);
      }
      if (!model.fluid || model.opaque) continue;
      const isDeep = MODELS[blocks[at + STRIDES[1]]!]!.fluid === model.fluid;
      for (const quad of model.fluidQuads[Number(isDeep)]!) {
        const next = MODELS[blocks[at + stepOf(quad)]!]!;
        if (next.fluid !== model.fluid && !(quad.onSide && next.opaque)) this.#add(quad, cell, at);
      }
    }
    this.#flats.forEach((flats, face) => this.#merge(flats, face));
  }

  #add(quad: Quad, cell: number, at: number): void {
    const lights = this.#light(quad, at);
    const flats = this.#flats[quad.face]!;
    const isEven = quad.whole && lights.every((value, index) => value === lights[index % 3]);
    if (isEven && !flats.has(cell)) flats.set(cell, { quad, lights: lights.slice() });
    else this.builders[quad.pass]!.add(quad, this.#placeOf(cell), lights);
  }

  #placeOf(cell: number): number[] {
    return [cell & 15, MIN_Y + 16 * this.level + (cell >> 8), (cell >> 4) & 15];
  }

  /** Each corner of the block's face takes the mean light of the four blocks that meet there. */
  #light(quad: Quad, at: number): Float32Array {
    const { blocks, sky, lamps } = this.volume;
    const [lights, corners] = [this.#lights, this.#corners];
    const { u, v } = FACES[quad.face]!;
    const front = quad.onSide ? at + stepOf(quad) : at;
    const isOpen = (index: number) => !MODELS[blocks[index]!]!.opaque || blocks[index] === 1;
    for (let corner = 0; corner < 4; corner++) {
      const alongU = front + STRIDES[u] * (corner & 1 ? 1 : -1);
      const alongV = front + STRIDES[v] * (corner & 2 ? 1 : -1);
      let [count, skySum, lampSum] = [1, sky[front]!, lamps[front]!];
      for (const index of quad.slanted ? [] : [alongU, alongV, alongU + alongV - front]) {
        if (!isOpen(index) || (count === 1 && index !== alongU && index !== alongV)) continue;
        count++;
        skySum += sky[index]!;
        lampSum += lamps[index]!;
      }
      corners[corner * 3] = quad.slanted ? 1 : OCCLUSION[4 - count]!;
      // Coarse steps let more faces merge.
      corners[corner * 3 + 1] = Math.round(skySum / count) / FULL_LIGHT;
      corners[corner * 3 + 2] = Math.round(lampSum / count) / FULL_LIGHT;
    }
    for (let index = 0; index < 12; index++) {
      const [corner, channel] = [quad.corners[Math.floor(index / 3)]!, index % 3];
      const [s, t] = [clamp(corner[u]!), clamp(corner[v]!)];
      const low = corners[channel]! * (1 - s) + corners[3 + channel]! * s;
      const high = corners[6 + channel]! * (1 - s) + corners[9 + channel]! * s;
      lights[index] = low * (1 - t) + high * t;
    }
    return lights;
  }

  /** Covers equal faces with few rectangles. */
  #merge(flats: Map<number, Flat>, face: number): void {
    const [shiftU, shiftV] = [FACES[face]!.u, FACES[face]!.v].map((axis) => [0, 8, 4][axis]!) as [
      number,
      number,
    ];
    for (const [cell, { quad, lights }] of flats) {
      const cellAt = (across: number, up: number) => cell + (across << shiftU) + (up << shiftV);
      const matches = (across: number, up: number) => {
        const other = flats.get(cellAt(across, up));
        return (
          other?.quad === quad && [0, 1, 2].every((index) => other.lights[index] === lights[index])
        );
      };
      let [width, height] = [1, 1];
      while (((cell >> shiftU) & 15) + width < 16 && matches(width, 0)) width++;
      const row = Array.from({ length: width }, (_, across) => across);
      while (
        ((cell >> shiftV) & 15) + height < 16 &&
        row.every((across) => matches(across, height))
      )
        height++;
      for (let up = 0; up < height; up++)
        for (const across of row) flats.delete(cellAt(across, up));
      this.builders[quad.pass]!.add(quad, this.#placeOf(cell), lights, width, height);
    }
  }
}

function stepOf({ face }: Quad): number {
  return STRIDES[FACES[face]!.axis] * FACES[face]!.sign;
}

function clamp(value: number): number {
  return Math.max(0, Math.min(value, 1));
}
