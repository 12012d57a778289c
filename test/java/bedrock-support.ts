import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { JavaSettings } from "#internal/gateways/java/index.js";
import type { TestServerOptions } from "pailkit/testing";
import { tempFolder } from "../support/folder.js";
import { GeyserPlayer, type GeyserOptions } from "./stand-ins/geyser.js";
import { startVelocity, type VelocityOptions } from "./stand-ins/velocity.js";
import { startJava } from "./support.js";

export const KEY = randomBytes(16);
export const SECRET = "forwarding-secret";

export function keyFile(bytes: Buffer = KEY) {
  const path = join(tempFolder(), "key.pem");
  writeFileSync(path, bytes);
  return path;
}

/** A test server that has the Floodgate key, beside `online` logins. */
export async function startBedrock(java: Partial<JavaSettings> = {}, options?: TestServerOptions) {
  const started = await startJava({ auth: "online", floodgateKey: keyFile(), ...java }, options);
  const pump = () => started.server.tick();
  const geyser = (geyserOptions: Partial<GeyserOptions> = {}, port = started.port) =>
    new GeyserPlayer(port, { key: KEY, pump, ...geyserOptions });
  const joinBedrock = async (geyserOptions?: Partial<GeyserOptions>, port?: number) => {
    const client = await geyser(geyserOptions, port).join().spawned();
    await client.roundTrip();
    const { players } = started.plugin.server;
    const player = players.find(({ bedrock }) => bedrock?.xuid === client.identity.xuid)!;
    return Object.assign(client, { player });
  };
  return { ...started, pump, geyser, joinBedrock };
}

/** The same as the server `lobby` of a proxy. */
export async function startProxied(
  { servers, ...velocity }: Partial<VelocityOptions> = {},
  java: Partial<JavaSettings> = {},
) {
  const started = await startBedrock({ auth: "velocity", secret: SECRET, ...java });
  const all = { lobby: started.port, ...servers };
  return { ...started, proxy: await startVelocity({ secret: SECRET, servers: all, ...velocity }) };
}
