import { effect } from "@preact/signals";
import { HOTBAR_SLOTS, type Position } from "pailkit/client";
import type { Game } from "../game";

const WHEEL_STEP = 50;
const DEGREES_PER_PIXEL = { mouse: 0.14, drag: 0.3 };
/** A press that moves fewer pixels than this is a tap. */
const TAP_PIXELS = 10;
const BUTTONS = { 0: "hit", 2: "use" } as const;

/** What the mouse and fingers do on the canvas. Returns a function that stops it. */
export function listenToPointers(
  canvas: HTMLCanvasElement,
  game: Game,
  directionAt: (left: number, top: number) => Position,
): () => void {
  const { player, chat, inventory, preferences, mouseCaptured } = game;
  const listening = new AbortController();
  const { signal } = listening;
  let drag: { id: number; x: number; y: number; moved: number } | null = null;
  let wheel = 0;
  /** Where the browser never gives up the mouse, as in a sandboxed frame, clicks act without it. */
  let captureFailed = false;
  let wantsCapture = false;

  function turn(right: number, down: number, by: keyof typeof DEGREES_PER_PIXEL) {
    const degrees = (DEGREES_PER_PIXEL[by] * preferences.sensitivity.value) / 100;
    player.turn(right * degrees, down * degrees);
  }

  function capture() {
    Promise.resolve(canvas.requestPointerLock?.()).catch(() => (captureFailed = true));
  }

  function onPointerDown({ pointerId: id, clientX: x, clientY: y }: PointerEvent) {
    if (chat.open.value) chat.open.value = false;
    else if (!mouseCaptured.value) drag = { id, x, y, moved: 0 };
  }

  function onPointerMove({
    pointerId,
    clientX: x,
    clientY: y,
    movementX,
    movementY,
  }: PointerEvent) {
    if (mouseCaptured.value) return turn(movementX, movementY, "mouse");
    if (drag?.id !== pointerId) return;
    turn(x - drag.x, y - drag.y, "drag");
    drag = { id: pointerId, x, y, moved: drag.moved + Math.hypot(x - drag.x, y - drag.y) };
  }

  function onPointerUp({
    pointerId,
    pointerType,
    button,
    clientX,
    clientY,
    timeStamp,
  }: PointerEvent) {
    if (drag?.id !== pointerId) return;
    const isTap = drag.moved < TAP_PIXELS;
    drag = null;
    if (!isTap) return;
    if (pointerType !== "mouse") {
      // A tap talks to whoever it is on. The buttons beside the stick do the rest.
      const target = player.targetAlong(directionAt(clientX, clientY));
      if (target && "entity" in target) player.hands.use(target);
      return;
    }
    const control = BUTTONS[button as 0];
    if (control && (captureFailed || control !== "hit")) {
      player.press(control, timeStamp);
      player.release(control, timeStamp);
    }
    capture();
  }

  // Pointer events tell of only the first button that goes down.
  function onButton({ type, button, timeStamp }: MouseEvent) {
    const control = BUTTONS[button as 0];
    if (control && mouseCaptured.value)
      player[type === "mousedown" ? "press" : "release"](control, timeStamp);
  }

  function onWheel({ deltaY }: WheelEvent) {
    wheel += deltaY;
    if (Math.abs(wheel) < WHEEL_STEP) return;
    inventory.hold((inventory.heldSlot.value + Math.sign(wheel) + HOTBAR_SLOTS) % HOTBAR_SLOTS);
    wheel = 0;
  }

  function onCaptureChange() {
    mouseCaptured.value = document.pointerLockElement === canvas;
    if (!mouseCaptured.value) return player.controls.releaseAll();
    captureFailed = false;
    if (game.overlay.value) document.exitPointerLock();
  }

  canvas.addEventListener("pointerdown", onPointerDown, { signal });
  addEventListener("pointermove", onPointerMove, { signal });
  addEventListener("pointerup", onPointerUp, { signal });
  addEventListener("pointercancel", () => (drag = null), { signal });
  canvas.addEventListener("mousedown", onButton, { signal });
  canvas.addEventListener("mouseup", onButton, { signal });
  canvas.addEventListener("wheel", onWheel, { signal, passive: true });
  document.addEventListener("pointerlockchange", onCaptureChange, { signal });
  // A menu borrows the mouse, and gives it back.
  const stopWatching = effect(() => {
    if (game.overlay.value) {
      if (!mouseCaptured.peek()) return;
      wantsCapture = true;
      document.exitPointerLock();
    } else if (wantsCapture) {
      wantsCapture = false;
      Promise.resolve(canvas.requestPointerLock()).catch(() => {});
    }
  });
  return () => {
    listening.abort();
    stopWatching();
  };
}
