import { useState } from "preact/hooks";
import { takeFocus } from "../../shared/focus";
import { Splash } from "../../shared/splash";
import type { Visit } from "../visit";
import { Scenery } from "./scenery";

export function JoinScreen({ visit }: { visit: Visit }) {
  const [name, setName] = useState(visit.lastName);
  const [token, setToken] = useState("");
  const [asksToken, setAsksToken] = useState(false);
  const joining = visit.joining.value;
  return (
    <Splash title={document.title} scenery={<Scenery />}>
      <form
        class="stack"
        onSubmit={(event) => {
          event.preventDefault();
          void visit.join(name, token.trim());
        }}
      >
        <label class="field">
          Your name
          <input
            ref={takeFocus}
            class="input"
            required
            pattern="\w{3,16}"
            title="3 to 16 letters, digits or underscores"
            placeholder="3 to 16 letters, digits or _"
            maxLength={16}
            autocomplete="username"
            autocapitalize="off"
            spellcheck={false}
            value={name}
            onInput={(event) => setName(event.currentTarget.value.trim())}
          />
        </label>
        {asksToken && (
          <label class="field">
            Token
            <input
              ref={takeFocus}
              class="input"
              type="password"
              autocomplete="current-password"
              value={token}
              onInput={(event) => setToken(event.currentTarget.value)}
            />
          </label>
        )}
        {visit.problem.value && (
          <p class="problem" role="alert">
            {visit.problem.value}
          </p>
        )}
        {visit.needsToken && (
          <p class="muted small-print">
            To find your token, open Help in a browser where you play under this name, and choose
            “My token”.
          </p>
        )}
        <button class="button primary" aria-busy={joining}>
          {joining ? "Joining…" : "Play"}
        </button>
        {!asksToken && visit.login.mode === "token" && (
          <p class="muted small-print">
            A new name becomes yours in this browser.{" "}
            <button type="button" class="link" onClick={() => setAsksToken(true)}>
              I have a token
            </button>
          </p>
        )}
      </form>
    </Splash>
  );
}
