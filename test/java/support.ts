import { createJavaGateway, type JavaSettings } from "#internal/gateways/java/index.js";
import { createRequire } from "node:module";
import { Block, type BlockLike } from "pailkit";
import type { TestServerOptions } from "pailkit/testing";
import { startServer } from "../support/server.js";
import { StrictClient, type ClientOptions } from "./strict/client.js";

const JAVA: JavaSettings = {
  host: "127.0.0.1",
  port: 0,
  auth: "offline",
  secret: null,
  allowPublicOffline: false,
  motd: "A test",
  icon: null,
  compressionThreshold: 256,
  acceptTransfers: true,
  loginSeconds: 60,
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

const itemIds = createRequire(import.meta.url)(
  "minecraft-data/minecraft-data/data/pc/26.1/items.json",
) as { id: number; name: string }[];

/** The game's number for an item. */
export const itemId = (type: string) => itemIds.find(({ name }) => name === type)!.id;

/** The game's number for a block, which the world's own tests compare with minecraft-data. */
export const stateId = (block: BlockLike) =>
  (Block.of(block) as Block & { stateId: number }).stateId;
