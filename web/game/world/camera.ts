/** Maps the world onto a canvas, with north up. Screen positions are in the canvas's own pixels. */
export class Camera {
  /** Pixels for each block. It is whole, so that no seam shows between tiles. */
  tile = 48;
  /** Canvas pixels for each CSS pixel. */
  density = 1;
  #left = 0;
  #top = 0;

  constructor(readonly canvas: HTMLCanvasElement) {}

  /** Fits the canvas to its place on the page, and puts `x`, `z` in its middle. */
  centre(x: number, z: number): void {
    const { canvas } = this;
    const { clientWidth, clientHeight } = canvas;
    this.density = Math.min(devicePixelRatio, 2);
    const [width, height] = [
      Math.round(clientWidth * this.density),
      Math.round(clientHeight * this.density),
    ];
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    this.tile = Math.round(Math.max(36, Math.min(clientWidth, clientHeight) / 16) * this.density);
    this.#left = Math.round(width / 2 - x * this.tile);
    this.#top = Math.round(height / 2 - z * this.tile);
  }

  toScreen(x: number, z: number): [number, number] {
    return [this.#left + x * this.tile, this.#top + z * this.tile];
  }

  /** Whether something at `x`, `z`, or a long name above it, could be on the screen. */
  shows(x: number, z: number): boolean {
    const [left, top] = this.toScreen(x, z);
    const margin = 4 * this.tile;
    return (
      left > -margin &&
      top > -margin &&
      left < this.canvas.width + margin &&
      top < this.canvas.height + margin
    );
  }

  /** Takes CSS pixels, as a pointer event has them. */
  toWorld(left: number, top: number): { x: number; z: number } {
    return {
      x: (left * this.density - this.#left) / this.tile,
      z: (top * this.density - this.#top) / this.tile,
    };
  }

  /** Calls `visit` for each column on the screen, with the place of its top left corner. */
  forEachColumn(visit: (x: number, z: number, left: number, top: number) => void): void {
    const { tile, canvas } = this;
    for (let z = Math.floor(-this.#top / tile); this.#top + z * tile < canvas.height; z++) {
      for (let x = Math.floor(-this.#left / tile); this.#left + x * tile < canvas.width; x++) {
        visit(x, z, this.#left + x * tile, this.#top + z * tile);
      }
    }
  }
}
