import type { Text } from "./text.js";

/** @internal A player descends from the entities' class, and names here the sender's that it is too. */
export const SENDER_CLASS = Symbol("sender class");

/** Whoever runs a command: a player, the console, or a plugin's own subclass. */
export abstract class CommandSender {
  /** The name shown in logs and messages. */
  abstract readonly name: string;

  /** Shows a line of chat. */
  abstract sendMessage(text: Text): void;

  /** Whether the sender holds a permission node. Case does not matter. */
  abstract hasPermission(node: string): boolean;

  /** @internal */
  static [Symbol.hasInstance](value: unknown): boolean {
    const stated = (value as { [SENDER_CLASS]?: typeof CommandSender } | null)?.[SENDER_CLASS];
    return (
      this === stated ||
      Function.prototype[Symbol.hasInstance].call(this, stated?.prototype ?? value)
    );
  }
}

/** The server's console, or the admin page's. It holds every permission. */
export abstract class ConsoleCommandSender extends CommandSender {
  /** Always true. */
  hasPermission(_node: string): boolean {
    return true;
  }
}
