import type { CommandsView, Completions } from "../../../api/commands/completions.js";
import type { CommandsServerMessage } from "../../../protocol/commands.js";
import type { WebOutput } from "../output.js";

/** A web client asks for every completion, so it is sent no tree. */
export class WebCommandsView implements CommandsView {
  constructor(private readonly output: WebOutput) {}

  showCompletions(id: number | string, completions: Completions): void {
    const message: CommandsServerMessage = { type: "completions", id, ...completions };
    this.output.send(message);
  }
}
