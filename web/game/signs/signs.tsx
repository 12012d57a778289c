import { MAX_TYPED_SIGN_LINE, stripColors, type DyeColor, type SignText } from "pailkit/client";
import { useEffect, useState } from "preact/hooks";
import { legible } from "../../shared/color";
import { Dialog } from "../../shared/dialog";
import { Formatted } from "../../shared/formatted";
import { DYES } from "../art/colors";
import type { Game } from "../game";
import "./signs.css";

const LOOK_EVERY_MS = 150;

/** The text of the sign that the player aims at, large, and for screen readers. */
export function AimedSign({ game }: { game: Game }) {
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

function signToRead({ client, player: { target } }: Game): SignText | null {
  return (target && "block" in target && client.getBlockData(target.block)?.sign) || null;
}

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
