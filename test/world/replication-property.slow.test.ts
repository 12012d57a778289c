import fc from "fast-check";
import { type Entity, type SpawnedEntity, type World } from "pailkit";
import { TestServer } from "pailkit/testing";
import { expect, test } from "vitest";
import { WirePlayer } from "../support/wire-player.js";

const VIEW_DISTANCE = 4;
const ENTITY_DISTANCE = 3;
/** From where entities must be seen and may be seen, given cells that overlap by 4 blocks. */
const SURELY_SEEN = ENTITY_DISTANCE * 16 - 9;
const NEVER_SEEN = ENTITY_DISTANCE * 16 + 24;
const BLOCKS = ["air", "stone", "oak_stairs[facing=west]", "water[level=3]", "glass"];

const pick = fc.nat(1000);
const coordinate = fc.integer({ min: -700, max: 700 }).map((tenths) => tenths / 10);
const offset = fc.integer({ min: -90, max: 90 }).map((tenths) => tenths / 10);
const place = { world: pick, x: coordinate, z: coordinate };
const kind = <K extends string, F extends object>(name: K, weight: number, fields: F) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(name), ...fields }),
});
const action = fc.oneof(
  kind("join", 2, {}),
  kind("quit", 1, { who: pick }),
  kind("move", 10, { who: pick, dx: offset, dz: offset, yaw: fc.integer({ min: -11, max: 11 }) }),
  kind("teleport", 6, { who: pick, ...place }),
  kind("spawn", 2, place),
  kind("remove", 1, { who: pick }),
  kind("rename", 1, { who: pick, name: fc.string({ unit: "grapheme", maxLength: 4 }) }),
  kind("block", 3, { ...place, y: fc.integer({ min: -64, max: 319 }), block: pick }),
  kind("fill", 1, { ...place, block: pick }),
  kind("visibility", 4, {
    who: pick,
    whom: pick,
    to: fc.constantFrom("hidden", "shown", "always", "always", null),
  }),
  kind("vanish", 1, { who: pick }),
  kind("property", 4, {
    who: pick,
    value: fc.option(fc.nat(9), { freq: 4 }),
    range: fc.constantFrom(Infinity, 0, 15, 30, 500),
    interval: fc.constantFrom(1, 3),
  }),
  kind("tick", 8, {}),
);
type Action = typeof action extends fc.Arbitrary<infer T> ? T : never;

/** Drives a server, and keeps its own account of what each client ought to hold. */
class Scenario {
  readonly clients: WirePlayer[] = [];
  readonly npcs: SpawnedEntity[] = [];
  readonly overrides = new Map<string, string | null>();
  readonly ranges = new Map<Entity, number>();
  readonly touched: { x: number; y: number; z: number }[] = [{ x: 0, y: 63, z: 0 }];
  joins = 0;

  constructor(
    readonly server: TestServer,
    readonly worlds: World[],
  ) {}

  get entities(): Entity[] {
    return [...this.clients.map(({ player }) => player), ...this.npcs];
  }

  async run(step: Action) {
    const of = <T>(list: T[], index: number): T | undefined => list[index % list.length];
    const world = "world" in step ? this.worlds[step.world % 4 === 3 ? 1 : 0] : this.worlds[0];
    const client = "who" in step ? of(this.clients, step.who) : undefined;
    const entity = "who" in step ? of(this.entities, step.who) : undefined;
    const npc = "who" in step ? of(this.npcs, step.who) : undefined;
    if (step.kind === "join") {
      this.clients.push(await WirePlayer.join(this.server, `Player${this.joins++}`));
    } else if (step.kind === "quit" && client) {
      this.clients.splice(this.clients.indexOf(client), 1);
      client.quit();
      await this.server.settle();
    } else if (step.kind === "move") {
      client?.step(step.dx, step.dz, step.dx / 2, step.yaw * 15);
    } else if (step.kind === "teleport") {
      entity?.teleport({ world, x: step.x, y: 64, z: step.z });
    } else if (step.kind === "spawn") {
      this.npcs.push(world.spawn("villager", { x: step.x, y: 70, z: step.z }, { name: "Guide" }));
    } else if (step.kind === "remove" && npc) {
      this.npcs.splice(this.npcs.indexOf(npc), 1)[0].remove();
    } else if (step.kind === "rename" && npc) {
      npc.name = step.name;
    } else if (step.kind === "block") {
      world.setBlock(step, of(BLOCKS, step.block)!);
      this.touched.push(step);
    } else if (step.kind === "fill") {
      const corners = [
        { x: step.x, y: 55, z: step.z },
        { x: step.x + 14, y: 66, z: step.z - 14 },
      ];
      world.fill(corners[0], corners[1], of(BLOCKS, step.block)!);
      this.touched.push(...corners);
    } else if (step.kind === "visibility" && client) {
      const target = of(this.entities, step.whom)!;
      client.player.setVisibility(target, step.to);
      this.overrides.set(`${client.player.id} ${target.id}`, step.to);
    } else if (step.kind === "vanish" && entity) {
      entity.visibleByDefault = !entity.visibleByDefault;
    } else if (step.kind === "property" && entity) {
      entity.setProperty("mood", step.value, step);
      this.ranges.set(entity, step.range);
    } else if (step.kind === "tick") {
      this.server.game.tick();
      for (const each of this.clients) this.checkSight(each);
    }
  }

