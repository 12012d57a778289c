import { effect } from "@preact/signals";
import type { Game } from "../game";
import { hotbarKey } from "../inventory/hotbar";
import { controlOf } from "../player/controls";

/** Listens for the game's keys whenever nothing lies over the world. Returns a function that stops it. */
export function listenToKeys(game: Game): () => void {
  const { player, chat, inventory, client } = game;
  const actions: Record<string, (event: KeyboardEvent) => unknown> = {
    F3: () => (game.statsShown.value = !game.statsShown.value),
    F5: () => game.changePerspective(),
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
    const control = controlOf(event.code);
    if ((event.ctrlKey && !control) || event.metaKey || event.altKey || event.defaultPrevented)
      return;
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
    else if (control) {
      if (!event.repeat) player.press(control, event.timeStamp);
    } else if (slot !== null) inventory.hold(slot);
    else if (!actions[event.code]) return;
    else if (!event.repeat) actions[event.code]!(event);
    event.preventDefault();
  }

  function onKeyUp({ code, timeStamp }: KeyboardEvent) {
    const control = controlOf(code);
    if (control) player.release(control, timeStamp);
    else if (code === "Tab") game.boards.listOpen.value = false;
  }

  const listening = new AbortController();
  const { signal } = listening;
  addEventListener("keydown", onKeyDown, { signal });
  addEventListener("keyup", onKeyUp, { signal });
  // Sprinting with Ctrl and W is the browser's shortcut for closing the tab, so it has to ask first.
  addEventListener(
    "beforeunload",
    (event) => player.controls.holds("sprint") && event.preventDefault(),
    { signal },
  );
  addEventListener("blur", () => player.controls.releaseAll(), { signal });
  const stopWatching = effect(() => void (game.overlay.value && player.controls.releaseAll()));
  return () => {
    listening.abort();
    stopWatching();
  };
}
