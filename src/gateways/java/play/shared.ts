import type { Server } from "../../../api/server.js";
import type { GatewayHost } from "../../../server/gateway.js";
import { ChunkFramer } from "../chunks/chunks.js";
import { ChunkQueue } from "../chunks/queue.js";
import { BIOME, CLOCK, DIMENSION_TYPE } from "../version/facts.js";
import { registryId, type Tables } from "../version/tables.js";
import { Digging } from "./digging.js";
import { EntityFramer } from "./entity-packets.js";
import { Items } from "./items.js";
import { MoveFramer } from "./moves.js";
import type { Framer } from "./output.js";
import { TabList } from "./tab-list.js";

/** What a gateway's playing clients have in common, above all what has been framed for them. */
export class Shared {
  readonly server: Server;
  readonly items: Items;
  readonly chunks: ChunkFramer;
  readonly chunkQueue: ChunkQueue;
  readonly entities: EntityFramer;
  readonly moves: MoveFramer;
  readonly digging: Digging;
  readonly tabList: TabList;
  readonly dimensionType: number;
  readonly clock: number;
  /** Those with a prediction to settle at the end of this tick. */
  readonly unacknowledged = new Set<{ acknowledge(): void }>();

  constructor(
    readonly host: GatewayHost,
    readonly framer: Framer,
    tables: Tables,
  ) {
    this.server = host.server;
    this.items = new Items(tables.items);
    this.chunks = new ChunkFramer(framer, registryId(tables, "worldgen/biome", BIOME));
    this.chunkQueue = new ChunkQueue(this.chunks);
    this.entities = new EntityFramer(framer, tables.entities);
    this.moves = new MoveFramer(this.entities);
    this.digging = new Digging(tables.blocks, tables.materials);
    this.tabList = new TabList(framer, host);
    this.dimensionType = registryId(tables, "dimension_type", DIMENSION_TYPE);
    this.clock = registryId(tables, "world_clock", CLOCK);
  }
}
