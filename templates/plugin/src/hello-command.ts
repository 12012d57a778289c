import { Command, CommandSender, Player } from "pailkit";

export class HelloCommand {
  @Command("hello [target]", { description: "Say hello", permission: "myplugin.hello" })
  hello(sender: CommandSender, target?: Player): void {
    if (target) target.sendMessage(`${sender.name} says hello!`);
    else sender.sendMessage(`Hello, ${sender.name}!`);
  }
}
