import { CommandSender } from "../api/command-sender.js";
import { Player } from "../api/player.js";
import type { Server } from "../api/server.js";
import { Color, type Text } from "../api/text.js";
import type { Entity } from "../api/world/entity.js";

/** Who hears of other senders' administrative actions. */
export const ADMIN_BROADCAST = "pailkit.broadcast.admin";

/**
 * Runs commands with another sender's name and permissions, and keeps the replies from them. It is
 * not a `Player`, so it cannot run a command that is for players only.
 */
export class SilentSender extends CommandSender {
  /** The replies so far. */
  readonly messages: Text[] = [];

  /** @internal */
  readonly sender: CommandSender;

  constructor(sender: CommandSender) {
    super();
    this.sender = sender;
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

/** The player who a sender is, or whom it stands in for. */
export function playerBehind(sender: CommandSender): Player | null {
  if (sender instanceof SilentSender) return playerBehind(sender.sender);
  return sender instanceof Player ? sender : null;
}

/** Whether a sender may know that an entity is there. Nothing is hidden from a console. */
export function isKnownTo(sender: CommandSender, entity: Entity): boolean {
  return playerBehind(sender)?.canSee(entity) ?? true;
}

/**
 * Tells a sender what they did, and echoes it as `[Name: text]` to the console and the players who
 * hold `pailkit.broadcast.admin`, unless the sender is hidden from them.
 */
export function announceAction(server: Server, sender: CommandSender, text: Text): void {
  sender.sendMessage(text);
  const style = Color.GRAY + Color.ITALIC;
  const echo = [`${style}[${sender.name}: `, text, `${style}]`];
  if (sender !== server.console) server.console.sendMessage(echo);
  const actor = playerBehind(sender);
  for (const player of server.players) {
    const hears = player !== sender && player.hasPermission(ADMIN_BROADCAST);
    if (hears && (!actor || player.canSee(actor))) player.sendMessage(echo);
  }
}
