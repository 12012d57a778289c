// 500 players, each with a sidebar of 15 lines of their own that is refreshed every second. The
// updates go through the WebSocket gateway's encoder, up to the socket's write.
import { WebEncoder } from "../../dist/gateways/web/encoder.js";
import { Hud } from "../../dist/index.js";
import { TestServer } from "../../dist/testing/index.js";

const [PLAYERS, LINES, TICKS] = [500, 15, 400];
const changing = Number(process.argv[2]);

const server = await TestServer.start();
const hud = (await server.addPlugin()).container.resolve(Hud);
const sent = { bytes: 0, updates: 0 };
const output = { send() {}, sendBinary() {}, ping() {}, close() {} };
output.sendJson = (json) => {
  if (!json.startsWith('{"type":"sidebar"')) return;
  sent.bytes += json.length;
  sent.updates++;
};
for (let index = 0; index < PLAYERS; index++) {
  const client = Object.assign(new WebEncoder(output), { welcome() {} });
  const credentials = { kind: "token", token: null };
  const request = { name: `Player${index}`, credentials, address: "127.0.0.1", client: "web" };
  await server.game.connect(request, client).loginOver;
}
for (const player of server.server.players) {
  const line = (row) =>
    `§7Line ${row} of ${player.name}: ${row < changing ? server.server.currentTick : 0}`;
  hud
    .sidebar({ title: "Lobby", lines: () => Array.from({ length: LINES }, (_, row) => line(row)) })
    .show(player);
}
await server.tick(200);

sent.bytes = sent.updates = 0;
let [micros, most] = [0, 0];
for (let tick = 0; tick < TICKS; tick++) {
  const [before, updates] = [process.cpuUsage(), sent.updates];
  server.game.tick();
  const { user, system } = process.cpuUsage(before);
  micros += user + system;
  most = Math.max(most, sent.updates - updates);
}
const refreshes = (PLAYERS * TICKS) / 20;
if (sent.updates !== (changing > 0 ? refreshes : 0))
  throw new Error(`${sent.updates} updates were sent.`);
const result = {
  "ms a tick": micros / TICKS / 1000,
  "players in the fullest tick": most,
  "bytes a refresh": sent.bytes / refreshes,
};
console.log(`Result: ${JSON.stringify(result)}`);
await server.stop();
