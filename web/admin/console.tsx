import { stripColors, type Completions } from "pailkit/client";
import { useMemo, useState } from "preact/hooks";
import { CommandLine } from "../shared/command-line";
import { useFollowEnd } from "../shared/follow-end";
import { Formatted } from "../shared/formatted";
import { post } from "./api";
import { clockTime } from "./format";
import type { ConsoleLine, Live } from "./live";

/** The live log, with the command line below it. */
export function Console({ live }: { live: Live }) {
  const [search, setSearch] = useState("");
  const [problemsOnly, setProblemsOnly] = useState(false);
  const follow = useFollowEnd<HTMLDivElement>();
  const wanted = search.toLowerCase();
  const lines = live.lines.value.filter(
    ({ level, plugin, message }) =>
      (level === "reply" && wanted === "") ||
      ((!problemsOnly || level === "warn" || level === "error") &&
        (wanted === "" ||
          `${plugin ?? ""} ${stripColors(message)}`.toLowerCase().includes(wanted))),
  );
  return (
    <section class="card console">
      <header class="toolbar">
        <h2>Console</h2>
        <input
          class="input"
          type="search"
          aria-label="Search the log"
          placeholder="Search"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
        <button
          class="button small"
          aria-pressed={problemsOnly}
          onClick={() => setProblemsOnly(!problemsOnly)}
        >
          Problems
        </button>
      </header>
      <div {...follow} class="log" role="log" aria-label="Log" tabIndex={0}>
        {lines.map((line) => (
          <Line key={line.key} line={line} />
        ))}
        {lines.length === 0 && <p class="muted">No lines to show.</p>}
      </div>
      <CommandLine
        line={live.draft}
        history={live.history}
        // On a phone, the keyboard would cover the page.
        autoFocus={matchMedia("(pointer: fine)").matches}
        label="Command"
        placeholder="Type a command, such as help"
        complete={(line) => (line === "" ? null : post<Completions>("complete", { line }))}
        onSubmit={(line) => line !== "" && void live.run(line)}
      />
    </section>
  );
}

function Line({ line }: { line: ConsoleLine }) {
  return useMemo(
    () => (
      <p class={`line ${line.level}`}>
        <time>{clockTime(line.time)}</time>
        <span class="level">{line.level === "reply" ? "›" : line.level}</span>
        <span>
          {line.plugin !== null && <span class="source">{line.plugin} </span>}
          <Formatted text={line.message} />
        </span>
      </p>
    ),
    [line],
  );
}
