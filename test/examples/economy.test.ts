import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLES } from "../support/folder.js";
import { startServer } from "../support/server.js";

async function open() {
  const server = await startServer({ plugins: [join(EXAMPLES, "economy")] });
  return { server, robin: await server.join("Robin"), sam: await server.join("Sam") };
}

test("players pay each other, online or not", async () => {
  const { robin, sam } = await open();
  expect(await robin.command("pay Sam 30")).toEqual(["You paid Sam 30 coins."]);
  expect(sam.messages).toContain("Robin paid you 30 coins.");
  await sam.quit();
  expect(await robin.command("pay sam 1")).toEqual(["You paid Sam 1 coin."]);
  expect(await robin.command("bal")).toEqual(["You have 69 coins."]);
  expect(await robin.command("balance Sam")).toEqual(["Sam has 131 coins."]);
  expect(await robin.command("baltop")).toEqual(["1. Sam: 131 coins", "2. Robin: 69 coins"]);
});

test("a payment that cannot be made changes nothing", async () => {
  const { robin, sam } = await open();
  expect(await robin.command("pay Sam 101")).toEqual(["You do not have that many coins."]);
  expect(await robin.command("pay Robin 1")).toEqual(["You cannot pay yourself."]);
  for (const line of ["pay Sam -5", "pay Sam 0.5", "pay Nobody 5", "eco give Robin 5"]) {
    await robin.command(line);
  }
  for (const player of [robin, sam])
    expect(await player.command("bal")).toEqual(["You have 100 coins."]);
});

test("an operator gives and takes coins", async () => {
  const { server, robin } = await open();
  expect(await server.console("eco give Robin 50")).toEqual(["Gave 50 coins to Robin."]);
  expect(await server.console("eco take Robin 151")).toEqual([
    "Robin does not have that many coins.",
  ]);
  expect(await server.console("eco take Robin 150")).toEqual(["Took 150 coins from Robin."]);
  expect(await robin.command("balance")).toEqual(["You have 0 coins."]);
});
