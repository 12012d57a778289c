import { useEffect, useRef } from "preact/hooks";
import { hashOf } from "../../shared/color";
import { Camera } from "../world/camera";
import { paintGround } from "../world/paint-terrain";
import type { Column } from "../world/terrain";

/** From the sea up to the hilltops. */
const LAYERS = ["water", "water", "sand", "grass_block", "grass_block", "oak_leaves"];
const FLOWERS = ["poppy", "dandelion", "short_grass", "cornflower", "short_grass"];

function columnAt(x: number, z: number): Column {
  const swell =
    Math.sin(x * 0.23 + 1) + Math.cos(z * 0.29 + x * 0.1) + 0.5 * Math.sin(x * 0.5 - z * 0.45);
  const layer = Math.max(0, Math.min(LAYERS.length - 1, Math.floor(3.2 + swell * 1.1)));
  const type = LAYERS[layer]!;
  const y = Math.max(layer, 1) - (layer > 2 ? 4 : 3);
  const flower = type === "grass_block" ? FLOWERS[hashOf(`${x},${z}.`) % 40] : undefined;
  return {
    ground: { type, y },
    ornament: flower ? { type: flower, y: y + 1 } : null,
    overhead: null,
  };
}

/** A made-up landscape behind the screens that come before and after playing. */
export function Scenery() {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const camera = new Camera(canvas.current!);
    const resizes = new ResizeObserver(() => {
      camera.centre(0, 0);
      paintGround(camera.canvas.getContext("2d")!, camera, { columnAt, level: 0 });
    });
    resizes.observe(camera.canvas);
    return () => resizes.disconnect();
  }, []);
  return <canvas ref={canvas} class="scenery" aria-hidden="true" />;
}
