import { useState } from "preact/hooks";
import type { AdminPlayerRow } from "../../src/gateways/web/admin/protocol";
import { colorOfName } from "../shared/color";
import { useConfirm, type Question } from "./confirm";
import { count } from "./format";
import type { ViewProps } from "./shell";

const SHOWN = 100;
const CLIENTS: Record<string, string> = { web: "Web", java: "Java Edition" };
const REASON = { label: "Reason (optional)" };

function questionsFor({ name, op }: AdminPlayerRow): Question[] {
  return [
    op
      ? {
          verb: "Deop",
          title: `Deop ${name}?`,
          explanation: "They lose the operators' permissions.",
          command: () => `deop ${name}`,
        }
      : {
          verb: "Op",
          title: `Make ${name} an operator?`,
          explanation: "Operators can run nearly every command, including stop.",
          harmless: true,
          command: () => `op ${name}`,
        },
    {
      verb: "Kick",
      title: `Kick ${name}?`,
      explanation: "They can join again at once.",
      field: REASON,
      command: (reason) => `kick ${name} ${reason}`,
    },
    {
      verb: "Ban",
      title: `Ban ${name}?`,
      explanation: `They stay out until you run “pardon ${name}”. For a shorter ban, start the reason with its length, such as 7d.`,
      field: REASON,
      command: (reason) => `ban ${name} ${reason}`,
    },
  ];
}

export function Players({ live, tables: { players } }: ViewProps) {
  const [search, setSearch] = useState("");
  const { ask, dialog } = useConfirm((line) => live.run(line));
  const found = players.filter(({ name, address }) =>
    `${name} ${address}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  return (
    <section class="card">
      <header class="toolbar">
        <h2>{count(players.length, "player")} online</h2>
        <input
          class="input"
          type="search"
          aria-label="Search the players"
          placeholder="Name or address"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      </header>
      <ul class="rows" aria-label="Players">
        {found.slice(0, SHOWN).map((player) => (
          <li key={player.id}>
            <span
              class="avatar"
              aria-hidden="true"
              style={{ background: colorOfName(player.name) }}
            >
              {player.name[0]}
            </span>
            <div class="row-text">
              <h3>
                {player.name} {player.op && <span class="badge info">Operator</span>}
              </h3>
              <p class="muted">
                {[CLIENTS[player.client] ?? player.client, player.world, player.address].join(
                  " · ",
                )}
              </p>
            </div>
            <div class="row-actions">
              {questionsFor(player).map((question) => (
                <button
                  class="button small"
                  aria-label={`${question.verb} ${player.name}`}
                  onClick={() => ask(question)}
                >
                  {question.verb}
                </button>
              ))}
            </div>
          </li>
        ))}
      </ul>
      {found.length === 0 && (
        <p class="empty">
          {players.length === 0 ? "Nobody is playing at the moment." : "No player matches."}
        </p>
      )}
      {found.length > SHOWN && (
        <p class="empty">Search to find the other {found.length - SHOWN}.</p>
      )}
      {dialog}
    </section>
  );
}
