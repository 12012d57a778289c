import { useEffect, useRef } from "preact/hooks";
import { shade } from "../../shared/color";
import { colorOf } from "../art/colors";

/** From the sea up to the hilltops. */
const LAYERS = ["water", "water", "sand", "grass_block", "grass_block", "oak_leaves"];
/** Half the width of a block, in pixels. */
const HALF = 28;

function paintLand(canvas: HTMLCanvasElement): void {
  const [width, height] = [
    (canvas.width = canvas.clientWidth),
    (canvas.height = canvas.clientHeight),
  ];
  const pen = canvas.getContext("2d")!;
  for (let row = -1; row < (2 * height) / HALF + 10; row++) {
    for (let column = row & 1; column < width / HALF + 2; column += 2) {
      const [x, z] = [(row + column) / 2, (row - column) / 2];
      const swell =
        Math.sin(x * 0.23 + 1) + Math.cos(z * 0.29 + x * 0.1) + 0.5 * Math.sin(x * 0.5 - z * 0.45);
      const layer = Math.max(1, Math.min(LAYERS.length - 1, Math.floor(3.2 + swell * 1.1)));
      const top = `M${column * HALF} ${((row - 2 * layer) * HALF) / 2 + HALF}`;
      const faces = [
        [0.03 * ((x + z) & 1), `l${HALF} ${-HALF / 2} ${-HALF} ${-HALF / 2} ${-HALF} ${HALF / 2}z`],
        [-0.2, `l${-HALF} ${-HALF / 2}v${3 * HALF}h${HALF}z`],
        [-0.38, `l${HALF} ${-HALF / 2}v${3 * HALF}h${-HALF}z`],
      ] as const;
      for (const [tone, path] of faces) {
        pen.fillStyle = shade(colorOf(LAYERS[layer]!), tone);
        pen.fill(new Path2D(top + path));
      }
    }
  }
}

/** A made-up landscape behind the screens that come before and after playing. */
export function Scenery() {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const element = canvas.current!;
    const resizes = new ResizeObserver(() => paintLand(element));
    resizes.observe(element);
    return () => resizes.disconnect();
  }, []);
  return <canvas ref={canvas} class="scenery" aria-hidden="true" />;
}
