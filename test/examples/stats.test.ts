import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLES } from "../support/folder.js";
import { startServer } from "../support/server.js";

test("joins and time online add up over visits and reloads, and are ranked", async () => {
  const server = await startServer({ plugins: [join(EXAMPLES, "stats")] });
  const sam = await server.join("Sam");
  let robin = await server.join("Robin");
  await server.tick(40);
  await robin.quit();
  await server.tick(1200);
  expect(await sam.command("stats Robin")).toEqual(["Robin: 1 join, 2s online"]);

  robin = await server.join("Robin");
  await server.tick(20);
  await server.server.plugins.reload("Stats");
  await server.tick(20);
  expect(await robin.command("stats")).toEqual(["Robin: 2 joins, 4s online"]);
  expect(await sam.command("stats")).toEqual(["Sam: 1 join, 1m 4s online"]);
  expect(await sam.command("leaderboard")).toEqual([
    "Most time online",
    "1. Sam: 1m 4s",
    "2. Robin: 4s",
  ]);
  expect(await sam.command("leaderboard joins")).toEqual([
    "Most joins",
    "1. Robin: 2 joins",
    "2. Sam: 1 join",
  ]);
});
