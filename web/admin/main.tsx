import "../shared/theme.css";
import "../shared/surfaces.css";
import "./admin.css";
import "./views.css";
import "./small-screens.css";
import { signal } from "@preact/signals";
import { render } from "preact";
import { takeFromFragment } from "../shared/fragment";
import { session } from "./api";
import { Login } from "./login";
import { Shell } from "./shell";

const linkSecret = signal<string | null>(null);
const hash = signal("");

/** A login link may also be pasted into a tab that already shows the page. */
function readAddress() {
  linkSecret.value = takeFromFragment("secret");
  // The stored session may be one that a restart has ended.
  if (linkSecret.value !== null) session.value = null;
  hash.value = location.hash;
}

function App() {
  return session.value ? (
    <Shell key={session.value} hash={hash.value} />
  ) : (
    <Login linkSecret={linkSecret} />
  );
}

readAddress();
addEventListener("hashchange", readAddress);
render(<App />, document.getElementById("app")!);
