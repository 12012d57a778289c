import { useState } from "preact/hooks";
import { Dialog } from "../../shared/dialog";
import { Icon } from "../../shared/icon";
import type { Game } from "../game";
import { PREFERENCES } from "../preferences";

const KEYS: readonly (readonly [action: string, keys: string, otherwise?: string])[] = [
  ["Walk", "W A S D"],
  ["Look", "← ↑ ↓ →", "or the mouse"],
  ["Jump; twice to fly", "Space"],
  ["Sprint", "R", "or W twice"],
  ["Sneak or sink", "Shift"],
  ["Break or attack", "X", "or left click"],
  ["Use, place or talk", "F", "or right click"],
  ["Swap hands", "G"],
  ["Players; see yourself", "Tab F5"],
  ["Hotbar", "1–9", "or the wheel"],
  ["Inventory", "E"],
  ["Drop", "Q"],
  ["Chat or command", "T /"],
  ["In a menu: gather", "G", "or double click"],
  ["In a menu: spread", "Shift", "and arrows, or drag"],
];

/** The controls, the account's token, and the way out. */
export function Help({ game }: { game: Game }) {
  const { client } = game;
  const [tokenShown, setTokenShown] = useState(false);
  const close = () => (game.helpOpen.value = false);
  return (
    <Dialog title="How to play" onClose={close} onOutside={close}>
      <div class="stack">
        <dl class="key-list">
          {KEYS.map(([action, keys, otherwise]) => (
            <div>
              <dt>{action}</dt>
              <dd>
                {keys.split(" ").map((key) => (
                  <kbd>{key}</kbd>
                ))}
                {otherwise && <span class="muted">{otherwise}</span>}
              </dd>
            </div>
          ))}
        </dl>
        <p class="touch-help">
          Walk with the stick, and push it all the way to sprint. Drag to look. Break and Use act on
          what is in the middle. Tap a character to talk. Tap Jump twice to fly.
        </p>
        <div class="preferences">
          {Object.entries(PREFERENCES).map(([name, { label, min, max, unit }]) => {
            const setting = game.preferences[name as keyof typeof PREFERENCES];
            return (
              <label>
                {label}
                <input
                  type="range"
                  min={min}
                  max={max}
                  value={setting.value}
                  onInput={(event) => (setting.value = event.currentTarget.valueAsNumber)}
                />
                <span class="muted">{setting.value + unit}</span>
              </label>
            );
          })}
        </div>
        {tokenShown && (
          <label class="field">
            <span class="muted">
              With this token, anyone can play as {client.name} from another browser. Keep it
              secret.
            </span>
            <input
              class="input"
              readOnly
              value={client.token ?? ""}
              onFocus={(event) => event.currentTarget.select()}
            />
          </label>
        )}
        <div class="actions">
          <button class="button primary" onClick={close}>
            Resume
          </button>
          <button class="button touch-help" onClick={() => (game.changePerspective(), close())}>
            Change view
          </button>
          {client.token && !tokenShown && (
            <button class="button" onClick={() => setTokenShown(true)}>
              My token
            </button>
          )}
          <button class="button" onClick={() => client.close()}>
            <Icon name="leave" /> Leave
          </button>
        </div>
      </div>
    </Dialog>
  );
}
