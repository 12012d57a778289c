import {
  BLOCK_FACES,
  type BlockFace,
  type ChunkPosition,
  type PlayerStatus,
  type Pose,
  type Position,
  type WorldInfo,
  type WorldServerMessage,
} from "../../../protocol/world.js";
import type {
  BlockBatch,
  Column,
  EntityBatch,
  EntitySnapshot,
  ShownChunk,
  WorldIntent,
  WorldView,
} from "../../../world/view.js";
import type { WebOutput } from "../output.js";
import { badField, readInteger, readNumber, type RawMessage, type Readers } from "./read.js";
import {
  batchRecords,
  blocksRecord,
  centerRecord,
  chunksRecord,
  columnRecord,
  hideRecord,
  showRecord,
} from "./world-records.js";

/** The join's own, which overtakes no move. */
const FIRST_TELEPORT = 1;

/** Shows the world to a WebSocket client. */
export class WebWorldView implements WorldView {
  #world = "";
  /** The last column that the client was sent. A chunk that repeats it costs two bytes. */
  #column: Column | null = null;
  /**
   * The newest teleport that the client can have read. A client need not quote teleports, but every
   * WebSocket answers pings in order. So a ping goes ahead of each, and a move that comes before the
   * pong was sent before the teleport arrived.
   */
  knownTeleport = FIRST_TELEPORT;

  constructor(private readonly output: WebOutput) {}

  enterWorld(world: WorldInfo): void {
    this.#world = world.name;
    this.#column = null;
    this.#send({ type: "world", ...world });
  }

  teleport({ x, y, z, yaw, pitch }: Pose, id: number): void {
    if (id > FIRST_TELEPORT) this.output.ping(String(id));
    this.#send({ type: "teleport", x, y, z, yaw, pitch, world: this.#world, id });
  }

  /** Takes the payload of any pong. */
  pong(payload: string): void {
    if (Number(payload) > this.knownTeleport) this.knownTeleport = Number(payload);
  }

  setStatus(status: PlayerStatus): void {
    this.#send({ type: "status", ...status });
  }

  setCenter(center: ChunkPosition): void {
    this.output.sendBinary(centerRecord(center));
  }

  showChunks(chunks: readonly ShownChunk[]): void {
    for (let start = 0, end = 1; start < chunks.length; start = end++) {
      const { column } = chunks[start]!;
      while (chunks[end]?.column === column) end++;
      if (column !== this.#column) this.output.sendBinary(columnRecord(column));
      this.#column = column;
      this.output.sendBinary(chunksRecord(chunks.slice(start, end)));
    }
  }

  changeBlocks(batch: BlockBatch): void {
    this.output.sendBinary(blocksRecord(batch));
  }

  showEntity(entity: EntitySnapshot): void {
    this.output.sendBinary(showRecord(entity));
  }

  hideEntity(id: number): void {
    this.output.sendBinary(hideRecord(id));
  }

  updateEntities(batch: EntityBatch): void {
    this.output.sendBinary(batchRecords(batch));
  }

  #send(message: WorldServerMessage): void {
    this.output.send(message);
  }
}

export const worldReaders: Readers<WorldIntent> = {
  move: (message) => ({
    type: "move",
    x: readNumber(message, "x"),
    y: readNumber(message, "y"),
    z: readNumber(message, "z"),
    yaw: message.yaw === undefined ? undefined : readNumber(message, "yaw"),
    pitch: message.pitch === undefined ? undefined : readNumber(message, "pitch"),
    teleport: message.teleport === undefined ? undefined : readInteger(message, "teleport"),
  }),
  break_block: (message) => ({ type: "break_block", ...readBlock(message) }),
  hit_block: (message) => ({ type: "hit_block", ...readBlock(message), face: readFace(message) }),
  use_block: (message) => ({ type: "use_block", ...readBlock(message), face: readFace(message) }),
  use_item: () => ({ type: "use_item" }),
  swing: () => ({ type: "swing" }),
  use_entity: (message) => ({ type: "use_entity", entity: readInteger(message, "entity") }),
  attack: (message) => ({ type: "attack", entity: readInteger(message, "entity") }),
  fly: (message) => ({ type: "fly", flying: readBoolean(message, "flying") }),
  sneak: (message) => ({ type: "sneak", sneaking: readBoolean(message, "sneaking") }),
};

function readBlock(message: RawMessage): Position {
  return {
    x: readInteger(message, "x"),
    y: readInteger(message, "y"),
    z: readInteger(message, "z"),
  };
}

function readFace(message: RawMessage): BlockFace {
  const face = BLOCK_FACES.find((name) => name === message.face);
  return face ?? badField(message, "face", `one of ${BLOCK_FACES.join(", ")}`);
}

function readBoolean(message: RawMessage, field: string): boolean {
  const value = message[field];
  return typeof value === "boolean" ? value : badField(message, field, "true or false");
}
