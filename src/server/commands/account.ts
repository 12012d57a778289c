import type { AccountDirectory } from "../../api/accounts.js";
import type { BuiltCommand } from "../../api/commands/builder.js";
import { CommandError } from "../../api/commands/errors.js";
import type { CommandSender } from "../../api/command-sender.js";
import type { Server } from "../../api/server.js";
import { Args } from "../../commands/args.js";
import { announceAction } from "../../commands/senders.js";
import { isBedrockName } from "../../common/names.js";
import { builtIn } from "./shared.js";

export interface AccountServices {
  readonly server: Server;
  readonly accounts: AccountDirectory;
  /** Shows a line to the sender alone. It must not reach the log. */
  tellSecret(sender: CommandSender, line: string): void;
}

/** `account create` and `account reset`, which hand the sender a token to pass on. */
export function accountCommand({ server, accounts, tellSecret }: AccountServices): BuiltCommand {
  const tellToken = (sender: CommandSender, name: string, token: string): void =>
    tellSecret(sender, `Pass this token on to ${name}. It is shown only once: ${token}`);

  return builtIn("account", "Makes an account, or gives one a new token")
    .subcommand("create", (create) =>
      create.argument("name", Args.word()).executes(async ({ sender, args: { name } }) => {
        const made = await accounts.create(name).catch((error: unknown) => {
          throw error instanceof RangeError ? new CommandError(error.message) : error;
        });
        if (!made) {
          throw new CommandError(
            `${name} already has an account. /account reset gives it a new token.`,
          );
        }
        announceAction(server, sender, `Created the account ${made.account.name}.`);
        tellToken(sender, made.account.name, made.token);
      }),
    )
    .subcommand("reset", (reset) =>
      reset
        .argument("player", Args.offlinePlayer())
        .executes(async ({ sender, args: { player } }) => {
          if (isBedrockName(player.name)) {
            throw new CommandError(`${player.name} logs in only through Geyser, and has no token.`);
          }
          const token = await accounts.reset(player.id);
          announceAction(server, sender, `Reset the token of ${player.name}.`);
          tellToken(sender, player.name, token);
          // Whoever is playing may have stolen the old token. The sender must stay to read the new one.
          if (server.getPlayer(player.id) !== sender) {
            await server.network.kick(player.id, "This account's token was reset.");
          }
        }),
    );
}
