import type { GatewayHost } from "../../../server/gateway.js";
import type { AdminTables, Sample } from "./protocol.js";

export function sampleOf({ server, monitor }: GatewayHost): Sample {
  const { meanMs, maxMs } = monitor.ticks.summary(1);
  const { rss, heapUsed } = process.memoryUsage();
  return {
    time: Date.now(),
    tickMeanMs: meanMs,
    tickMaxMs: maxMs,
    players: server.players.length,
    rssBytes: rss,
    heapBytes: heapUsed,
  };
}

export function tablesOf({ server, settings, health }: GatewayHost): AdminTables {
  const { network } = server;
  return {
    server: {
      title: settings.pages.title,
      version: server.version,
      startedAt: Math.round(performance.timeOrigin),
      maxPlayers: server.maxPlayers,
      problem: health.problem,
    },
    players: server.players.map((player) => ({
      id: player.id,
      name: player.name,
      address: player.address,
      client: player.client,
      world: player.world.name,
      op: player.isOp,
    })),
    // By name, so that a row does not move from under the pointer when its state changes.
    plugins: server.plugins.list
      .map(({ name, version, manifest, state, problem }) => ({
        name,
        version,
        description: manifest?.description ?? null,
        state,
        problem,
      }))
      .sort((a, b) => a.name.localeCompare(b.name)),
    network:
      network.name === null
        ? null
        : {
            connected: network.connected,
            servers: network.servers.map(({ name, address, players }) => ({
              name,
              address,
              players,
              self: name === network.name,
            })),
          },
  };
}
