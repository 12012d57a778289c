import { Command, CommandSender, Forms, Menus, ServerPlugin } from "pailkit";
import { expect, test } from "vitest";
import { startServer } from "../support/server.js";

test("a plugin may use the names of the convenience members for its own", async () => {
  class Own extends ServerPlugin {
    forms = this.container.resolve(Forms);

    override onEnable() {
      this.menus = this.container.resolve(Menus);
    }

    @Command("mine")
    commands(sender: CommandSender) {
      sender.sendMessage("a method");
    }
  }
  const server = await startServer();
  const plugin = await server.addPlugin({ name: "Own" }, Own);
  expect(plugin.forms).toBe(plugin.container.resolve(Forms));
  expect(plugin.menus).toBe(plugin.container.resolve(Menus));
  expect(await server.console("mine")).toEqual(["a method"]);
});

test("only the server can build a plugin", () => {
  class Own extends ServerPlugin {}
  expect(() => new Own()).toThrow(/Only the server can build Own/);
});
