import { useEffect, useState } from "preact/hooks";
import type { AdminTables } from "../../src/gateways/web/admin/protocol";
import { Formatted } from "../shared/formatted";
import { Icon } from "../shared/icon";
import logo from "../shared/logo.svg";
import { Splash } from "../shared/splash";
import { logOut } from "./api";
import { duration } from "./format";
import { Live } from "./live";
import { Network } from "./network";
import { Overview } from "./overview";
import { Players } from "./players";
import { Plugins } from "./plugins";

export interface ViewProps {
  live: Live;
  tables: AdminTables;
}

const VIEWS = [
  { name: "Overview", icon: "chart", View: Overview },
  { name: "Players", icon: "players", View: Players },
  { name: "Plugins", icon: "plugin", View: Plugins },
  { name: "Network", icon: "network", View: Network },
] as const;

/** The page after login. `hash` names the view. */
export function Shell({ hash }: { hash: string }) {
  const [live] = useState(() => new Live());
  useEffect(() => {
    const stop = new AbortController();
    void live.follow(stop.signal);
    return () => stop.abort();
  }, [live]);

  const tables = live.tables.value;
  if (!tables)
    return (
      <Splash title="Connecting">
        <div class="spinner" />
      </Splash>
    );
  const current = VIEWS.find(({ name }) => `#${name.toLowerCase()}` === hash) ?? VIEWS[0];
  const failed = tables.plugins.filter(({ state }) => state === "failed").length;
  return (
    <div class="shell">
      <nav aria-label="Sections">
        <p class="brand">
          <img src={logo} alt="" width={30} height={30} /> Pailkit
        </p>
        {VIEWS.map((view) => (
          <a
            href={`#${view.name.toLowerCase()}`}
            aria-current={view === current ? "page" : undefined}
          >
            <Icon name={view.icon} />
            {view.name}
            {view.name === "Players" && tables.players.length > 0 && (
              <span class="badge">{tables.players.length}</span>
            )}
            {view.name === "Plugins" && failed > 0 && (
              <span class="badge bad" title="Failed">
                {failed}
              </span>
            )}
          </a>
        ))}
      </nav>
      <main>
        <Heading live={live} tables={tables} />
        <current.View live={live} tables={tables} />
      </main>
      {current.View !== Overview && (
        <div class="toasts" role="status" aria-label="Answers">
          {live.toasts.entries.value.map(({ key, value }) => (
            <div key={key} class="toast">
              <Formatted text={value} />
            </div>
          ))}
        </div>
      )}
    </div>
  );
}

function Heading({ live, tables: { server } }: ViewProps) {
  const now = live.samples.value.at(-1)?.time ?? server.startedAt;
  const trouble = live.connected.value ? server.problem : "The connection is lost. Trying again…";
  return (
    <>
      <header class="heading">
        <div class="row-text">
          <h1>
            {server.title} {!trouble && <span class="badge good">Running</span>}
          </h1>
          <p class="muted">
            Version {server.version} · up {duration(now - server.startedAt)}
          </p>
        </div>
        <a class="button small" href="./" target="_blank">
          Play
        </a>
        <button class="button small" onClick={() => void logOut()}>
          <Icon name="leave" /> Log out
        </button>
      </header>
      {trouble && (
        <p class="problem" role="alert">
          {trouble}
        </p>
      )}
    </>
  );
}
