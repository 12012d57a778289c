import type { CommandSender } from "../api/command-sender.js";
import { GameEvent } from "../api/events/event.js";
import type { Text } from "../api/text.js";

/** A sender used a label that no command has. */
export class UnknownCommandEvent extends GameEvent {
  constructor(
    readonly sender: CommandSender,
    /** The label, in lower case. */
    readonly label: string,
    /** The whole line, without its slash. */
    readonly line: string,
    /** What the sender will be told. Set it to null to answer the line yourself. */
    public message: Text | null,
  ) {
    super();
  }
}
