import type { Player } from "../../../api/player.js";
import type { InventoryIntent } from "../../../inventory/messages.js";
import type { Block } from "../../../minecraft/blocks/block.js";
import { shownData } from "../../../minecraft/blocks/block-data.js";
import { digTicks } from "../../../minecraft/blocks/digging.js";
import { BLOCK_TYPES } from "../../../minecraft/blocks/types.js";
import { blockOfItem } from "../../../minecraft/placing/items.js";
import { takesClick } from "../../../minecraft/placing/placement.js";
import { MAX_TYPED_SIGN_LINE } from "../../../protocol/block-data.js";
import {
  BLOCK_FACES,
  MAX_Y,
  MIN_Y,
  type BlockFace,
  type Pose,
  type Position,
} from "../../../protocol/world.js";
import type { WorldIntent } from "../../../world/messages.js";
import { blockDataPackets } from "../chunks/block-entities.js";
import type { Handlers, Inbound } from "../codec/inbound.js";
import { ProtocolError } from "../errors.js";
import { acknowledgeBlocks } from "../packets/world.js";
import { aimedBlock } from "./aim.js";
import type { Output } from "./output.js";
import { pickedItem } from "./picking.js";
import type { Shared } from "./shared.js";
import { isFlying, levelOf } from "./status.js";
import type { JavaWindows } from "./windows.js";
import type { JavaWorld } from "./world.js";

/** Until 26.2, the game swings the arm after these too. */
const ENDS_IN_SWING = ["use_item_on", "use_item", "interact", "player_action", "attack"];

/** Further than anyone can reach. Looking up a block beyond it could load a chunk. */
const NEARBY = 16;

/** The client on whose behalf actions are read. */
export interface Actor {
  readonly world: JavaWorld;
  readonly windows: JavaWindows;
  readonly player: Player | null;
  /** The name of the packet before the one being handled. */
  readonly previousPacket: string;
  intend(intent: WorldIntent | InventoryIntent): void;
}

/** Reads what a client does in the world. */
export class WorldActions {
  #confirmedTeleport = 0;
  #isDigging = false;
  /** The client's own ticks since it began to dig, which a stall does not shorten. */
  #digTicks = 0;
  /** The last of the client's predictions that the server has dealt with and not yet said so. */
  #sequence = 0;
  /** The blocks that the client has broken in those predictions. */
  readonly #broken: Position[] = [];

