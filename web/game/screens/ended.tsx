import type { Closing } from "pailkit/client";
import { takeFocus } from "../../shared/focus";
import { Formatted } from "../../shared/formatted";
import { Splash } from "../../shared/splash";
import type { Visit } from "../visit";
import { Scenery } from "./scenery";

const LOST = "The server has not come back. Check your network, or try again later.";

/** Shown after a kick, or once a lost connection has been given up. */
export function EndedScreen({ visit, closing }: { visit: Visit; closing: Closing }) {
  const kicked = closing.cause === "kicked";
  const joining = visit.joining.value;
  return (
    <Splash title={kicked ? "Disconnected by the server" : "Connection lost"} scenery={<Scenery />}>
      <p class="reason" role="alert">
        <Formatted text={visit.problem.value ?? (kicked ? closing.reason : LOST)} />
      </p>
      <div class="actions">
        <button
          ref={takeFocus}
          class="button primary"
          aria-busy={joining}
          onClick={() => void visit.join(visit.lastName)}
        >
          {joining ? "Joining…" : "Join again"}
        </button>
        {visit.asksName && (
          <button class="button" onClick={() => visit.startOver()}>
            Change name
          </button>
        )}
      </div>
    </Splash>
  );
}
