import type { BuiltCommand } from "../../api/commands/builder.js";
import { CommandError } from "../../api/commands/errors.js";
import { stackOf } from "../../api/inventory/inventory.js";
import type { PlayerInventory } from "../../api/inventory/player-inventory.js";
import { Args } from "../../commands/args.js";
import { announceAction } from "../../commands/senders.js";
import { ItemStack } from "../../minecraft/items/item-stack.js";
import type { ItemType } from "../../minecraft/items/item-types.js";
import { builtIn, named, orSender } from "./shared.js";

const MOST_GIVEN = 6400;

/** `give` and `clear`. */
export function itemCommands(): BuiltCommand[] {
  return [
    builtIn("give", "Gives players an item")
      .argument("players", Args.players())
      .argument("item", Args.itemStack())
      .optional("amount", Args.int({ min: 1, max: MOST_GIVEN }), 1)
      .executes(({ sender, server, args: { players, item, amount } }) => {
        const stack = item.withAmount(amount);
        for (const { inventory } of players) inventory.give(stack);
        announceAction(
          server,
          sender,
          `Gave ${amount} x ${stack.displayName} to ${named(players)}.`,
        );
      }),

    builtIn("clear", "Takes items from players")
      .optional("players", Args.players())
      .optional("item", Args.item())
      .optional("amount", Args.int({ min: 1 }))
      .executes(({ sender, server, args }) => {
        const players = orSender(args.players, sender, "/clear <players> [item] [amount]");
        let taken = 0;
        for (const { inventory } of players) taken += take(inventory, args.item, args.amount);
        if (taken === 0) throw new CommandError(`Found nothing to take from ${named(players)}.`);
        const items = taken === 1 ? "1 item" : `${taken} items`;
        announceAction(server, sender, `Took ${items} from ${named(players)}.`);
      }),
  ];
}

/** Takes from the slots and then the cursor, and returns how many items that was. */
function take(inventory: PlayerInventory, type: ItemType | undefined, limit = Infinity): number {
  let taken = 0;
  const rest = (stack: ItemStack | null): ItemStack | null => {
    if (!stack || (type && stack.type !== type)) return stack;
    const amount = Math.min(stack.amount, limit - taken);
    taken += amount;
    return stackOf(stack, stack.amount - amount);
  };
  inventory.setContents(inventory.getContents().map(rest));
  inventory.cursor = rest(inventory.cursor);
  return taken;
}
