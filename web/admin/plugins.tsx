import type { PluginRow } from "../../src/gateways/web/admin/protocol";
import { Formatted } from "../shared/formatted";
import { useConfirm, type Question } from "./confirm";
import { count } from "./format";
import type { ViewProps } from "./shell";

const STATES = {
  enabled: { label: "Enabled", tone: "good", verbs: ["Reload", "Disable", "Unload"] },
  disabled: { label: "Disabled", tone: "", verbs: ["Enable", "Unload"] },
  failed: { label: "Failed", tone: "bad", verbs: ["Reload", "Unload"] },
} as const satisfies Record<PluginRow["state"], object>;

/** A folder's name may hold spaces or quotes. */
const argument = (name: string) => (/^[\w.-]+$/.test(name) ? name : JSON.stringify(name));

const LOAD: Question = {
  title: "Load a plugin",
  explanation: "Put its folder among the server's plugins first.",
  verb: "Load",
  field: { label: "Name of the plugin or its folder", required: true },
  harmless: true,
  command: (name) => `plugin load ${argument(name)}`,
};

export function Plugins({ live, tables: { plugins } }: ViewProps) {
  const { ask, dialog } = useConfirm((line) => live.run(line));

  function act(verb: string, name: string) {
    const command = () => `plugin ${verb.toLowerCase()} ${argument(name)}`;
    if (verb === "Reload" || verb === "Enable") return void live.run(command());
    ask({
      verb,
      command,
      title: `${verb} ${name}?`,
      explanation: "The plugins that need it stop too. Players stay connected.",
    });
  }

  return (
    <section class="card">
      <header class="toolbar">
        <h2>{count(plugins.length, "plugin")}</h2>
        <button class="button small" onClick={() => ask(LOAD)}>
          Load…
        </button>
        <button class="button small" onClick={() => void live.run("reload")}>
          Reload all
        </button>
      </header>
      <ul class="rows" aria-label="Plugins">
        {plugins.map(({ name, version, description, state, problem }) => (
          <li key={name}>
            <div class="row-text">
              <h3>
                {name} <span class="muted">{version}</span>{" "}
                <span class={`badge ${STATES[state].tone}`}>{STATES[state].label}</span>
              </h3>
              {description && <p class="muted">{description}</p>}
            </div>
            <div class="row-actions">
              {STATES[state].verbs.map((verb) => (
                <button
                  class="button small"
                  aria-label={`${verb} ${name}`}
                  onClick={() => act(verb, name)}
                >
                  {verb}
                </button>
              ))}
            </div>
            {problem && (
              <pre class="problem">
                <Formatted text={problem} />
              </pre>
            )}
          </li>
        ))}
      </ul>
      {plugins.length === 0 && (
        <p class="empty">
          No plugin is installed. <code>pailkit new</code> starts one.
        </p>
      )}
      {dialog}
    </section>
  );
}
