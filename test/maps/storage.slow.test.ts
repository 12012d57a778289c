import { deflateSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { onEachBackend } from "../storage/backends.js";
import { writeFiles } from "../support/folder.js";
import { chunk, region, section, toNbt } from "../support/maps.js";

const stone = deflateSync(toNbt(chunk([section(4, ["stone"])])));
/** More chunks than go into one transaction. */
const FILES = {
  "big/region/r.0.0.mca": region(
    Object.fromEntries(Array.from({ length: 600 }, (_, slot) => [slot, [2, stone]])),
  ),
};

onEachBackend((newSite) => {
  test("a large import that is cut off leaves nothing, and a whole one is whole after a restart", async () => {
    const site = await newSite();
    writeFiles(site.directory, FILES);
    const first = await site.start();
    const store = first.game.database.worlds;
    const draft = store.draft.bind(store);
    await first.server.worlds.create("whole", { map: "big" });
    vi.spyOn(store, "draft").mockImplementation(async (...args) => {
      await draft(...args);
      throw new Error("The power went off.");
    });
    await expect(first.server.worlds.create("half", { map: "big" })).rejects.toThrow("power");
    expect(await store.loadChunks("~half")).toHaveLength(512);
    await first.stop();

    const { server, game } = await site.start();
    expect(server.worlds.list.map(String)).toEqual(["world", "whole"]);
    const counts = ["whole", "half", "~half"].map(
      async (name) => (await game.database.worlds.loadChunks(name)).length,
    );
    expect(await Promise.all(counts)).toEqual([600, 0, 0]);
    expect(server.worlds.get("whole")!.getBlock({ x: 23 * 16, y: 70, z: 18 * 16 }).type).toBe(
      "stone",
    );
  });
});
