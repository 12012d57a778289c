import fc from "fast-check";
import { ServerPlugin } from "pailkit";
import { TestServer } from "pailkit/testing";
import { expect, test } from "vitest";

const MANIFESTS = [
  { name: "A", depend: [], softdepend: ["E"] },
  { name: "B", depend: ["A"], softdepend: [] },
  { name: "C", depend: [], softdepend: ["B"] },
  { name: "D", depend: ["B", "C"], softdepend: [] },
  { name: "E", depend: [], softdepend: [] },
];
const name = fc.constantFrom(...MANIFESTS.map((manifest) => manifest.name));

/** An action, and which plugins' next `onEnable` calls throw. */
const step = fc.record({
  action: fc.constantFrom("reload", "reload", "enable", "disable", "reloadAll" as const),
  name,
  failing: fc.array(name, { maxLength: 2 }),
});

test("after any actions and failures, each plugin runs at most once, with its dependencies' current instances", async () => {
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 8, maxLength: 20 }),
    async (steps) => {
      const server = await TestServer.start();
      const { plugins } = server.server;
      const running = new Map<ServerPlugin, (ServerPlugin | null)[]>();
      const dependenciesOf = ({ manifest }: ServerPlugin) =>
        [...manifest.depend, ...manifest.softdepend].map((other) => plugins.get(other));
      const enabled = () => plugins.list.flatMap((info) => (info.enabled ? info.name : [])).sort();
      let failing: string[] = [];

      try {
        for (const manifest of MANIFESTS) {
          class Main extends ServerPlugin {
            onEnable() {
              if (failing.includes(this.name))
                throw new Error(failing.splice(failing.indexOf(this.name), 1)[0]);
              running.set(this, dependenciesOf(this));
            }
            onDisable() {
              running.delete(this);
            }
          }
          await server.addPlugin(manifest, Main);
        }
        for (const next of steps) {
          const before = enabled();
          failing = [...next.failing];
          await server.collectErrors(() =>
            plugins[next.action](next.name).catch((error) => expect(error.name).toBe("SetupError")),
          );

          expect([...running.keys()].map((plugin) => plugin.name).sort()).toEqual(enabled());
          for (const [plugin, seen] of running) {
            expect(dependenciesOf(plugin).map((now, index) => now === seen[index])).not.toContain(
              false,
            );
            expect(plugin.manifest.depend.filter((other) => !plugins.isEnabled(other))).toEqual([]);
          }
          const scopes = [...server.game.scopes.live].filter(
            (scope) => scope !== server.game.scope,
          );
          expect(scopes.map((scope) => scope.name).sort()).toEqual(enabled());
          // One failure leaves the old versions running; a second may hit those too.
          if (next.action === "reload" && next.failing.length < 2)
            expect(enabled()).toEqual(expect.arrayContaining(before));
        }

        failing = [];
        for (const other of "EABCD") await plugins.reload(other);
        expect(enabled()).toHaveLength(MANIFESTS.length);
      } finally {
        await server.stop();
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 25 });
});
