import { CommandSender } from "../api/command-sender.js";
import type { Server } from "../api/server.js";
import { Color, type Text } from "../api/text.js";

/** Who hears of other senders' administrative actions. */
export const ADMIN_BROADCAST = "pailkit.broadcast.admin";

/**
 * Runs commands with another sender's name and permissions, and keeps the replies from them. It is
 * not a `Player`, so it cannot run a command that is for players only.
 */
export class SilentSender extends CommandSender {
  /** The replies so far. */
  readonly messages: Text[] = [];

  constructor(private readonly sender: CommandSender) {
    super();
  }

  get name(): string {
    return this.sender.name;
  }

  sendMessage(text: Text): void {
    this.messages.push(text);
  }

  hasPermission(node: string): boolean {
    return this.sender.hasPermission(node);
  }
}

/**
 * Tells a sender what they did, and echoes it as `[Name: text]` to the console and the players who
 * hold `pailkit.broadcast.admin`.
 */
export function announceAction(server: Server, sender: CommandSender, text: Text): void {
  sender.sendMessage(text);
  const style = Color.GRAY + Color.ITALIC;
  const echo = [`${style}[${sender.name}: `, text, `${style}]`];
  if (sender !== server.console) server.console.sendMessage(echo);
  for (const player of server.players) {
    if (player !== sender && player.hasPermission(ADMIN_BROADCAST)) player.sendMessage(echo);
  }
}
