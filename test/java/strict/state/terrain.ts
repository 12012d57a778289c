import { drawnBy, isDrawing } from "../block-entities.js";
import { check, heed } from "../bytes.js";
import type { readChunk } from "../chunk.js";
import type { Data } from "../nbt.js";
import type { Version } from "../version.js";

const place = ({ x, y, z }: Data) => `${x} ${y} ${z}`;

/** The chunks that the client holds, with what has changed in them. */
export class Terrain {
  viewDistance = 0;
  center = { x: 0, z: 0 };
  readonly chunks = new Map<string, ReturnType<typeof readChunk>>();
  /** For each chunk, by place. */
  readonly #changes = new Map<
    string,
    { states: Map<string, number>; entities: Map<string, Data> }
  >();

  constructor(private readonly version: Version) {}

  chunkAt(x: number, z: number) {
    return this.chunks.get(`${x >> 4} ${z >> 4}`);
  }

  stateAt(x: number, y: number, z: number) {
    const changed = this.#changesAt({ x, z })?.states.get(place({ x, y, z }));
    return changed ?? this.chunkAt(x, z)?.state(x, y, z);
  }

  blockEntityAt(x: number, y: number, z: number): Data {
    return this.#changesAt({ x, z })?.entities.get(place({ x, y, z }));
  }

  clear() {
    this.chunks.clear();
    this.#changes.clear();
  }

  apply(name: string, packet: Data) {
    const key = `${packet.x} ${packet.z}`;
    switch (name) {
      case "login":
      case "set_chunk_cache_radius":
        return void (this.viewDistance = packet.viewDistance);
      case "set_chunk_cache_center":
        return void (this.center = packet);
      case "level_chunk_with_light": {
        const far = Math.max(
          Math.abs(packet.x - this.center.x),
          Math.abs(packet.z - this.center.z),
        );
        check(far <= Math.max(2, this.viewDistance) + 3, "a chunk is outside the view");
        this.chunks.set(key, packet);
        this.#changes.set(key, { states: new Map(), entities: new Map() });
        for (const { x, z, ...entity } of packet.blockEntities) {
          this.#setBlockEntity({ ...entity, x: packet.x * 16 + x, z: packet.z * 16 + z });
        }
        return;
      }
      case "forget_level_chunk":
        this.#changes.delete(key);
        return void this.chunks.delete(key);
      case "chunks_biomes":
        for (const { x, z, biome } of packet.chunks) {
          heed(this.chunks.has(`${x} ${z}`), "biomes are for a chunk that is not there");
          this.chunks.get(`${x} ${z}`)!.biome = biome;
        }
        return;
      case "block_update":
      case "section_blocks_update":
        return packet.changes.forEach((change: Data) => this.#setState(change));
      case "block_entity_data":
        return this.#setBlockEntity(packet);
      case "open_sign_editor":
        return heed(this.#drawnBy(packet)?.endsWith("sign"), `no sign is at ${place(packet)}`);
    }
  }

  #changesAt({ x, z }: Data) {
    return this.#changes.get(`${x >> 4} ${z >> 4}`);
  }

  #drawnBy({ x, y, z }: Data) {
    const state = this.stateAt(x, y, z);
    return state === undefined ? undefined : drawnBy(this.version, state);
  }

  #setState(change: Data) {
    const block = (state: number) => this.version.state(state).split("[")[0];
    const [next, changes] = [block(change.state), this.#changesAt(change)];
    if (changes?.entities.has(place(change))) {
      const last = block(this.stateAt(change.x, change.y, change.z)!);
      if (last !== next) changes.entities.delete(place(change));
    }
    changes?.states.set(place(change), change.state);
  }

  #setBlockEntity(entity: Data) {
    const { typeName } = entity;
    const changes = this.#changesAt(entity);
    heed(changes, `a ${typeName}'s data is for a chunk that is not there`);
    heed(
      this.#drawnBy(entity) === (isDrawing(typeName) ? typeName : undefined),
      `the block at ${place(entity)} is no ${typeName}, so its data is dropped`,
    );
    changes.entities.set(place(entity), entity);
  }
}
