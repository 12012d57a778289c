import type { BuiltCommand } from "../../api/commands/builder.js";
import type { CommandSender } from "../../api/command-sender.js";
import type { Server } from "../../api/server.js";
import { visiblePlayers } from "../../commands/arguments/players.js";
import type { Monitor } from "../../monitoring/monitor.js";
import { statusReport, timingsReport } from "../../monitoring/reports.js";
import { builtIn } from "./shared.js";

/** `status` and `timings`. */
export function statusCommands(server: Server, monitor: Monitor): BuiltCommand[] {
  const { usage } = monitor;
  const tell = (sender: CommandSender, lines: string[]): void => {
    for (const line of lines) sender.sendMessage(line);
  };
  return [
    builtIn("status", "Shows the server's load, and what takes the most time", ["tps"]).executes(
      ({ sender }) => {
        const hidden = server.players.length - visiblePlayers({ sender, server }).length;
        tell(sender, statusReport(server, monitor, hidden));
      },
    ),

    builtIn("timings", "Names the slowest handlers, commands and tasks")
      .executes(({ sender }) => tell(sender, timingsReport(monitor)))
      .subcommand("report", (report) =>
        report.executes(({ sender }) => tell(sender, timingsReport(monitor))),
      )
      .subcommand("on", (on) =>
        on.describe("Times every handler call, starting afresh").executes(({ sender }) => {
          usage.detailed = true;
          monitor.resetTimings();
          sender.sendMessage("Every handler call is now timed. Run timings to see the slowest.");
        }),
      )
      .subcommand("off", (off) =>
        off.describe("Goes back to timing a sample of handler calls").executes(({ sender }) => {
          usage.detailed = false;
          sender.sendMessage("Only a sample of handler calls is timed now.");
        }),
      )
      .subcommand("reset", (reset) =>
        reset.describe("Starts the timings afresh").executes(({ sender }) => {
          monitor.resetTimings();
          sender.sendMessage("The timings start afresh.");
        }),
      ),
  ];
}
