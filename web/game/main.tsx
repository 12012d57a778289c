import "../shared/theme.css";
import "../shared/surfaces.css";
import "./screens/screens.css";
import { render } from "preact";
import { takeFromFragment } from "../shared/fragment";
import { EndedScreen } from "./screens/ended";
import { JoinScreen } from "./screens/join";
import { PlayScreen } from "./screens/play";
import { SignInScreen } from "./screens/sign-in";
import { Visit } from "./visit";

function App({ visit }: { visit: Visit }) {
  if (visit.game.value) return <PlayScreen game={visit.game.value} />;
  if (visit.closing.value) return <EndedScreen visit={visit} closing={visit.closing.value} />;
  return visit.asksName ? <JoinScreen visit={visit} /> : <SignInScreen visit={visit} />;
}

const { content } = document.querySelector<HTMLMetaElement>('meta[name="pailkit-login"]')!;
const visit = new Visit(JSON.parse(content), takeFromFragment("jwt"));
visit.resume();
render(<App visit={visit} />, document.getElementById("app")!);
