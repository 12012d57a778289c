// 1,000 arrows, snowballs or items in an arena of 20 players. The updates go through the WebSocket
// gateway's encoder, up to the socket's write. Whatever lands is launched again, and that is timed too.
import { WebEncoder } from "../../dist/gateways/web/encoder.js";
import { ItemStack, ProjectileHitEvent } from "../../dist/index.js";
import { TestServer } from "../../dist/testing/index.js";

const [PLAYERS, COUNT, TICKS] = [20, 1000, 400];
const kind = process.argv[2];

const server = await TestServer.start();
const plugin = await server.addPlugin();
const world = server.server.defaultWorld;
world.pvp = false;
let bytes = 0;
const count = (data) => void (bytes += data.length);
const output = { send() {}, sendBinary: count, sendJson: count, ping() {}, close() {} };
for (let index = 0; index < PLAYERS; index++) {
  const client = Object.assign(new WebEncoder(output), { welcome() {} });
  const credentials = { kind: "token", token: null };
  const request = { name: `Player${index}`, credentials, address: "127.0.0.1", client: "web" };
  await server.game.connect(request, client).loginOver;
}
const { players } = server.server;
for (const [index, player] of players.entries())
  player.teleport({ x: 12 * (index % 5), y: 64, z: 12 * Math.floor(index / 5) });

let [launched, flying] = [0, []];
plugin.on(ProjectileHitEvent, ({ projectile }) => projectile.remove());
function refill() {
  flying = flying.filter(({ removed }) => !removed);
  for (; flying.length < COUNT; launched++) {
    const [angle, up] = [launched * 2.4, 0.6 + (launched % 17) / 10];
    const velocity = { x: Math.cos(angle), y: up, z: Math.sin(angle) };
    flying.push(players[launched % PLAYERS].launch(kind, { velocity }));
  }
}
for (let index = 0; kind === "item" && index < COUNT; index++) {
  const at = { x: 1.5 * (index % 32), y: 64, z: 1.5 * Math.floor(index / 32) };
  world.dropItem(new ItemStack("bow"), at, { pickupDelay: Infinity });
}

function run() {
  for (let tick = 0; tick < TICKS; tick++) {
    if (kind !== "item") refill();
    server.game.tick();
  }
}
run();
bytes = 0;
const before = process.cpuUsage();
run();
const { user, system } = process.cpuUsage(before);
const isRight =
  kind === "item"
    ? bytes === 0 && world.entities.length === PLAYERS + COUNT
    : bytes > TICKS * COUNT;
if (!isRight) throw new Error(`${bytes} bytes were sent, of ${world.entities.length} entities.`);
console.log(`Result: ${JSON.stringify({ "ms a tick": (user + system) / TICKS / 1000 })}`);
await server.stop();
