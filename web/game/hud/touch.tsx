import { useState } from "preact/hooks";
import { Icon, type IconName } from "../../shared/icon";
import type { Scene } from "../world/scene";

const DEAD_ZONE = 0.15;

/** A stick and action buttons. They show only where the main pointer is a finger. */
export function TouchControls({ scene }: { scene: Scene }) {
  const { controls } = scene;
  const [lean, setLean] = useState(controls.stick);

  function onPointerMove(event: PointerEvent) {
    const stick = event.currentTarget as HTMLElement;
    if (!stick.hasPointerCapture(event.pointerId)) return;
    const { left, top, width } = stick.getBoundingClientRect();
    const [east, south] = [event.clientX - left, event.clientY - top].map(
      (offset) => (offset - width / 2) / (width / 3),
    ) as [number, number];
    const length = Math.hypot(east, south);
    const scale = length < DEAD_ZONE ? 0 : 1 / Math.max(1, length);
    setLean((controls.stick = { east: east * scale, south: south * scale }));
    scene.point(null);
  }

  const holding = (code: string) => ({
    onPointerDown: () => controls.press(code),
    onPointerLeave: () => controls.release(code),
  });

  return (
    <div class="touch">
      <div
        class="stick"
        role="group"
        aria-label="Walking stick"
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          onPointerMove(event);
        }}
        onPointerMove={onPointerMove}
        onLostPointerCapture={() => setLean((controls.stick = { east: 0, south: 0 }))}
      >
        <i style={{ translate: `${lean.east * 60}% ${lean.south * 60}%` }} />
      </div>
      <div class="touch-buttons">
        {scene.status.value?.allowFlight && (
          <>
            <TouchButton icon="down" label="Sink" {...holding("KeyC")} />
            <TouchButton icon="up" label="Fly" {...holding("Space")} />
          </>
        )}
        <TouchButton icon="break" label="Break" onPointerDown={() => scene.hit()} />
        <TouchButton icon="use" label="Use" onPointerDown={() => scene.use()} />
      </div>
    </div>
  );
}

interface TouchButtonProps {
  icon: IconName;
  label: string;
  /** A second finger makes no click while the first is on the stick. */
  onPointerDown(): void;
  onPointerLeave?(): void;
}

function TouchButton({ icon, label, ...handlers }: TouchButtonProps) {
  return (
    <button tabIndex={-1} {...handlers}>
      <Icon name={icon} />
      {label}
    </button>
  );
}
