import { once } from "node:events";
import { createRequire } from "node:module";
import { nameOf } from "../support/layout.js";

// The checkout's own copy, which speaks both servers' versions.
const { createClient } = createRequire(new URL("../../package.json", import.meta.url))(
  "minecraft-protocol",
);

export async function joinJava(port, version, index, watches, indexes) {
  const client = createClient({
    host: "127.0.0.1",
    port,
    version,
    username: nameOf(index),
    auth: "offline",
    checkTimeoutInterval: 600_000,
    hideErrors: true,
  });
  const flags = { onGround: true, hasHorizontalCollision: false };
  const player = {
    move: (pose) => client.write("position_look", { ...pose, pitch: 0, onGround: true, flags }),
    close: () => client.socket.destroy(),
  };
  client.on("error", () => {});
  client.on("login", ({ entityId }) => indexes.set(entityId, index));
  client.on("position", ({ teleportId }) => client.write("teleport_confirm", { teleportId }));
  client.on("chunk_batch_finished", () =>
    client.write("chunk_batch_received", { chunksPerTick: 64 }),
  );
  if (watches) watch(client, player, indexes);
  await once(client, "position", { signal: AbortSignal.timeout(120_000) });
  player.socket = client.socket;
  if (!watches) skipWorld(client);
  return player;
}

/** Decoding for every player would make the benchmark's own process the bottleneck. */
function skipWorld(client) {
  client.socket.unpipe();
  client.socket.resume();
}

function watch(client, player, indexes) {
  const entities = new Map();
  const place = ({ entityId, x, y, z }) => entities.set(entityId, { x, y, z });
  const step = ({ entityId, dX, dZ }) => {
    const entity = entities.get(entityId);
    if (!entity) return;
    entity.x += dX / 4096;
    entity.z += dZ / 4096;
    player.seen++;
  };
  client.on("spawn_entity", place);
  for (const name of ["entity_teleport", "sync_entity_position"]) {
    client.on(name, (packet) => (place(packet), player.seen++));
  }
  for (const name of ["rel_entity_move", "entity_move_look"]) client.on(name, step);
  player.seen = 0;
  player.positions = () => new Map([...entities].map(([id, at]) => [indexes.get(id), at]));
}
