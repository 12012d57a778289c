import "../shared/theme.css";
import "../shared/surfaces.css";
import "./screens/screens.css";
import { render } from "preact";
import { takeFromFragment } from "../shared/fragment";
import { EndedScreen } from "./screens/ended";
import { JoinScreen } from "./screens/join";
import { PlayScreen } from "./screens/play";
import { Visit } from "./visit";

function App({ visit }: { visit: Visit }) {
  if (visit.game.value) return <PlayScreen game={visit.game.value} />;
  if (visit.closing.value) return <EndedScreen visit={visit} closing={visit.closing.value} />;
  return <JoinScreen visit={visit} />;
}

const visit = new Visit(takeFromFragment("jwt") ?? undefined);
visit.resume();
render(<App visit={visit} />, document.getElementById("app")!);
