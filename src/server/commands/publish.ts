import type { Channels } from "../../api/channels.js";
import { Args, CommandError, type BuiltCommand } from "../../commands/index.js";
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
