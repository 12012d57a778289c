import fc from "fast-check";
import { Storage, type KeyValueStore } from "pailkit";
import { expect, test } from "vitest";
import { onEachBackend, type Site } from "./backends.js";

async function open(site: Site) {
  const server = await site.start();
  const plugin = await server.addPlugin({ name: "Notes" });
  return { server, plugin, storage: plugin.storage };
}

onEachBackend((newSite) => {
  test("values are kept over a restart, apart for each plugin", async () => {
    const site = await newSite();
    const { server, plugin, storage } = await open(site);
    expect(plugin.container.resolve(Storage as never)).toBe(storage);
    await storage.set("motd", { lines: ["hi"], n: 0 });
    await storage.set("gone", 1);
    await storage.delete("gone");
    await (await server.addPlugin({ name: "Other" })).storage.set("motd", "theirs");
    void storage.set("unawaited", false);
    await server.stop();

    const again = (await open(site)).storage;
    expect(await again.keys()).toEqual(["motd", "unawaited"]);
    expect(await again.get("motd")).toEqual({ lines: ["hi"], n: 0 });
    expect([await again.get("gone"), await again.get("gone", 7)]).toEqual([null, 7]);
    expect(await again.get("unawaited", true)).toBe(false);
  });

  test("a key is plain text", async () => {
    const { storage } = await open(await newSite());
    const keys = [
      "",
      "__proto__",
      "a.b",
      "a%",
      "a_",
      "A",
      "a",
      "a\0b",
      "a\\",
      "\ud800",
      "🪣",
      "'; --?",
    ];
    for (const key of keys) await storage.set(key, { [key]: key });
    for (const key of keys) expect(Object.entries((await storage.get(key))!)).toEqual([[key, key]]);
    expect(await storage.keys()).toEqual(keys.toSorted());
    expect(await storage.keys("a%")).toEqual(["a%"]);
    await expect(storage.set("k".repeat(2001), 1)).rejects.toThrow(/longer than 2000 bytes/);
    await expect(storage.get(5 as never)).rejects.toThrow("A key must be a string, not number.");
  });

  test("it behaves as a map, however many writes are still unsaved", async () => {
    const { storage } = await open(await newSite());
    const model = new Map<string, string>();
    const key = fc.string({ unit: fc.constantFrom("a", "b", "\\", "é"), maxLength: 2 });
    const step = fc.tuple(fc.constantFrom("set", "set", "delete", "get", "keys"), key, fc.json());
    for (const [action, key, json] of fc.sample(step, { seed: 5, numRuns: 400 })) {
      if (action === "set") {
        void storage.set(key, JSON.parse(json));
        model.set(key, JSON.stringify(JSON.parse(json)));
      } else if (action === "delete") {
        void storage.delete(key);
        model.delete(key);
      } else if (action === "get") {
        expect(JSON.stringify(await storage.get(key))).toBe(model.get(key) ?? "null");
      } else {
        const expected = [...model.keys()].filter((each) => each.startsWith(key)).sort();
        expect(await storage.keys(key)).toEqual(expected);
      }
    }
  });

  test.each([
    [{ when: new Date(0) }, 'storage["k"].when is a Date'],
    [{ list: [1, NaN] }, 'storage["k"].list[1] is NaN'],
    [new Map(), 'storage["k"] is a Map'],
    [undefined, 'storage["k"] is undefined'],
  ])("a value that JSON would change is refused: %#", async (value, message) => {
    const { storage } = await open(await newSite());
    await storage.set("k", "kept");
    await expect(storage.set("k", value)).rejects.toThrow(message);
    expect(await storage.get("k")).toBe("kept");
  });

  test("a transaction sees its own writes, and writes nothing if it throws", async () => {
    const { storage } = await open(await newSite());
    await storage.set("a", 1);
    let leaked!: KeyValueStore;
    const failed = storage.transaction(async (tx) => {
      leaked = tx;
      await tx.delete("a");
      await tx.set("b", 2);
      throw new Error(`saw ${await tx.keys()} ${await tx.get("a")} ${await storage.keys()}`);
    });
    await expect(failed).rejects.toThrow("saw b null a");
    expect(await storage.keys()).toEqual(["a"]);
    expect(() => leaked.set("c", 3)).toThrow("This transaction is over");
  });

  test("concurrent transactions lose no update", async () => {
    const { storage } = await open(await newSite());
    const add = () =>
      storage.transaction(async (tx) => {
        const n = (await tx.get("n", 0)) + 1;
        await tx.set("n", n);
        return n;
      });
    const results = await Promise.all(Array.from({ length: 50 }, add));
    expect(new Set(results).size).toBe(50);
    expect(await storage.get("n")).toBe(50);
  });

  test("a transaction that throws because it saw half of a change runs again", async () => {
    const { storage } = await open(await newSite());
    await storage.set("here", "parcel");
    let runs = 0;
    const found = await storage.transaction(async (tx) => {
      const there = await tx.get("there");
      if (runs++ === 0) await Promise.all([storage.delete("here"), storage.set("there", "parcel")]);
      if ((there ?? (await tx.get("here"))) === null) throw new Error("The parcel is lost.");
      return there;
    });
    expect([found, runs]).toEqual(["parcel", 2]);
  });

  test("a transaction runs again when something it read was changed, even by one inside it", async () => {
    const { storage } = await open(await newSite());
    const seen: number[] = [];
    await storage.transaction(async (tx) => {
      const n = await tx.get("n", 0);
      if (seen.push(n) === 1) await storage.set("n", 10);
      else if (seen.length === 2) await storage.transaction((inner) => inner.set("n", 20));
      await tx.set("n", n + 1);
    });
    expect([seen, await storage.get("n")]).toEqual([[0, 10, 20], 21]);
  });

  test("a call outlives its plugin's disabling, and later calls are refused", async () => {
    const site = await newSite();
    const { server, storage } = await open(site);
    const begun = storage.transaction(async (tx) => tx.set("n", (await tx.get("n", 0)) + 1));
    await server.stop();
    await begun;
    await expect(storage.set("n", 5)).rejects.toMatchObject({ name: "AbortError" });
    expect(await (await open(site)).storage.get("n")).toBe(1);
  });
});
