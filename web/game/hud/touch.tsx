import { useState } from "preact/hooks";
import { Icon, type IconName } from "../../shared/icon";
import type { Control } from "../player/controls";
import type { LocalPlayer } from "../player/local-player";

const DEAD_ZONE = 0.15;
const BUTTONS: readonly (readonly [Control, IconName, label: string])[] = [
  ["hit", "break", "Break"],
  ["use", "use", "Use"],
  ["sneak", "down", "Sneak"],
  ["jump", "up", "Jump"],
];

/** A stick and action buttons. They show only where the main pointer is a finger. */
export function TouchControls({ player }: { player: LocalPlayer }) {
  const { controls } = player;
  const [lean, setLean] = useState(controls.stick);

  function onPointerMove(event: PointerEvent) {
    const stick = event.currentTarget as HTMLElement;
    if (!stick.hasPointerCapture(event.pointerId)) return;
    const { left, top, width } = stick.getBoundingClientRect();
    const [right, back] = [event.clientX - left, event.clientY - top].map(
      (offset) => (offset - width / 2) / (width / 3),
    ) as [number, number];
    const length = Math.hypot(right, back);
    const scale = length < DEAD_ZONE ? 0 : 1 / Math.max(1, length);
    setLean((controls.stick = { right: right * scale, forward: -back * scale }));
  }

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
        onLostPointerCapture={() => setLean((controls.stick = { right: 0, forward: 0 }))}
      >
        <i style={{ translate: `${lean.right * 60}% ${-lean.forward * 60}%` }} />
      </div>
      <div class="touch-buttons">
        {BUTTONS.map(([control, icon, label]) => (
          // A second finger makes no click while the first is on the stick.
          <button
            tabIndex={-1}
            onPointerDown={({ timeStamp }) => player.press(control, timeStamp)}
            onPointerLeave={({ timeStamp }) => player.release(control, timeStamp)}
          >
            <Icon name={icon} />
            {label}
          </button>
        ))}
      </div>
    </div>
  );
}
