import { takeFocus } from "../../shared/focus";
import { Splash } from "../../shared/splash";
import type { Visit } from "../visit";
import { Scenery } from "./scenery";

/** The first screen where the owner's site signs players in, and names them. */
export function SignInScreen({ visit }: { visit: Visit }) {
  const { url } = visit.login;
  const joining = visit.joining.value;
  return (
    <Splash title={document.title} scenery={<Scenery />}>
      {visit.problem.value && (
        <p class="problem" role="alert">
          {visit.problem.value}
        </p>
      )}
      {visit.jwt.value ? (
        <button
          ref={takeFocus}
          class="button primary"
          aria-busy={joining}
          onClick={() => void visit.join("")}
        >
          {joining ? "Joining…" : "Play"}
        </button>
      ) : url ? (
        <a ref={takeFocus} class="button primary" href={url}>
          Sign in to play
        </a>
      ) : (
        <p class="muted">Sign in on this server's website, and follow its link to the game.</p>
      )}
    </Splash>
  );
}
