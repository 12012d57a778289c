import type { CommandSender } from "../api/command-sender.js";
import { Player } from "../api/player.js";

// After `/hide Sam`, a plugin's `/show Sam` must still find Sam. That tells the sender no secret.

const hiddenBy = new WeakMap<CommandSender, WeakSet<Player>>();

/** Call it when a plugin's command has run, to note whom it hid from its own sender. */
export function noteOwnHides(sender: CommandSender, args: Record<string, unknown>): void {
  for (const name in args) {
    const value = args[name];
    if (typeof value !== "object" || !(sender instanceof Player)) continue;
    for (const named of Array.isArray(value) ? value : [value]) {
      if (!(named instanceof Player)) continue;
      if (sender.canSee(named)) hiddenBy.get(sender)?.delete(named);
      else hiddenBy.set(sender, (hiddenBy.get(sender) ?? new WeakSet()).add(named));
    }
  }
}

/** Whether the sender hid a player with a command of their own, and that player has not vanished. */
export function isOwnHide(sender: CommandSender, player: Player): boolean {
  return player.visibleByDefault && (hiddenBy.get(sender)?.has(player) ?? false);
}
