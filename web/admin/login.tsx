import { useEffect, useState } from "preact/hooks";
import { takeFocus } from "../shared/focus";
import { Splash } from "../shared/splash";
import { logIn } from "./api";

/** `linkSecret` is from the console's login link, and is tried at once. */
export function Login({ linkSecret }: { linkSecret: { value: string | null } }) {
  const [secret, setSecret] = useState("");
  const [problem, setProblem] = useState<string | null>(null);
  const attempt = (given: string) =>
    logIn(given).catch((error: Error) => setProblem(error.message));

  useEffect(() => {
    if (linkSecret.value !== null) void attempt(linkSecret.value);
    linkSecret.value = null;
  }, [linkSecret.value]);

  return (
    <Splash title="Pailkit admin">
      <p class="muted">
        Open the link that the server's console showed when it started, or enter the secret from{" "}
        <code>data/admin-secret</code>.
      </p>
      <form
        class="stack"
        onSubmit={(event) => {
          event.preventDefault();
          void attempt(secret);
        }}
      >
        <label class="field">
          Secret
          <input
            ref={takeFocus}
            class="input"
            type="password"
            autocomplete="current-password"
            required
            value={secret}
            onInput={(event) => setSecret(event.currentTarget.value)}
          />
        </label>
        {problem && (
          <p class="problem" role="alert">
            {problem}
          </p>
        )}
        <button class="button primary">Log in</button>
      </form>
    </Splash>
  );
}
