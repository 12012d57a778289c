import type { Bounds, Position } from "pailkit/client";
import { tileOf } from "../art/tiles";
import type { Camera } from "./camera";
import type { Column, Terrain } from "./terrain";

const VOID = "#0e141b";
/** Roofs and treetops fade away between these distances, so that what is in reach can be seen. */
const CLEAR_WITHIN = 3.5;
const OPAQUE_FROM = 6;

type Columns = Pick<Terrain, "columnAt" | "level">;

const black = (alpha: number) => `rgb(6 12 20 / ${alpha})`;

/** Paints the ground. Height shows as a lit edge, a dark south face, and shadows to the south-east. */
export function paintGround(pen: CanvasRenderingContext2D, camera: Camera, terrain: Columns): void {
  const { tile } = camera;
  const heightAt = (x: number, z: number) => terrain.columnAt(x, z).ground?.y ?? -Infinity;
  pen.fillStyle = VOID;
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  camera.forEachColumn((x, z, left, top) => {
    const { ground, ornament } = terrain.columnAt(x, z);
    const wash = (
      color: string,
      ...[east, south, width, height]: [number, number, number, number]
    ) => {
      pen.fillStyle = color;
      pen.fillRect(left + east * tile, top + south * tile, width * tile, height * tile);
    };
    if (ground) {
      pen.drawImage(tileOf(ground.type, x, z), left, top, tile, tile);
      // A faint chequer lets blocks be counted on flat ground.
      if ((x + z) & 1) wash(black(0.025), 0, 0, 1, 1);
      const above = ground.y - (terrain.level - 1);
      if (above > 0) wash(`rgb(255 255 255 / ${0.05 * above})`, 0, 0, 1, 1);
      if (above < 0) wash(black(Math.min(0.65, 0.06 - 0.06 * above)), 0, 0, 1, 1);

      const [north, south, west, east] = [
        heightAt(x, z - 1),
        heightAt(x, z + 1),
        heightAt(x - 1, z),
        heightAt(x + 1, z),
      ];
      const shadowFromNorth = north > ground.y ? 0.22 : 0;
      if (shadowFromNorth) wash(black(0.22), 0, 0, 1, shadowFromNorth);
      if (west > ground.y) wash(black(0.22), 0, shadowFromNorth, 0.22, 1 - shadowFromNorth);
      else if (!shadowFromNorth && heightAt(x - 1, z - 1) > ground.y)
        wash(black(0.22), 0, 0, 0.22, 0.22);
      if (north < ground.y) wash("rgb(255 255 255 / 0.25)", 0, 0, 1, 0.05);
      if (west < ground.y) wash("rgb(255 255 255 / 0.14)", 0, 0, 0.05, 1);
      if (east < ground.y) wash(black(0.2), 0.95, 0, 0.05, 1);
      const face = Math.min(0.44, 0.22 * (ground.y - south));
      if (face > 0) wash(black(0.38), 0, 1 - face, 1, face);
    }
    if (ornament) pen.drawImage(tileOf(ornament.type, x, z), left, top, tile, tile);
  });
}

/** Paints roofs and treetops, which thin out around the player. */
export function paintOverhead(
  pen: CanvasRenderingContext2D,
  camera: Camera,
  terrain: Columns,
  player: Position,
): void {
  const { tile } = camera;
  const heightOf = ({ overhead }: Column) => overhead?.y ?? -Infinity;
  const indoors = terrain.columnAt(Math.floor(player.x), Math.floor(player.z)).overhead !== null;
  camera.forEachColumn((x, z, left, top) => {
    const { overhead } = terrain.columnAt(x, z);
    if (!overhead) return;
    const distance = Math.hypot(x + 0.5 - player.x, z + 0.5 - player.z);
    const nearness = indoors ? 0 : (distance - CLEAR_WITHIN) / (OPAQUE_FROM - CLEAR_WITHIN);
    const [north, south, west, east] = [
      [0, -1],
      [0, 1],
      [-1, 0],
      [1, 0],
    ].map(([dx, dz]) => heightOf(terrain.columnAt(x + dx!, z + dz!))) as [
      number,
      number,
      number,
      number,
    ];
    pen.save();
    pen.globalAlpha = Math.max(0.12, Math.min(1, nearness));
    if (overhead.type.endsWith("leaves")) {
      const corner = (...sides: number[]) => (Math.max(...sides) === -Infinity ? tile * 0.8 : 0);
      pen.beginPath();
      pen.roundRect(left, top, tile, tile, [
        corner(north, west),
        corner(north, east),
        corner(south, east),
        corner(south, west),
      ]);
      pen.clip();
    }
    pen.drawImage(tileOf(overhead.type, x, z), left, top, tile, tile);
    pen.fillStyle = black(0.32);
    if (south < overhead.y) pen.fillRect(left, top + 0.78 * tile, tile, 0.22 * tile);
    if (east < overhead.y) pen.fillRect(left + 0.94 * tile, top, 0.06 * tile, tile);
    pen.restore();
  });
}

/** Darkens what lies outside the world's bounds. */
export function paintBounds(pen: CanvasRenderingContext2D, camera: Camera, bounds: Bounds): void {
  const [left, top] = camera.toScreen(bounds.minX, bounds.minZ);
  const [right, bottom] = camera.toScreen(bounds.maxX + 1, bounds.maxZ + 1);
  pen.beginPath();
  pen.rect(0, 0, pen.canvas.width, pen.canvas.height);
  pen.rect(left, top, right - left, bottom - top);
  pen.fillStyle = black(0.55);
  pen.fill("evenodd");
}
