import type { Scope } from "../../common/scope.js";
import type { CommandSender } from "../command-sender.js";
import { Player } from "../player.js";
import { checkRestrictions } from "./options.js";

/** Who may use a command, or one step of it. Those who may not do not see it either. */
export interface Requirement {
  /** A permission node, or several joined by `;` of which any will do. */
  readonly permission?: string;
  /** Shown to a sender who is refused. `<permission>` stands for the node. */
  readonly permissionMessage?: string;
  /** Must return true, at once. It may be asked several times for one line. */
  readonly condition?: (sender: CommandSender) => boolean;
}

/** One test of a sender, and what those who fail it are told. */
export interface Guard {
  readonly allows: (sender: CommandSender, scope: Scope | null) => boolean;
  readonly message: string;
  readonly permission: string | null;
}

export const PLAYERS_ONLY: Guard = {
  allows: (sender) => sender instanceof Player,
  message: "Only a player can use this command.",
  permission: null,
};

export function guardsOf(requirement: Requirement): Guard[] {
  checkRestrictions(requirement);
  const { permission, permissionMessage, condition } = requirement;
  const guards: Guard[] = [];
  if (permission) {
    const nodes = permission.split(";").flatMap((node) => node.trim() || []);
    const message = permissionMessage ?? "You do not have permission to use this command.";
    guards.push({
      allows: (sender) => nodes.some((node) => sender.hasPermission(node)),
      message: message.replaceAll("<permission>", () => permission),
      permission,
    });
  }
  if (condition) {
    guards.push({
      // A promise is truthy, and must not open a command to all.
      allows: (sender, scope) =>
        scope?.guard("a command's condition", () => condition(sender)) === true,
      message: (permission ? null : permissionMessage) ?? "You cannot use this command now.",
      permission: null,
    });
  }
  return guards;
}

/** The first guard that refuses the sender. */
export function refusal(
  guards: readonly Guard[],
  sender: CommandSender,
  scope: Scope | null,
): Guard | null {
  for (const guard of guards) if (!guard.allows(sender, scope)) return guard;
  return null;
}
