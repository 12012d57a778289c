import { MAX_TYPED_SIGN_LINE, stripColors, type DyeColor, type SignText } from "pailkit/client";
import { useEffect, useState } from "preact/hooks";
import { legible } from "../../shared/color";
import { Dialog } from "../../shared/dialog";
import { Formatted } from "../../shared/formatted";
import type { Game } from "../game";
import "./signs.css";

const READING_DISTANCE = 6;
const LOOK_EVERY_MS = 150;

/** The text of the sign that the player points at, or else of the nearest. */
export function NearbySign({ game }: { game: Game }) {
  const [sign, setSign] = useState<SignText | null>(null);
  useEffect(() => {
    const timer = setInterval(() => setSign(signToRead(game)), LOOK_EVERY_MS);
    return () => clearInterval(timer);
  }, [game]);
  return (
    sign && (
      <aside class="sign" aria-label="Sign">
        <SignFace lines={sign.front} dye={sign.frontColor} />
        <SignFace lines={sign.back} dye={sign.backColor} />
      </aside>
    )
  );
}

function signToRead({ client, scene }: Game): SignText | null {
  const { target, walker } = scene;
  const aimed = target && "block" in target ? target : walker;
  let [nearest, best]: [SignText | null, number] = [null, Infinity];
  for (const { x, y, z, data } of client.world.blockData) {
    const isNear =
      Math.hypot(x + 0.5 - walker.x, y - walker.y, z + 0.5 - walker.z) <= READING_DISTANCE;
    const distance = Math.hypot(x - aimed.x, (y - walker.y) / 4, z - aimed.z);
    if (data.sign && isNear && distance < best) [nearest, best] = [data.sign, distance];
  }
  return nearest;
}

// prettier-ignore
const DYES: Readonly<Record<DyeColor, string>> = {
  white: "#f9fffe", orange: "#f9801d", magenta: "#c74ebd", light_blue: "#3ab3da", yellow: "#fed83d",
  lime: "#80c71f", pink: "#f38baa", gray: "#474f52", light_gray: "#9d9d97", cyan: "#169c9c",
  purple: "#8932b8", blue: "#3c44aa", brown: "#835432", green: "#5e7c16", red: "#b02e26", black: "#1d1d21",
};

function SignFace({ lines, dye }: { lines: readonly string[]; dye?: DyeColor }) {
  if (!lines.some(Boolean)) return null;
  return (
    <div class="sign-face" style={{ color: dye && legible(DYES[dye]) }}>
      {lines.map((line) => (
        <div>
          <Formatted text={line} />
        </div>
      ))}
    </div>
  );
}

/** Four lines to type. Closing it leaves the sign as it was. */
export function SignEditor({ game }: { game: Game }) {
  const { x, y, z, side, lines } = game.signEditor.value!;
  const close = () => (game.signEditor.value = null);
  function submit(event: SubmitEvent) {
    event.preventDefault();
    const typed = new FormData(event.currentTarget as HTMLFormElement).getAll("line") as string[];
    game.client.send({ type: "edit_sign", x, y, z, lines: typed });
    close();
  }
  return (
    <Dialog title={side === "front" ? "Edit the sign" : "Edit the sign's back"} onClose={close}>
      <form class="stack sign-editor" onSubmit={submit}>
        {lines.map((line, index) => (
          <input
            class="input"
            name="line"
            type="text"
            aria-label={`Line ${index + 1}`}
            autocomplete="off"
            maxLength={MAX_TYPED_SIGN_LINE}
            defaultValue={stripColors(line)}
          />
        ))}
        <div class="actions">
          <button class="button primary">Done</button>
        </div>
      </form>
    </Dialog>
  );
}
