import type { TestServer } from "pailkit/testing";
import { describe, expect, test } from "vitest";
import { plugin, serverWith } from "../support/plugins.js";
import { until } from "../support/wait.js";

const MOBS = `
const spawn = (world, name) => world.spawn("zombie", world.spawnLocation, { name });
const bus = new EventEmitter().on("spawn", spawn);
const mobs = {
  now: spawn,
  async afterAwait(world, name, gate) { await gate; spawn(world, name); },
  onTimer(world, name) { setTimeout(spawn, 1, world, name); },
  onEmit(world, name) { setImmediate(() => bus.emit("spawn", world, name)); },
};`;
const COMMONJS = {
  "index.js": `const EventEmitter = require("events"); ${MOBS} exports.mobs = mobs;`,
};
const MODULE = {
  "package.json": '{ "type": "module", "exports": { "import": "./index.js" } }',
  "index.js": `import EventEmitter from "events"; ${MOBS} export { mobs };`,
};
const top = 'import { mobs } from "mobs";';
const WORLD = "world = this.server.defaultWorld;";

const at = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const names = ({ server }: TestServer) =>
  server.defaultWorld.entities
    .map(({ name }) => name)
    .filter((name) => name !== "Robin")
    .sort();
const spawned = (server: TestServer, count: number) =>
  until(
    () => names(server).length === count,
    () => `${count} entities, not ${names(server)}`,
  );

describe.each([
  ["its own CommonJS package", at("plugins/A b/node_modules/mobs", COMMONJS)],
  ["its own ES module", at("plugins/A b/node_modules/mobs", MODULE)],
  ["a CommonJS package of the server folder", at("node_modules/mobs", COMMONJS)],
  ["an ES module of the server folder", at("node_modules/mobs", MODULE)],
  [
    "a package's own dependency",
    {
      "node_modules/mobs/index.js": 'module.exports = require("inner");',
      ...at("node_modules/inner", COMMONJS),
    },
  ],
])("what a plugin spawns through %s", (_name, files) => {
  const start = (members: string) => {
    const own = Object.entries(plugin("A", WORLD + members, { top }));
    const moved = own.map(([name, text]) => [name.replace("/A/", "/A b/"), text]);
    return serverWith({ ...files, ...Object.fromEntries(moved) });
  };

  test("goes at each reload, whenever it was spawned", async () => {
    const server = await start(
      "onEnable() { for (const way in mobs) mobs[way](this.world, way); }",
    );
    for (let round = 0; round < 3; round++) {
      await spawned(server, 4);
      const old = server.server.defaultWorld.entities.slice();
      await server.server.plugins.reload("A");
      expect(old.filter(({ removed }) => !removed)).toEqual([]);
    }
    await spawned(server, 4);
    await server.server.plugins.disable("A");
    expect(names(server)).toEqual([]);
  });

  test("is refused once the plugin is disabled", async () => {
    const server = await start(`onEnable() {
      this.late = mobs.afterAwait(this.world, "late", new Promise((open) => (this.open = open)));
    }`);
    const { late, open } = server.plugin("A");
    await server.server.plugins.disable("A");
    open();
    await expect(late).rejects.toMatchObject({ name: "AbortError" });
    expect(names(server)).toEqual([]);
  });
});

describe("two plugins that share one package", () => {
  const user = (name: string) =>
    plugin(
      name,
      `${WORLD}
      onEnable() {
        mobs.onTimer(this.world, "${name} enable");
        this.scheduler.runLater(1, () => void mobs.afterAwait(this.world, "${name} task"));
      }
      @P.EventHandler() onEvent({ plugin }: P.PluginEnableEvent) { if (!plugin) mobs.onEmit(this.world, "${name} event"); }
      @P.Command("${name.toLowerCase()}") run(sender: P.Player) {
        this.server.events.call(new P.PluginEnableEvent(null));
        void mobs.afterAwait(this.world, "${name} command");
      }`,
      { top },
    );
  const files = { ...at("node_modules/mobs", COMMONJS), ...user("A"), ...user("B") };

  test.each(["A", "B"])("%s takes only its own entities with it", async (gone) => {
    const server = await serverWith(files);
    const robin = await server.join("Robin");
    await robin.command("a");
    await server.tick(2);
    await spawned(server, 7);
    const others = names(server).filter((name) => !name.startsWith(gone));

    await server.server.plugins.disable(gone);
    expect(names(server)).toEqual(others);
  });

  test("two servers on one copy of it keep their entities apart", async () => {
    const first = await serverWith(files);
    const plugins = ["A", "B"].map((name) => `${first.directory}/plugins/${name}`);
    const second = await serverWith({}, { plugins });
    await Promise.all([spawned(first, 2), spawned(second, 2)]);

    await first.server.plugins.disable("A");
    await second.server.plugins.disable("B");
    expect([names(first), names(second)]).toEqual([["B enable"], ["A enable"]]);
  });
});

test("a service's entity is the service's, and a callback's is its author's", async () => {
  const spawn = (name: string) => `this.world.spawnText("${name}", this.world.spawnLocation)`;
  const service = plugin(
    "B",
    `${WORLD}
    async serve(callback) { ${spawn("B now")}; await null; ${spawn("B later")}; callback(); }
    viaPackage() { void mobs.afterAwait(this.world, "B package"); }`,
    { top },
  );
  const client = plugin(
    "A",
    `${WORLD} async onEnable() {
      const b = this.server.plugins.get("B");
      b.viaPackage();
      await b.serve(() => ${spawn("A callback")});
    }`,
    { manifest: "depend: B", top: 'import "other";' },
  );
  const packages = { ...at("node_modules/mobs", COMMONJS), "node_modules/other/index.js": "" };
  const server = await serverWith({ ...packages, ...service, ...client });
  server.server.defaultWorld.spawnText("nobody's", server.server.defaultWorld.spawnLocation);
  await spawned(server, 5);

  await server.server.plugins.disable("A");
  expect(names(server)).toEqual(["B later", "B now", "B package", "nobody's"]);
  await server.server.plugins.disable("B");
  expect(names(server)).toEqual(["nobody's"]);
});