  readonly handlers: Handlers = {
    accept_teleportation: ({ id, pose }) => {
      this.#confirmedTeleport = id;
      if (pose) this.#move(pose, pose);
    },
    move_player_pos: ({ position }) => this.#move(position, this.actor.world.pose),
    move_player_pos_rot: ({ pose }) => this.#move(pose, pose),
    move_player_rot: (look) => this.#move(this.actor.world.pose, look),
    client_tick_end: () => this.#digTicks++,
    player_abilities: ({ flags }) => this.actor.intend({ type: "fly", flying: isFlying(flags) }),
    player_input: ({ sneaking }) => {
      const { world } = this.actor;
      if (sneaking === world.sneaking) return;
      world.sneaking = sneaking;
      this.actor.intend({ type: "sneak", sneaking });
    },
    player_command: ({ command }) => {
      if (!command.endsWith("_sprinting")) return;
      const sprinting = command === "start_sprinting";
      this.actor.world.setSprinting(sprinting);
      this.actor.intend({ type: "sprint", sprinting });
    },
    swing: ({ hand }) =>
      this.#swing(hand === "main_hand" && !ENDS_IN_SWING.includes(this.actor.previousPacket)),
    punch: () => this.#swing(!["attack", "player_action"].includes(this.actor.previousPacket)),
    attack: ({ entity }) => this.actor.intend({ type: "attack", entity }),
    spectate_entity: ({ entity }) => this.actor.intend({ type: "spectate", entity }),
    spectator_action: ({ entity }) => entity > 0 && this.actor.intend({ type: "spectate", entity }),
    // The game tries the off hand after the main hand, for the same click.
    interact: ({ entity, hand }) => {
      if (hand === "main_hand") this.#use({ type: "use_entity", entity });
    },
    use_item_on: ({ hand, at, face, cursor, sequence }) => {
      this.#predicted(sequence);
      const { windows, world } = this.actor;
      const item = (hand === "main_hand" ? windows.heldItem : windows.offHand)?.type ?? "";
      const places = blockOfItem(item) !== null && world.status?.gameMode !== "adventure";
      if (hand !== "main_hand" && !places) return;
      const block = this.#blockNear(at);
      const used = hand === "main_hand" ? "hand" : "offHand";
      this.#use({ type: "use_block", ...at, face, cursor, hand: used, predicted: true });
      if (used === "hand" && (places || (block && takesClick(block, face)))) this.#swingForClient();
    },
    use_item: ({ hand, sequence }) => {
      this.#predicted(sequence);
      // When a click on something does nothing that the game knows of, it goes on to use the item.
      const { previousPacket } = this.actor;
      const isOffHand = hand === "off_hand";
      const sameClick =
        ["use_item_on", "interact"].includes(previousPacket) ||
        (isOffHand && previousPacket === "use_item");
      this.#use({ type: "use_item", hand: isOffHand ? "offHand" : "hand", sameClick });
    },
    sign_update: ({ at, lines }) => {
      if (lines.some((line) => line.length > MAX_TYPED_SIGN_LINE)) {
        throw new ProtocolError("a line of a sign is too long");
      }
      this.actor.intend({ type: "edit_sign", ...at, lines });
    },
    player_action: (packet) => this.#dig(packet),
    pick_item_from_block: ({ at }) => {
      const { world, windows } = this.actor;
      const gameMode = world.status?.gameMode;
      const type = gameMode === "spectator" ? null : pickedItem(this.#blockNear(at)?.type ?? "air");
      if (type) windows.pick(type, gameMode === "creative");
    },
  };

  constructor(
    private readonly output: Output,
    private readonly shared: Shared,
    private readonly actor: Actor,
  ) {}

  /** The game then drops its predictions for what it was last told, so this follows the tick's blocks. */
  readonly #acknowledge = (): void => {
    this.output.send(acknowledgeBlocks(this.#sequence));
    this.#sequence = 0;
    // Only now does the game put a block back, and it is blank: data that came sooner was dropped.
    for (const at of this.#broken.splice(0)) {
      const block = this.#blockNear(at);
      const data = block && shownData(this.actor.player!.world.getBlockData(at));
      const isSent = this.shared.chunkQueue.wasSent(this.output, { x: at.x >> 4, z: at.z >> 4 });
      if (data && isSent) this.output.send(...blockDataPackets({ ...at, block, data }));
    }
  };

  #predicted(sequence: number): void {
    this.#sequence = Math.max(this.#sequence, sequence);
    this.shared.gateway.afterChunks(this.#acknowledge);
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
    const wasHolding = windows.heldItem !== null || windows.offHand !== null;
    if (intent) this.actor.intend(intent);
    // After the server's own changes to the inventory, which are on their way by then.
    if (wasHolding) queueMicrotask(() => windows.resync());
  }

  /** In adventure mode a swing is all that the game says of a left click on a block. */
  #swing(isLeftClick: boolean): void {
    const { actor } = this;
    const { player, world } = actor;
    actor.intend({ type: "swing" });
    if (!isLeftClick || this.#isDigging || world.status?.gameMode !== "adventure") return;
    // A stack that is thrown out of a window swings the arm too.
    if (!player || player.openMenu) return;
    const hit = aimedBlock(player);
    if (hit) actor.intend({ type: "hit_block", x: hit.x, y: hit.y, z: hit.z, face: hit.face });
  }

  /** From 26.3 the game leaves it to the server to swing the arm that placed or dropped something. */
  #swingForClient(): void {
    if (!this.shared.version.has("play/serverbound", "swing")) this.actor.intend({ type: "swing" });
  }

  #dig({ action, at, face, sequence }: Inbound["player_action"]): void {
    const { actor } = this;
    if (action === "drop_stack" || action === "drop_item") {
      if (actor.windows.heldItem) this.#swingForClient();
      return actor.windows.dropHeld(action === "drop_stack");
    }
    if (action === "release_item" || action === "swap_hands") return actor.intend({ type: action });
    if (action === "abort_digging") this.#isDigging = false;
    if (action !== "start_digging" && action !== "finish_digging") return;
    this.#predicted(sequence);
    const breaks = action === "finish_digging" || this.#isInstant(at);
    this.#isDigging = !breaks;
    if (breaks) this.#broken.push(at);
    if (action === "start_digging") actor.intend({ type: "hit_block", ...at, face: faceOf(face) });
    const ticks = action === "finish_digging" ? this.#digTicks : 0;
    this.#digTicks = 0;
    if (breaks) actor.intend({ type: "break_block", ...at, ticks });
  }

  #isInstant(at: Position): boolean {
    const { world, windows } = this.actor;
    if (!world.status) return false;
    if (world.status.gameMode === "creative") return true;
    const block = this.#blockNear(at);
    if (!block || block.isAir) return false;
    const held = windows.heldItem;
    // The client goes by the block that it was shown.
    const shown = BLOCK_TYPES.get(this.shared.version.standIn("block", block.type))!;
    const haste = Math.max(levelOf(world.status, "haste"), levelOf(world.status, "conduit_power"));
    // The game never says that it has finished a block that breaks at the first hit.
    return (
      !shown.unbreakable &&
      digTicks(shown, held?.type ?? "", held?.enchantments?.efficiency ?? 0, haste) === 0
    );
  }

  #blockNear(at: Position): Block | null {
    const { player } = this.actor;
    if (!player || at.y < MIN_Y || at.y > MAX_Y) return null;
    const { x, y, z } = player.location;
    return Math.hypot(at.x - x, at.y - y, at.z - z) > NEARBY ? null : player.world.getBlock(at);
  }
}

function faceOf(number: number): BlockFace {
  const face = BLOCK_FACES[number];
  if (!face) throw new ProtocolError(`a block has no face ${number}`);
  return face;
}
