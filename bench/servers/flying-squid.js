import { createRequire } from "node:module";
import { centerOf } from "../support/layout.js";

const require = createRequire(import.meta.url);
const { Vec3 } = require("vec3");
const server = require("flying-squid").createMCServer({
  ...require("flying-squid/config/default-settings.json"),
  host: "127.0.0.1",
  port: 0,
  "online-mode": false,
  "max-players": 1000,
  "view-distance": 2,
  logging: false,
  worldFolder: undefined,
  generation: { name: "superflat", options: {} },
  // It falls far behind under this load, and would time its players out.
  kickTimeout: 600_000,
  checkTimeoutInterval: 600_000,
  validateChannelProtocol: false,
});
await server.waitForReady(30_000);
const { x, y, z } = centerOf(0);
server.getSpawnPoint = async () => new Vec3(x, y, z);
console.log(`Listening on 127.0.0.1:${server.listeningPort}`);
