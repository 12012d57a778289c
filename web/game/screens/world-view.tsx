import { useEffect, useRef, useState } from "preact/hooks";
import type { Game } from "../game";
import { listenToPointers } from "../player/pointers";
import { Renderer } from "../render/renderer";

/** The canvas, with the crosshair and whatever must be said about it. */
export function WorldView({ game }: { game: Game }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [trouble, setTrouble] = useState<string | null>(null);
  useEffect(() => {
    const element = canvas.current!;
    const renderer = Renderer.start(element, game);
    if (!renderer) {
      return setTrouble(
        "This browser has no WebGL 2, so it cannot show the world. Chat, commands, forms and menus still work.",
      );
    }
    element.addEventListener("webglcontextlost", () =>
      setTrouble("The picture was lost. It comes back when the graphics card is ready."),
    );
    element.addEventListener("webglcontextrestored", () => setTrouble(null));
    const stop = listenToPointers(element, game, (left, top) => renderer.directionAt(left, top));
    return () => {
      stop();
      renderer.dispose();
    };
  }, [game]);

  return (
    <>
      <canvas ref={canvas} class="world" role="img" aria-label="The world, through your eyes" />
      {trouble ? (
        <p class="world-trouble" role="alert">
          {trouble}
        </p>
      ) : (
        <>
          {game.perspective.value === "first" && <div class="crosshair" />}
          {!game.mouseCaptured.value && !game.overlay.value && (
            <p class="capture-hint">Click to look around</p>
          )}
        </>
      )}
      {game.statsShown.value && <Statistics game={game} />}
    </>
  );
}

function Statistics({ game }: { game: Game }) {
  const rows = Object.entries(game.stats.value ?? {});
  return (
    <aside class="statistics" aria-label="Statistics">
      {rows.map(([name, value]) => (
        <p>{`${name.replace(/[A-Z]/g, " $&").toLowerCase()}: ${value}`}</p>
      ))}
    </aside>
  );
}
