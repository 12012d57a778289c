// A spawn and a removal, by a plugin's own file or by its npm package after an await.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { TestServer } from "../../dist/testing/index.js";
import { timeRounds } from "../support/micro.js";

const [PLUGINS, CALLS] = [20, 20_000];
const directory = mkdtempSync(join(tmpdir(), "pailkit-bench-"));
process.on("exit", () => rmSync(directory, { recursive: true }));

const churn = `async function churn(world, calls, keep) {
  await null;
  for (let call = 0; call < calls; call++) {
    const entity = world.spawn("zombie", world.spawnLocation);
    if (!keep) entity.remove();
  }
}`;
const files = { "node_modules/mobs/index.js": `exports.churn = ${churn}` };
for (let index = 0; index < PLUGINS; index++) {
  files[`plugins/P${index}/plugin.yml`] = `name: P${index}\nversion: 1\nmain: main.js\napi: 1.0.0`;
  files[`plugins/P${index}/main.js`] = `import { ServerPlugin } from "pailkit";
    ${process.argv[2] === "package" && index === 0 ? 'import { churn } from "mobs";' : churn}
    export default class extends ServerPlugin {
      churn(calls, keep) { return churn(this.server.worlds.default, calls, keep); }
    }`;
}
for (const [name, text] of Object.entries(files)) {
  mkdirSync(dirname(join(directory, name)), { recursive: true });
  writeFileSync(join(directory, name), text);
}

const server = await TestServer.start({ directory });
const world = server.server.worlds.default;
await server.plugin("P0").churn(1, true);
await server.server.plugins.reload("P0");
if (world.entities.length > 0) throw new Error("An entity outlived its plugin.");

await timeRounds(CALLS, () => server.plugin("P0").churn(CALLS, false));
await server.stop();
