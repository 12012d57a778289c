import { describe, expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { lacks, PostgresService, RedisService } from "../support/services.js";
import { adminLinkOf, eventually, play, say, startStage } from "./stage.js";

describe.skipIf(lacks("PostgreSQL", "Redis"))("in a network", () => {
  const postgres = new PostgresService().use();
  const redis = new RedisService().use();

  describeInBrowser("the pages of a network", (open) => {
    it("lists the servers, and follows transfers, also to one that started after the page", async () => {
      const storage = { url: await postgres.createDatabase() };
      const start = (name: string) => startStage({ storage, cluster: { redis: redis.url, name } });
      const lobby = await start("lobby");
      const game = await play(await open(lobby.http), "Robin");
      const arena = await start("arena");
      const admin = await open(`${(await adminLinkOf(lobby)).link}`);
      await admin.getByRole("link", { name: "Network" }).click();
      const servers = () => admin.getByRole("listitem").allTextContents();
      await eventually(servers).toEqual([
        `arena ${arena.url}0 players`,
        `lobby This server${lobby.url}1 player`,
      ]);

      await say(game, "/server arena");
      await eventually(servers).toEqual([
        `arena ${arena.url}1 player`,
        `lobby This server${lobby.url}0 players`,
      ]);
      expect(game.problems.splice(0).join()).toContain(arena.url);

      await game.getByRole("toolbar").waitFor();
      await say(game, "/server lobby");
      await eventually(servers).toEqual([
        `arena ${arena.url}0 players`,
        `lobby This server${lobby.url}1 player`,
      ]);
      await say(game, "Home again");
      await lobby.waitFor(/Home again/);
    });
  });
});
