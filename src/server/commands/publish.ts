import type { Channels } from "../../api/channels.js";
import type { BuiltCommand } from "../../api/commands/builder.js";
import { CommandError } from "../../api/commands/errors.js";
import { Args } from "../../commands/args.js";
import { messageOf } from "../../common/errors.js";
import { builtIn } from "./shared.js";

export function publishCommand(channels: Channels): BuiltCommand {
  return builtIn("publish", "Publishes a JSON value on a channel")
    .argument("channel", Args.word())
    .argument("json", Args.json())
    .executes(async ({ sender, args: { channel, json } }) => {
      await channels.publish(channel, json).catch((error: unknown) => {
        throw error instanceof TypeError ? new CommandError(messageOf(error)) : error;
      });
      sender.sendMessage(`Published on ${channel}.`);
    });
}
