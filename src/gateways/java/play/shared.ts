import type { Server } from "../../../api/server.js";
import type { GatewayHost } from "../../../server/gateway.js";
import { ChunkQueue } from "../chunks/queue.js";
import { Configuration } from "../login/configuration.js";
import type { JavaSettings } from "../settings.js";
import type { JavaVersion } from "../versions/version.js";
import { EntityFramer } from "./entity-packets.js";
import { Items } from "./items.js";
import { MoveFramer } from "./moves.js";
import { Framer } from "./output.js";
import { checkResourcePack, type ResourcePack } from "./resource-pack.js";
import { TabList } from "./tab-list.js";

/** What a gateway keeps for its playing clients, whatever their version. */
export class GatewayState {
  readonly chunkQueue = new ChunkQueue();
  readonly tabList: TabList;
  readonly resourcePack: ResourcePack | null;
  #afterChunks = new Set<() => void>();

  constructor(
    readonly host: GatewayHost,
    readonly settings: JavaSettings,
  ) {
    this.resourcePack = settings.resourcePack ? checkResourcePack(settings.resourcePack) : null;
    this.tabList = new TabList(host);
  }

  /** Runs `task` once, when this tick's blocks and chunks have been sent. */
  afterChunks(task: () => void): void {
    this.#afterChunks.add(task);
  }

  endTick(): void {
    this.chunkQueue.send();
    const tasks = this.#afterChunks;
    if (tasks.size === 0) return;
    this.#afterChunks = new Set();
    for (const task of tasks) task();
  }
}

/** What the clients of one version have in common, above all what has been framed for them. */
export class Shared {
  readonly host: GatewayHost;
  readonly server: Server;
  readonly chunkQueue: ChunkQueue;
  readonly tabList: TabList;

  readonly configuration: Configuration;
  readonly framer: Framer;
  readonly items: Items;
  readonly entities: EntityFramer;
  readonly moves: MoveFramer;

  constructor(
    readonly gateway: GatewayState,
    readonly version: JavaVersion,
  ) {
    ({ host: this.host, chunkQueue: this.chunkQueue, tabList: this.tabList } = gateway);
    this.server = this.host.server;
    const threshold = gateway.settings.compressionThreshold;
    this.configuration = new Configuration(version, threshold, this.host.logger);
    this.framer = new Framer(version, threshold, this.host.logger);
    this.items = new Items(version);
    this.entities = new EntityFramer(this.framer, this.items);
    this.moves = new MoveFramer(this.entities);
  }
}