  checkSight(client: WirePlayer) {
    const { player } = client;
    const seen = this.entities.filter((entity) => client.sees(entity));
    expect(client.mirror.entities.size).toBe(seen.length);
    for (const entity of this.entities) {
      const override = this.overrides.get(`${player.id} ${entity.id}`);
      const isAllowed = override ? override !== "hidden" : entity.visibleByDefault;
      const [a, b] = [player.location, entity.location];
      const apart = Math.max(Math.abs(a.x - b.x), Math.abs(a.z - b.z));
      if (entity === player || a.world !== b.world || !isAllowed) {
        expect(seen.includes(entity)).toBe(false);
      } else if (override === "always" || apart <= SURELY_SEEN) {
        expect(seen.includes(entity)).toBe(true);
      } else if (apart > NEVER_SEEN) {
        expect(seen.includes(entity)).toBe(false);
      }
    }
  }

  checkAll(client: WirePlayer) {
    this.checkSight(client);
    const { location, world } = client.player;
    const { x, y, z, yaw, pitch } = location;
    expect(client.mirror.pose).toEqual({ x, y, z, yaw, pitch });
    expect(client.mirror.info?.name).toBe(world.name);
    for (const entity of this.entities) {
      const held = client.sees(entity);
      if (!held) continue;
      for (const axis of ["x", "y", "z", "yaw"] as const) {
        expect(held[axis]).toBeCloseTo(entity.location[axis], 2);
      }
      expect([held.name, held.type, held.uuid]).toEqual([entity.name, entity.type, entity.id]);
      const range = this.ranges.get(entity) ?? Infinity;
      const distance = location.distanceTo(entity.location);
      const [value, none] = [entity.getProperty("mood") ?? undefined, undefined];
      const allowed =
        !range || distance > range + 2 ? [none] : distance > range ? [value, none] : [value];
      expect(allowed).toContain(held.properties.mood);
    }

    expect(client.mirror.chunks).toHaveLength((2 * VIEW_DISTANCE + 1) ** 2);
    for (const position of this.touched) {
      const held = client.mirror.getBlock(position);
      const apart = Math.max(Math.abs(position.x - x), Math.abs(position.z - z));
      if (!held) expect(apart).toBeGreaterThan((VIEW_DISTANCE - 1) * 16 - 5);
      else expect(held).toMatchObject({ ...world.getBlock(position) });
    }
  }
}

test("each client's view ends equal to the server's, whatever happens", async () => {
  const property = fc.asyncProperty(
    fc.array(action, { minLength: 60, maxLength: 200 }),
    async (steps) => {
      const settings = { world: { viewDistance: VIEW_DISTANCE, entityDistance: ENTITY_DISTANCE } };
      const server = await TestServer.start({ settings });
      try {
        const stripes = await server.server.worlds.create("stripes", {
          generator: (chunk) => chunk.fillLayers(48, 63, BLOCKS[(chunk.x & 1) + 1]),
        });
        const scenario = new Scenario(server, [server.server.defaultWorld, stripes]);
        for (let i = 0; i < 3; i++) await scenario.run({ kind: "join" });
        for (const step of steps) await scenario.run(step);
        // Enough for every chunk, even if each tick loads only its minimum.
        for (let i = 0; i < 8 + 6 * scenario.clients.length; i++) server.game.tick();
        for (const client of scenario.clients) scenario.checkAll(client);
      } finally {
        await server.stop();
      }
    },
  );
  await fc.assert(property, {
    numRuns: Number(process.env.FUZZ_CASES ?? 60),
    seed: Number(process.env.FUZZ_SEED ?? 1),
  });
}, 600_000);
