import type { Entity, Player } from "pailkit";
import type { TestServer } from "pailkit/testing";
import { expect } from "vitest";
import { WorldMirror } from "#internal/client/world.js";
import { WebWorldView } from "#internal/gateways/web/messages/world.js";
import { RecordedClient } from "#internal/testing/views/client.js";
import type { EntityBatch, EntitySnapshot, WorldIntent } from "#internal/world/view.js";
import { until } from "./wait.js";

/** The web gateway's encoder, which also notes calls that contradict what the client holds. */
class StrictView extends WebWorldView {
  readonly faults: string[] = [];
  mirror!: WorldMirror;

  override showEntity(entity: EntitySnapshot) {
    if (this.mirror.entities.has(entity.id)) this.faults.push(`${entity.id} shown twice`);
    if (entity.id === this.mirror.info!.entityId) this.faults.push("shown itself");
    super.showEntity(entity);
  }

  override hideEntity(id: number) {
    if (!this.mirror.entities.has(id)) this.faults.push(`${id} hidden but not shown`);
    super.hideEntity(id);
  }

  override updateEntities(batch: EntityBatch) {
    for (const { id } of [...batch.moves, ...batch.changes]) {
      const isKnown = this.mirror.entities.has(id) || id === this.mirror.info!.entityId;
      if (!isKnown) this.faults.push(`${id} updated but not shown`);
    }
    super.updateEntities(batch);
  }
}

/** A player of a test server whose world goes through the real encoder and the real decoder. */
export class WirePlayer {
  readonly events: { name: string; value: unknown }[] = [];
  /** Every binary part, as the gateway handed it over. */
  readonly parts: Uint8Array[] = [];
  readonly mirror = new WorldMirror((name, value) => this.events.push({ name, value }));
  readonly view = new StrictView({
    send: (message) => this.mirror.handle(JSON.parse(JSON.stringify(message))),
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
    const client = Object.assign(new RecordedClient(), { world: wire.view });
    const credentials = { kind: "token", token: null } as const;
    const request = { name, credentials, address: "127.0.0.1", client: "test" } as const;
    wire.#connection = server.game.connect(request, client);
    await server.settle();
    wire.player = await until(() => server.server.getPlayer(name));
    return wire;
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
