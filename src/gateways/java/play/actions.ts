import type { Player } from "../../../api/player.js";
import {
  BLOCK_FACES,
  MAX_Y,
  MIN_Y,
  type BlockFace,
  type Pose,
  type Position,
} from "../../../protocol/world.js";
import type { WorldIntent } from "../../../world/messages.js";
import type { Handlers, Inbound } from "../codec/inbound.js";
import { ProtocolError } from "../errors.js";
import type { Output } from "./output.js";
import type { Shared } from "./shared.js";
import { isFlying, levelOf } from "./status.js";
import type { JavaWindows } from "./windows.js";
import type { JavaWorld } from "./world.js";

enum Dig {
  Start,
  Abort,
  Finish,
  DropStack,
  DropItem,
}

/** Further than anyone can reach. Looking up a block beyond it could load a chunk. */
const NEARBY = 16;

/** The client on whose behalf actions are read. */
export interface Actor {
  readonly world: JavaWorld;
  readonly windows: JavaWindows;
  readonly player: Player | null;
  /** The name of the packet before the one being handled. */
  readonly previousPacket: string;
  intend(intent: WorldIntent): void;
}

/** Reads what a client does in the world. */
export class WorldActions {
  #confirmedTeleport = 0;
  #sneaking = false;
  /** The last of the client's predictions that the server has dealt with and not yet said so. */
  #sequence: number | null = null;

  readonly handlers: Handlers = {
    teleport_confirm: ({ teleportId }) => (this.#confirmedTeleport = teleportId),
    position: (position) => this.#move(position, this.actor.world.pose),
    position_look: (pose) => this.#move(pose, pose),
    look: (look) => this.#move(this.actor.world.pose, look),
    abilities: ({ flags }) => this.actor.intend({ type: "fly", flying: isFlying(flags) }),
    player_input: ({ inputs: { shift } }) => {
      if (shift !== this.#sneaking) this.actor.intend({ type: "sneak", sneaking: shift });
      this.#sneaking = shift;
    },
    arm_animation: () => this.actor.intend({ type: "swing" }),
    attack: ({ entityId }) => this.actor.intend({ type: "attack", entity: entityId }),
    // There is no off hand. The game tries it after the main hand, for the same click.
    use_entity: ({ target, hand }) => {
      if (hand === "main_hand") this.#use({ type: "use_entity", entity: target });
    },
    block_place: ({ hand, location, direction, sequence }) => {
      this.#predicted(sequence);
      if (hand === "main_hand")
        this.#use({ type: "use_block", ...location, face: faceOf(direction) });
    },
    use_item: ({ hand, sequence }) => {
      this.#predicted(sequence);
      // When a click on something does nothing that the game knows of, it goes on to use the item.
      const isSameClick = ["block_place", "use_entity"].includes(this.actor.previousPacket);
      this.#use(hand === "main_hand" && !isSameClick ? { type: "use_item" } : null);
    },
    block_dig: (packet) => this.#dig(packet),
  };

  constructor(
    private readonly output: Output,
    private readonly shared: Shared,
    private readonly actor: Actor,
  ) {}

  /** The game then drops its predictions for what it was last told, so this follows the tick's blocks. */
  acknowledge(): void {
    if (this.#sequence === null) return;
    this.output.send("acknowledge_player_digging", { sequenceId: this.#sequence });
    this.#sequence = null;
  }

  #predicted(sequence: number): void {
    this.#sequence = Math.max(this.#sequence ?? 0, sequence);
    this.shared.unacknowledged.add(this);
  }

  #move({ x, y, z }: Position, { yaw, pitch }: Pick<Pose, "yaw" | "pitch">): void {
    if (!Number.isFinite(x + y + z + yaw + pitch)) throw new ProtocolError("a move is not finite");
    const move = { type: "move", x, y, z, yaw, pitch, teleport: this.#confirmedTeleport } as const;
    this.actor.world.pose = move;
    this.actor.intend(move);
  }

  /** The game predicts that the held item is placed, thrown or worn, whatever the server decides. */
  #use(intent: WorldIntent | null): void {
    const { windows } = this.actor;
    const wasHolding = windows.heldItem !== null;
    if (intent) this.actor.intend(intent);
    // After the server's own changes to the inventory, which are on their way by then.
    if (wasHolding) queueMicrotask(() => windows.resync());
  }

  #dig({ status, location, face, sequence }: Inbound["block_dig"]): void {
    const { actor } = this;
    if (status === Dig.DropStack || status === Dig.DropItem) {
      return actor.windows.dropHeld(status === Dig.DropStack);
    }
    if (status !== Dig.Start && status !== Dig.Finish) return;
    this.#predicted(sequence);
    const breaks = status === Dig.Finish || this.#isInstant(location);
    if (status === Dig.Start) actor.intend({ type: "hit_block", ...location, face: faceOf(face) });
    if (breaks) actor.intend({ type: "break_block", ...location });
  }

  #isInstant(at: Position): boolean {
    const { player, world, windows } = this.actor;
    if (!player || !world.status) return false;
    if (world.status.gameMode === "creative") return true;
    const { location } = player;
    const distance = Math.hypot(at.x - location.x, at.y - location.y, at.z - location.z);
    if (distance > NEARBY || at.y < MIN_Y || at.y > MAX_Y) return false;
    const block = player.world.getBlock(at);
    const tool = this.shared.items.idOf(windows.heldItem?.type ?? "air");
    return (
      !block.isAir &&
      this.shared.digging.isInstant(block.type, tool, levelOf(world.status, "haste"))
    );
  }
}

function faceOf(number: number): BlockFace {
  const face = BLOCK_FACES[number];
  if (!face) throw new ProtocolError(`a block has no face ${number}`);
  return face;
}
