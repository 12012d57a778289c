import { createJavaGateway, type JavaSettings } from "#internal/gateways/java/index.js";
import { Block, type BlockLike } from "pailkit";
import type { TestServerOptions } from "pailkit/testing";
import { startServer } from "../support/server.js";
import { StrictClient, type ClientOptions } from "./strict/client.js";
import { VERSIONS } from "./strict/version.js";

const JAVA: JavaSettings = {
  host: "127.0.0.1",
  port: 0,
  auth: "offline",
  secret: null,
  transferSeconds: 10,
  floodgateKey: null,
  allowPublicOffline: false,
  motd: "A test",
  icon: null,
  compressionThreshold: 256,
  acceptTransfers: true,
  loginSeconds: 60,
  resourcePack: null,
  // Never the real one, even where a test does not mean to ask it.
  sessionServer: "http://127.0.0.1:1",
};

/** A test server with the Java gateway and one empty plugin. It ticks while a client waits. */
export async function startJava(java: Partial<JavaSettings> = {}, options: TestServerOptions = {}) {
  const gateway = createJavaGateway({ ...JAVA, ...java });
  const settings = { world: { viewDistance: 1 }, ...options.settings };
  const server = await startServer({ ...options, settings, gateways: [gateway] });
  const plugin = await server.addPlugin({ name: "Test" });
  const { port } = gateway;
  const connect = (clientOptions: ClientOptions = {}) =>
    new StrictClient(port, { pump: () => server.tick(), ...clientOptions });
  const join = async (name: string, clientOptions?: ClientOptions) => {
    const client = await connect(clientOptions).hello(name).spawned();
    await client.roundTrip();
    return Object.assign(client, { player: plugin.server.getPlayer(name)! });
  };
  return { server, plugin, port, world: plugin.server.defaultWorld, connect, join };
}

/** The number that 26.1 has for an item. */
export const itemId = (type: string) => VERSIONS[775].id("item", type);

/** The number that 26.1 has for a block, by the strict client's own table. */
export const stateId = (block: BlockLike) => VERSIONS[775].states.indexOf(String(Block.of(block)));
