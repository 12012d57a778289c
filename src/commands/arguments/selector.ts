import { Player } from "../../api/player.js";
import type { ArgumentContext } from "../argument-type.js";
import { CommandError } from "../errors.js";

export function selectPlayers(text: string, { sender }: ArgumentContext): Player[] {
  if (text === "@s" && sender instanceof Player) return [sender];
  throw new CommandError("No player matches.");
}

export function suggestSelectors(_c: ArgumentContext, _p: string, _kind: "players"): string[] {
  return [];
}
