const WINDOW_MS = 1000;
const SLOW_FPS = 22;
const FAST_FPS = 50;
/** How many fast windows in a row earn a step up. It grows with each step down, so that the view settles. */
const PATIENCE = 2;
const NEAREST = 3;
const COARSEST = 0.5;

/** Trades view distance, and then sharpness, for frames. */
export class Pacing {
  fps = 0;
  /** The share of the screen's pixels that is drawn, along each side. */
  sharpness = 1;
  #most = Infinity;
  #frames = 0;
  #elapsed = 0;
  #fastWindows = 0;
  #patience = PATIENCE;

  /** The view distance in chunks, given the one that the player wants. */
  distance(wanted: number): number {
    return Math.min(wanted, this.#most);
  }

  /** Takes the time from one drawn frame to the next. */
  record(ms: number, wanted: number): void {
    this.#frames++;
    // One long stall, such as a hidden tab, must not fill a window.
    this.#elapsed += Math.min(ms, WINDOW_MS / 3);
    if (this.#elapsed < WINDOW_MS) return;
    this.fps = (1000 * this.#frames) / this.#elapsed;
    this.#frames = this.#elapsed = 0;
    this.#fastWindows = this.fps > FAST_FPS ? this.#fastWindows + 1 : 0;
    const distance = this.distance(wanted);
    if (this.fps < SLOW_FPS) {
      this.#patience = Math.min(this.#patience + 1, 10);
      if (distance > NEAREST) this.#most = Math.max(NEAREST, Math.floor(distance * 0.8));
      else this.sharpness = Math.max(COARSEST, this.sharpness - 0.25);
    } else if (this.#fastWindows >= this.#patience) {
      this.#fastWindows = 0;
      if (this.sharpness < 1) this.sharpness += 0.25;
      else this.#most = distance < wanted ? distance + 1 : Infinity;
    }
  }
}
