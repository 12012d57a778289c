import type { Entity, Player } from "pailkit";
import type { TestServer } from "pailkit/testing";
import { expect } from "vitest";
import { WorldMirror } from "#internal/client/world.js";
import { WebEncoder } from "#internal/gateways/web/encoder.js";
import type { Update } from "#internal/server/gateway.js";
import type { WorldIntent } from "#internal/world/messages.js";
import { until } from "./wait.js";

/** The web gateway's encoder, which also notes updates that contradict what the client holds. */
class StrictEncoder extends WebEncoder {
  readonly faults: string[] = [];
  mirror!: WorldMirror;

  welcome() {}

  override show(update: Update) {
    const { entities, info } = this.mirror;
    if (update.type === "show_entity") {
      const { id } = update.entity;
      if (entities.has(id)) this.faults.push(`${id} shown twice`);
      if (id === info!.entityId) this.faults.push("shown itself");
    } else if (update.type === "hide_entity") {
      if (!entities.has(update.id)) this.faults.push(`${update.id} hidden but not shown`);
    } else if (update.type === "entities") {
      for (const { id } of [...update.moves, ...update.changes]) {
        const isKnown = entities.has(id) || id === info!.entityId;
        if (!isKnown) this.faults.push(`${id} updated but not shown`);
      }
    }
    super.show(update);
  }
}

/** A player of a test server whose world goes through the real encoder and the real decoder. */
export class WirePlayer {
  readonly events: { name: string; value: unknown }[] = [];
  /** Every binary part, as the gateway handed it over. */
  readonly parts: Uint8Array[] = [];
  readonly mirror = new WorldMirror((name, value) => this.events.push({ name, value }));
  readonly view = new StrictEncoder({
    send: (message) => this.#read(JSON.stringify(message)),
    sendJson: (json) => this.#read(json),
    close: () => {},
    ping: () => {},
    sendBinary: (part) => {
      this.parts.push(part);
      this.mirror.read(part);
    },
  } as never);
  player!: Player;
  #connection!: { send(intent: WorldIntent): void; close(): void };

  static async join(server: TestServer, name: string) {
    const wire = new WirePlayer();
    wire.view.mirror = wire.mirror;
    const credentials = { kind: "token", token: null } as const;
    const request = { name, credentials, address: "127.0.0.1", client: "test" } as const;
    wire.#connection = server.game.connect(request, wire.view);
    await server.settle();
    wire.player = await until(() => server.server.getPlayer(name));
    return wire;
  }

  #read(json: string) {
    this.mirror.handle(JSON.parse(json));
  }

  get bytes() {
    return this.parts.reduce((sum, part) => sum + part.length, 0);
  }

  /** The entity as this client holds it. */
  sees(entity: Entity) {
    expect(this.view.faults).toEqual([]);
    return this.mirror.entities.get(entity.entityId);
  }

  count(event: string) {
    return this.events.filter(({ name }) => name === event).length;
  }

  forget() {
    this.events.length = this.parts.length = 0;
  }

  send(intent: WorldIntent) {
    this.#connection.send(intent);
  }

  /** Walks by an offset, as `pailkit/client` would. */
  step(dx: number, dz = 0, dy = 0, yaw?: number) {
    const { x, y, z } = this.mirror.pose;
    this.send(this.mirror.move({ x: x + dx, y: y + dy, z: z + dz, yaw }));
  }

  quit() {
    this.#connection.close();
  }
}
