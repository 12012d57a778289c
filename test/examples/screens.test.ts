import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLES } from "../support/folder.js";
import { startServer } from "../support/server.js";

test("a match's sidebar, bar and team cover those of the lobby, which come back", async () => {
  const plugins = ["welcome", "economy", "stats", "arena"].map((name) => join(EXAMPLES, name));
  const server = await startServer({ plugins });
  const robin = await server.join("Robin");
  await server.tick(21);
  expect(robin.sounds).toEqual(["entity.player.levelup"]);
  expect(robin.tabText).toEqual({ header: "Pailkit", footer: "1 online, 0 ms" });
  expect(robin.sidebar).toEqual({ title: "Your stats", lines: ["1 join", "1s online"] });
  expect(server.server.placeholders.fill("%stats_joins%", robin.player)).toBe("1");

  await robin.command("arena join");
  for (let tick = 0; tick < 1000 && robin.bossBars.length === 0; tick++) await server.tick();
  expect(robin.sidebar).toEqual({ title: "Floor Rush", lines: ["You are running", "Runners: 1"] });
  expect([robin.bossBars[0].title, robin.player.team?.color]).toEqual(["Get ready", "green"]);

  await robin.command("arena leave");
  await server.tick();
  expect([robin.sidebar!.title, robin.bossBars, robin.player.team]).toEqual([
    "Your stats",
    [],
    null,
  ]);
});
