import { effect } from "@preact/signals";
import type { Game } from "../game";
import { hotbarKey } from "../inventory/hotbar";

/** Listens for the game's keys whenever nothing lies over the world. Returns a function that stops it. */
export function listenToKeys(game: Game): () => void {
  const { scene, chat, inventory, client } = game;
  const actions: Record<string, (event: KeyboardEvent) => unknown> = {
    KeyF: () => scene.use(),
    KeyX: () => scene.hit(),
    KeyE: () => (inventory.browsing.value = true),
    KeyQ: ({ shiftKey }) =>
      client.click(0, inventory.heldSlot.value, { action: "drop", button: Number(shiftKey) }),
    KeyT: () => chat.begin(""),
    Enter: () => chat.begin(""),
    KeyG: () => client.send({ type: "swap_hands" }),
    Tab: () => (game.boards.listOpen.value = true),
    KeyH: () => (game.helpOpen.value = true),
  };

  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    if (game.overlay.value) return;
    if (
      event.target instanceof HTMLButtonElement &&
      event.target.matches(":focus-visible") &&
      /^(Enter|Space)$/.test(event.code)
    )
      return;
    // Shift and Tab still lead to the buttons, and from there Tab goes on as usual.
    if (event.code === "Tab" && (event.shiftKey || event.target !== document.body)) return;
    const slot = hotbarKey(event);
    if (event.key === "/") chat.begin("/");
    else if (scene.controls.press(event.code)) {
      // Walking takes the aim back from a mouse that lies idle. Moving the mouse takes it again.
      if (!event.repeat) scene.point(null);
    } else if (slot !== null) inventory.hold(slot);
    else if (!actions[event.code]) return;
    else if (!event.repeat) actions[event.code]!(event);
    event.preventDefault();
  }

  const listening = new AbortController();
  const { signal } = listening;
  addEventListener("keydown", onKeyDown, { signal });
  addEventListener("keyup", ({ code }) => scene.controls.release(code), { signal });
  addEventListener("keyup", ({ code }) => code === "Tab" && (game.boards.listOpen.value = false), {
    signal,
  });
  addEventListener("blur", () => scene.controls.releaseAll(), { signal });
  const stopWatching = effect(() => void (game.overlay.value && scene.controls.releaseAll()));
  return () => {
    listening.abort();
    stopWatching();
  };
}
