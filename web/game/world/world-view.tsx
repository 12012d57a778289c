import { HOTBAR_SLOTS } from "pailkit/client";
import { useEffect, useRef } from "preact/hooks";
import type { Game } from "../game";

const WHEEL_STEP = 50;

/** The canvas, and what the mouse and a finger do on it. */
export function WorldView({ game: { scene, inventory, chat } }: { game: Game }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const wheel = useRef(0);
  useEffect(() => scene.run(canvas.current!), [scene]);

  const point = (event: PointerEvent) => scene.point({ left: event.offsetX, top: event.offsetY });

  function onPointerDown(event: PointerEvent) {
    if (chat.open.value) return void (chat.open.value = false);
    point(event);
    // A tap only aims, unless it is on someone: the buttons beside the stick do the rest.
    if (event.pointerType === "touch") {
      const { target } = scene;
      if (target && "entity" in target) scene.use();
    } else if (event.button === 0) scene.hit();
    else if (event.button === 2) scene.use();
  }

  function onWheel({ deltaY }: WheelEvent) {
    wheel.current += deltaY;
    if (Math.abs(wheel.current) < WHEEL_STEP) return;
    inventory.hold(
      (inventory.heldSlot.value + Math.sign(wheel.current) + HOTBAR_SLOTS) % HOTBAR_SLOTS,
    );
    wheel.current = 0;
  }

  return (
    <canvas
      ref={canvas}
      class="world"
      role="img"
      aria-label="The world, from above"
      onPointerMove={point}
      onPointerLeave={({ pointerType }) => pointerType === "mouse" && scene.point(null)}
      onPointerDown={onPointerDown}
      onWheel={onWheel}
    />
  );
}
