import type { BuiltCommand } from "../../api/commands/builder.js";
import type { CommandMap } from "../../api/commands/command-map.js";
import { CommandError, quoted } from "../../api/commands/errors.js";
import type { PluginCommand } from "../../api/commands/plugin-command.js";
import type { CommandSender } from "../../api/command-sender.js";
import { Color, type Text } from "../../api/text.js";
import { Args } from "../../commands/args.js";
import { didYouMean } from "../../common/nearest.js";
import { builtIn, pageNumber, sendPage } from "./shared.js";

/** `help [page]`, `help <command>` and `help <plugin> [page]`. They show what the sender may run. */
export function helpCommand(commands: CommandMap): BuiltCommand {
  const labelOf = (command: PluginCommand): string => commands.labelsOf(command)[0]!;
  const labelsFor = (sender: CommandSender): string[] => commands.list(sender).map(labelOf);
  const summary = (command: PluginCommand): Text => ({
    text: describe(`/${labelOf(command)}`, command.description),
    click: { action: "suggest_command", value: `/${labelOf(command)} ` },
  });

  const detail = (sender: CommandSender, command: PluginCommand): void => {
    const [label, ...others] = commands.labelsOf(command);
    sender.sendMessage(`${Color.YELLOW}/${label}, from ${command.owner}`);
    if (command.description) sender.sendMessage(command.description);
    for (const { usage, description } of command.usageFor(sender, label)) {
      sender.sendMessage(describe(usage, description === command.description ? "" : description));
    }
    const aliases = others.filter((alias) => command.aliases.includes(alias));
    if (aliases.length > 0) sender.sendMessage(`${Color.GRAY}Aliases: ${aliases.join(", ")}`);
  };

  return builtIn("help", "Lists the commands, or explains one", ["?"])
    .overload((help) =>
      help.argument("page", pageNumber).executes(({ sender, args, label }) => {
        const lines = commands.list(sender).map(summary);
        sendPage(sender, { title: "Commands", again: label, lines }, args.page);
      }),
    )
    .argument(
      "topic",
      Args.word().suggests(({ sender }) => labelsFor(sender)),
    )
    .argument("page", pageNumber)
    .executes(({ sender, args: { topic, page }, label }) => {
      const command = commands.find(topic);
      if (command?.testPermissionSilent(sender)) return detail(sender, command);

      const owned = commands
        .list(sender)
        .filter((c) => c.owner?.toLowerCase() === topic.toLowerCase());
      if (owned.length === 0) {
        const hint = didYouMean(topic, labelsFor(sender));
        throw new CommandError(`There is no help for ${quoted(topic)}.${hint}`);
      }
      const title = `Commands of ${owned[0]!.owner}`;
      sendPage(sender, { title, again: `${label} ${topic}`, lines: owned.map(summary) }, page);
    });
}

function describe(usage: string, description: string | null): string {
  return `${Color.GOLD}${usage}${description ? `: ${Color.WHITE}${description}` : ""}`;
}
