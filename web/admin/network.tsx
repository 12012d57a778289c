import { count } from "./format";
import type { ViewProps } from "./shell";

export function Network({ tables: { network } }: ViewProps) {
  if (!network) {
    return (
      <section class="card">
        <p class="empty">
          This server runs alone. To join it to others, set <code>cluster</code> and a PostgreSQL{" "}
          <code>storage.url</code> in <code>server.yml</code>.
        </p>
      </section>
    );
  }
  const { servers, connected } = network;
  const players = servers.reduce((sum, server) => sum + server.players, 0);
  return (
    <section class="card">
      <header class="toolbar">
        <h2>
          {count(servers.length, "server")}, {count(players, "player")}
        </h2>
        {!connected && <span class="badge bad">Redis is away</span>}
      </header>
      <ul class="rows" aria-label="Servers">
        {servers.map(({ name, address, players, self }) => (
          <li key={name}>
            <div class="row-text">
              <h3>
                {name} {self && <span class="badge info">This server</span>}
              </h3>
              <p class="muted">{address ?? "No address, so players cannot be sent here"}</p>
            </div>
            <span>{count(players, "player")}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
