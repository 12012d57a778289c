import type { BuiltCommand } from "../../api/commands/builder.js";
import { CommandError } from "../../api/commands/errors.js";
import type { CommandSender } from "../../api/command-sender.js";
import type { PluginInfo } from "../../api/plugins.js";
import type { Server } from "../../api/server.js";
import { Color } from "../../api/text.js";
import { Args } from "../../commands/args.js";
import { SetupError } from "../../common/errors.js";
import { didYouMean } from "../../common/nearest.js";
import { builtIn } from "./shared.js";

const STATE_COLORS = { enabled: Color.GREEN, disabled: Color.GRAY, failed: Color.RED };

const ACTIONS = {
  load: { done: "Loaded", description: "Load a plugin that was added to the plugins folder" },
  unload: { done: "Unloaded", description: "Disable a plugin and forget it" },
  enable: { done: "Enabled", description: "Enable a plugin" },
  disable: { done: "Disabled", description: "Disable a plugin and those that need it" },
  reload: { done: "Reloaded", description: "Restart a plugin and its dependents from their files" },
};

type Action = keyof typeof ACTIONS;

/** `plugins`, `plugin` and `reload`. */
export function pluginCommands(server: Server): BuiltCommand[] {
  const pluginName = (action: Action | "info") =>
    Args.string().suggests(() =>
      server.plugins.list
        .filter(({ enabled }) =>
          action === "load" || action === "enable" ? !enabled : action !== "disable" || enabled,
        )
        .map(({ name }) => name),
    );

  let plugin = builtIn("plugin", "Load, unload, enable, disable or reload one plugin").subcommand(
    "info",
    (info) =>
      info
        .describe("Show a plugin's version, dependencies and state")
        .argument("name", pluginName("info"))
        .executes(({ sender, args }) => describe(sender, server.plugins.list, args.name)),
  );
  for (const action of Object.keys(ACTIONS) as Action[]) {
    const { done, description } = ACTIONS[action];
    plugin = plugin.subcommand(action, (builder) =>
      builder
        .describe(description)
        .argument("name", pluginName(action))
        .executes(({ sender, args }) =>
          perform(sender, done, () => server.plugins[action](args.name)),
        ),
    );
  }

  return [
    plugin,
    builtIn("plugins", "List the plugins", ["pl"]).executes(({ sender }) =>
      list(sender, server.plugins.list),
    ),
    builtIn("reload", "Reload every plugin, and load new ones")
      .executes(({ sender }) => perform(sender, "Reloaded", () => server.plugins.reloadAll()))
      .argument("name", pluginName("reload"))
      .executes(({ sender, args }) =>
        perform(sender, "Reloaded", () => server.plugins.reload(args.name)),
      ),
  ];
}

async function perform(
  sender: CommandSender,
  done: string,
  action: () => Promise<string[]>,
): Promise<void> {
  const started = performance.now();
  try {
    const names = (await action()).join(", ") || "no plugins";
    sender.sendMessage(
      `${Color.GREEN}${done} ${names} in ${Math.round(performance.now() - started)} ms.`,
    );
  } catch (error) {
    throw error instanceof SetupError ? new CommandError(error.message) : error;
  }
}

function list(sender: CommandSender, plugins: readonly PluginInfo[]): void {
  const names = plugins.map(({ name, version, state }) => {
    const parts = [name, version, state === "enabled" ? null : `(${state})`];
    return STATE_COLORS[state] + parts.filter(Boolean).join(" ") + Color.RESET;
  });
  sender.sendMessage(`Plugins (${plugins.length}): ${names.join(", ") || "none"}`);
}

function describe(sender: CommandSender, plugins: readonly PluginInfo[], name: string): void {
  const plugin = plugins.find((other) => other.name.toLowerCase() === name.toLowerCase());
  if (!plugin) {
    const names = plugins.map((other) => other.name);
    throw new CommandError(`No plugin called "${name}" is loaded.${didYouMean(name, names)}`);
  }
  const { manifest, state } = plugin;
  sender.sendMessage(`${STATE_COLORS[state]}${plugin.name} ${plugin.version ?? "?"}: ${state}`);
  const facts = {
    Problem: plugin.problem,
    About: manifest?.description,
    Authors: manifest?.authors.join(", "),
    Website: manifest?.website,
    Needs: manifest?.depend.join(", "),
    "Can use": manifest?.softdepend.join(", "),
    Folder: plugin.directory,
  };
  for (const [label, text] of Object.entries(facts))
    if (text) sender.sendMessage(`${label}: ${text}`);
}
