import { stripColors, type BossBarColor } from "pailkit/client";
import { useEffect } from "preact/hooks";
import { Formatted } from "../../shared/formatted";
import type { Game } from "../game";
import type { Boards } from "./board-state";
import "./boards.css";

const LIST_REFRESH_MS = 1000;
const LIST_ROWS = 20;
const BAR_COLORS: Readonly<Record<BossBarColor, string>> = {
  pink: "#f264c4",
  blue: "#3fb6f0",
  red: "#f0503f",
  green: "#56d64a",
  yellow: "#f2dd3c",
  purple: "#a05cf0",
  white: "#f0f0f0",
};

export function Sidebar({ boards }: { boards: Boards }) {
  const sidebar = boards.sidebar.value;
  return (
    sidebar && (
      <aside class="sidebar" aria-label="Sidebar">
        <h2>
          <Formatted text={sidebar.title} />
        </h2>
        {sidebar.lines.map((line) => (
          <p>
            <Formatted text={line} />
          </p>
        ))}
      </aside>
    )
  );
}

export function BossBars({ boards }: { boards: Boards }) {
  return (
    <div class="boss-bars">
      {boards.bossBars.value.map(({ title, progress, color, segments }) => (
        <div
          role="progressbar"
          aria-label={stripColors(title)}
          aria-valuenow={Math.round(100 * progress)}
        >
          <Formatted text={title} />
          <span class="boss-bar" style={{ "--segments": segments || 1 }}>
            <i style={{ width: `${100 * progress}%`, background: BAR_COLORS[color] }} />
          </span>
        </div>
      ))}
    </div>
  );
}

/** The server sends the list only on request, so it is asked for while it is open. */
export function TabList({ game: { boards, client } }: { game: Game }) {
  useEffect(() => {
    const ask = () => client.send({ type: "player_list" });
    const timer = setInterval(ask, LIST_REFRESH_MS);
    ask();
    return () => clearInterval(timer);
  }, [client]);
  const { players = [], online = 0 } = boards.list.value ?? {};
  const { header = "", footer = "" } = boards.tabText.value ?? {};
  return (
    <section class="tab-list" aria-label="Players">
      {header && <Formatted text={header} />}
      <ul style={{ columnCount: Math.ceil(players.length / LIST_ROWS) || 1 }}>
        {players.map(({ id, text, ping }) => (
          <li key={id}>
            <Formatted text={text} /> <span class="muted">{ping} ms</span>
          </li>
        ))}
      </ul>
      {online > players.length && <span class="muted">and {online - players.length} more</span>}
      {footer && <Formatted text={footer} />}
    </section>
  );
}

export function Experience({ boards }: { boards: Boards }) {
  const { level, progress } = boards.bars.value;
  if (level === 0 && progress === 0) return null;
  return (
    <div
      class="experience"
      role="meter"
      aria-label={`Level ${level}`}
      aria-valuenow={Math.round(100 * progress)}
    >
      <i style={{ width: `${100 * progress}%` }} />
      {level > 0 && <strong>{level}</strong>}
    </div>
  );
}
