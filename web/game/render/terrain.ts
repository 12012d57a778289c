import type { ChunkPosition, Client, ClientChunk, Position } from "pailkit/client";
import { Group, Mesh } from "three";
import { chunkKey, chunkOfKey, indexInSection, MIN_Y } from "../../../src/protocol/world";
import { lightOf } from "../art/skins";
import { toGeometry, type Materials } from "./materials";
import type { MeshJob, MeshResult } from "./mesher.worker";
import workerUrl from "./mesher.worker?worker&url";

const JOBS_AT_ONCE = 6;
const NEIGHBOURHOOD = [-1, 0, 1].flatMap((east) =>
  [-1, 0, 1].map((south) => [east, south] as const),
);

interface PolicyFactory {
  createPolicy(
    name: string,
    rules: { createScriptURL(): string },
  ): { createScriptURL(url: string): string };
}

// The page's content security policy allows this one policy, and it yields this one address.
const policy = (window as { trustedTypes?: PolicyFactory }).trustedTypes?.createPolicy("mesher", {
  createScriptURL: () => workerUrl,
});

/** The chunks' meshes. A worker builds them, nearest first. */
export class Terrain {
  readonly group = new Group();
  readonly #worker = new Worker(policy?.createScriptURL("") ?? workerUrl);
  readonly #meshes = new Map<number, Mesh[]>();
  readonly #stale = new Set<number>();
  /** The id of the job that is under way for a chunk. */
  readonly #jobs = new Map<number, number>();
  /** The chunks as the worker has them. */
  readonly #sent = new Map<number, ClientChunk>();
  #gone: number[] = [];
  #lastJob = 0;
  #view = { x: 0, z: 0, distance: 0 };
  readonly #stops: (() => void)[];

  constructor(
    private readonly client: Client,
    private readonly materials: Materials,
    private readonly changed: () => void,
  ) {
    for (const { x, z } of client.world.chunks) this.#stale.add(chunkKey(x, z));
    this.#worker.onmessage = ({ data }: MessageEvent<MeshResult>) => this.#receive(data);
    this.#stops = [
      client.on("chunkLoad", ({ x, z }) => {
        for (const [east, south] of NEIGHBOURHOOD) this.#outdate(x + east, z + south);
      }),
      client.on("chunkUnload", ({ x, z }) => {
        const key = chunkKey(x, z);
        this.#drop(key);
        this.#stale.delete(key);
        this.#jobs.delete(key);
        if (this.#sent.delete(key)) this.#gone.push(key);
      }),
      client.on("blockChange", ({ x, y, z, block }) => {
        const section = this.#sent.get(chunkKey(x >> 4, z >> 4))?.sections[(y - MIN_Y) >> 4];
        const before = section?.palette[section.indexes?.[indexInSection(x, y, z)] ?? 0];
        const reach = lightOf(block) || (before && lightOf(before)) ? 12 : 2;
        for (const [east, south] of NEIGHBOURHOOD)
          this.#outdate((x + east * reach) >> 4, (z + south * reach) >> 4);
      }),
    ];
  }

  /** How many chunks in view still wait for their mesh. */
  get waiting(): number {
    return this.#jobs.size + [...this.#stale].filter((key) => this.#inView(chunkOfKey(key))).length;
  }

  hasMeshAt({ x, z }: Position): boolean {
    return this.#meshes.has(chunkKey(Math.floor(x) >> 4, Math.floor(z) >> 4));
  }

  /** `distance` is in blocks. */
  update({ x, z }: Position, distance: number): void {
    this.#view = { x, z, distance };
    for (const [key, meshes] of this.#meshes) {
      const visible = this.#inView(chunkOfKey(key));
      for (const mesh of meshes) mesh.visible = visible;
    }
    this.#dispatch();
  }

  dispose(): void {
    this.#worker.terminate();
    for (const stop of this.#stops) stop();
    for (const key of this.#meshes.keys()) this.#drop(key);
  }

  #outdate(x: number, z: number): void {
    if (this.client.world.getChunk(x, z)) this.#stale.add(chunkKey(x, z));
  }

  #distanceTo({ x, z }: ChunkPosition): number {
    const gap = (chunk: number, at: number) => Math.max(0, Math.abs(chunk * 16 + 8 - at) - 8);
    return Math.hypot(gap(x, this.#view.x), gap(z, this.#view.z));
  }

  #inView(chunk: ChunkPosition): boolean {
    return this.#distanceTo(chunk) < this.#view.distance;
  }

  #dispatch(): void {
    if (this.#jobs.size >= JOBS_AT_ONCE) return;
    const due = [...this.#stale]
      .filter((key) => !this.#jobs.has(key))
      .map(chunkOfKey)
      .filter((chunk) => this.#inView(chunk))
      .sort((a, b) => this.#distanceTo(a) - this.#distanceTo(b));
    for (const { x, z } of due.slice(0, JOBS_AT_ONCE - this.#jobs.size)) {
      const chunks = NEIGHBOURHOOD.flatMap(([east, south]) => {
        const chunk = this.client.world.getChunk(x + east, z + south);
        if (!chunk || this.#sent.get(chunkKey(chunk.x, chunk.z)) === chunk) return [];
        this.#sent.set(chunkKey(chunk.x, chunk.z), chunk);
        return [chunk];
      });
      this.#stale.delete(chunkKey(x, z));
      this.#jobs.set(chunkKey(x, z), ++this.#lastJob);
      this.#worker.postMessage({
        id: this.#lastJob,
        x,
        z,
        chunks,
        gone: this.#gone,
      } satisfies MeshJob);
      this.#gone = [];
    }
  }

  #receive({ id, x, z, meshes: passes }: MeshResult): void {
    const key = chunkKey(x, z);
    if (this.#jobs.get(key) === id) {
      this.#jobs.delete(key);
      this.#drop(key);
      const meshes = passes.flatMap((data, pass) =>
        data.indexes.length > 0 ? [new Mesh(toGeometry(data), this.materials.passes[pass])] : [],
      );
      for (const mesh of meshes) {
        mesh.position.set(16 * x, 0, 16 * z);
        this.group.add(mesh);
      }
      this.#meshes.set(key, meshes);
      this.changed();
    }
    this.#dispatch();
  }

  #drop(key: number): void {
    for (const mesh of this.#meshes.get(key) ?? []) mesh.removeFromParent().geometry.dispose();
    this.#meshes.delete(key);
  }
}
