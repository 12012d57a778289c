import {
  command,
  CommandSender,
  stripColors,
  type ArgumentType,
  type BuiltCommand,
  type Text,
} from "pailkit";
import { startServer } from "../support/server.js";

/** A sender of a plugin's own, with exactly the permissions given. */
export class Visitor extends CommandSender {
  readonly name = "Visitor";
  readonly messages: string[] = [];

  constructor(private readonly permissions: string[] = []) {
    super();
  }

  sendMessage(text: Text) {
    this.messages.push(stripColors(String(text)));
  }

  hasPermission(node: string) {
    return this.permissions.includes(node);
  }
}

/** A server with an empty plugin called Test and the ordinary player Robin. */
export async function setUp(...commands: (BuiltCommand | object)[]) {
  const server = await startServer();
  const plugin = await server.addPlugin();
  plugin.registerCommands(...commands);
  const robin = await server.join("Robin");
  robin.clear();
  const run = (line: string, sender: CommandSender = robin.player) =>
    server.server.dispatchCommand(sender, line);
  return { server, plugin, robin, run };
}

/** `/t <value>` with one argument type. */
export async function withType<T>(type: ArgumentType<T>) {
  const values: T[] = [];
  const context = await setUp(
    command("t")
      .argument("value", type)
      .executes(({ args }) => values.push(args.value)),
  );
  return {
    ...context,
    /** The value that the text gives. Rejects with the message if it is refused. */
    async parse(text: string, sender?: CommandSender) {
      const result = await context.run(`t ${text}`, sender);
      if (!result.ok) throw new Error("message" in result ? result.message : result.status);
      return values.pop() as T;
    },
    complete: (text: string) => context.robin.complete(`t ${text}`),
  };
}

/** An executor that tells the sender a name and the arguments. */
export const reply =
  (name: string) =>
  ({ sender, args }: { sender: CommandSender; args: object }) =>
    sender.sendMessage([name, ...Object.values(args)].join(" "));
