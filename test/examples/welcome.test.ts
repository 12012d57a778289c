import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLES } from "../support/folder.js";
import { startServer } from "../support/server.js";

const plugins = [join(EXAMPLES, "welcome")];

test("greets a new player, and a returning one in their language", async () => {
  const server = await startServer({ plugins });
  const robin = await server.join("Robin");
  expect(robin.messages).toEqual(["Welcome, Robin!", "Robin joined the game"]);
  expect(robin.titles).toEqual(["Welcome"]);
  await server.tick(39);
  expect(robin.messages).toHaveLength(2);
  await server.tick();
  expect(robin.messages.at(-1)).toBe("Type /help to see what you can do.");
  await robin.quit();
  expect((await server.join("Robin", { locale: "de-AT" })).messages[0]).toBe(
    "Willkommen zurück, Robin!",
  );
});

test("/hello waves, and shows its usage with the label that was typed", async () => {
  const server = await startServer({ plugins });
  const robin = await server.join("Robin");
  await server.join("Sam");
  expect(await robin.command("hello")).toEqual(["Hello, Robin!"]);
  expect(await robin.command("hello sa")).toEqual(["Robin waves at Sam."]);
  expect(await robin.command("wave a b")).toEqual([expect.stringContaining("/wave [player]")]);
});
