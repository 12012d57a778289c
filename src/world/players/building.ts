import { Location } from "../../api/world/location.js";
import { Block } from "../../minecraft/blocks/block.js";
import { partOf } from "../../minecraft/blocks/block-data.js";
import { beside, blockForItem, isReplaceable } from "../../minecraft/blocks/placing.js";
import { isBlockPosition, type Box } from "../../minecraft/coordinates.js";
import { ItemStack } from "../../minecraft/items/item-stack.js";
import { findItemType } from "../../minecraft/items/item-types.js";
import { wearOfDigging } from "../../minecraft/items/weapons.js";
import type { BlockFace, Position } from "../../protocol/world.js";
import { wearOut } from "../combat/wear.js";
import { opensAsContainer } from "../containers.js";
import { BlockBreakEvent, BlockPlaceEvent, PlayerInteractEvent } from "../events.js";
import { correct } from "./corrections.js";
import { dropFromBlock } from "./drops.js";
import { PlayerEntity } from "./player-entity.js";
import { canReach } from "./reach.js";
import { refuse } from "./refusal.js";
import { openSignEditor } from "./signs.js";

/** In creative mode the game breaks nothing with these, and only for operators the blocks below. */
const NO_CREATIVE_BREAKING = /_sword$|^(mace|trident|debug_stick)$/;
const OPERATOR_BLOCKS = /command_block$|^(structure_block|jigsaw|test_block|test_instance_block)$/;

/** Where a player's last left click was, if a plugin cancelled it. That ends the digging it began. */
const cancelledHits = new WeakMap<PlayerEntity, Location>();

export function breakBlock(player: PlayerEntity, position: Position): void {
  const hit = cancelledHits.get(player);
  cancelledHits.delete(player);
  const { x, y, z } = position;
  const wasCancelled = hit?.world === player.world && hit.x === x && hit.y === y && hit.z === z;
  if (wasCancelled || !tryToBreak(player, position)) correct(player, position);
}

export function hitBlock(player: PlayerEntity, position: Position, face: BlockFace): void {
  cancelledHits.delete(player);
  const at = touch(player, position);
  if (interact(player, "left_click_block", position, face)) return;
  if (at) cancelledHits.set(player, at);
  correct(player, position);
}

/** A right click, which opens a chest or a sign, or else places the held block if there is one. */
export function useBlock(player: PlayerEntity, position: Position, face: BlockFace): void {
  const isAllowed = interact(player, "right_click_block", position, face);
  if (isAllowed && !tryToOpen(player, position) && tryToPlace(player, position, face)) return;
  // The client may have opened a door, or drawn the new block.
  correct(player, position);
  correct(player, beside(position, face));
}

function interact(
  player: PlayerEntity,
  action: "left_click_block" | "right_click_block",
  position: Position,
  face: BlockFace,
): boolean {
  const at = touch(player, position);
  const block = at?.world.getBlock(at);
  if (!at)
    refuse(player, action === "left_click_block" ? "hit_block" : "use_block", "out of reach");
  if (!at || !block || block.isAir) return false;
  const event = new PlayerInteractEvent(player, action, player.inventory.heldItem, block, at, face);
  player.itemUse.clickCancelled = player.context.host.events.call(event).cancelled;
  return !event.cancelled && isStillIn(player, at);
}

/** Gives whether the block takes the click. As in the game, sneaking with an item passes it by. */
function tryToOpen(player: PlayerEntity, position: Position): boolean {
  const { world } = player;
  const at = touch(player, position);
  if (!at || (player.sneaking && player.inventory.heldItem)) return false;
  const block = world.getBlock(at);
  if (world.rules.containers && opensAsContainer(block)) {
    if (!player.context.host.isScreenTaken(player)) world.containers.open(player, at);
    return true;
  }
  if (!world.rules.signEditing || partOf(block) !== "sign") return false;
  openSignEditor(player, at);
  return true;
}

function tryToBreak(player: PlayerEntity, position: Position): boolean {
  const { gameMode } = player;
  const at = touch(player, position);
  const no = (reason: string): false => (refuse(player, "break_block", reason), false);
  if (!at) return no("out of reach");
  if (gameMode === "adventure") return no("adventure mode");
  const block = at.world.getBlock(at);
  if (block.isAir) return no("no block there");
  if (block.kind.unbreakable && gameMode !== "creative") return no("unbreakable");
  const { epoch } = player;
  if (gameMode === "creative") {
    if (NO_CREATIVE_BREAKING.test(player.inventory.heldItem?.type ?? ""))
      return no("a weapon breaks nothing in creative mode");
    if (OPERATOR_BLOCKS.test(block.type) && !player.isOp) return no("only for operators");
  }

  const item = gameMode === "survival" ? findItemType(block.type) : null;
  const event = new BlockBreakEvent(player, at, block, item ? [new ItemStack(item)] : []);
  if (player.context.host.events.call(event).cancelled || !player.present || !at.world.loaded) {
    return false;
  }
  // A block that a handler put there in the meantime stays.
  const isUnchanged = at.world.getBlock(at) === block;
  const contents = (isUnchanged && at.world.getBlockData(at)?.items) || [];
  if (isUnchanged) at.world.setBlock(at, Block.AIR);
  // A handler may have sent them into or out of an isolated world.
  if (player.epoch !== epoch) return isUnchanged;
  dropFromBlock(player, at, [...event.drops, ...contents.filter((stack) => stack !== null)]);
  if (block.kind.hardness !== 0)
    wearOut(player, "hand", wearOfDigging(player.inventory.heldItem?.type ?? ""));
  return isUnchanged;
}

function tryToPlace(player: PlayerEntity, against: Position, face: BlockFace): boolean {
  const { gameMode, world } = player;
  const { inventory } = player;
  const { heldItem: item, heldSlot } = inventory;
  const block = item && blockForItem(item.type, face, player.location.yaw);
  if (!item || !block || gameMode === "adventure") return false;
  const at = touch(
    player,
    isReplaceable(world.getBlock(against)) ? against : beside(against, face),
  );
  if (!at) return false;
  const replaced = world.getBlock(at);
  if (!isReplaceable(replaced) || (block.solid && holdsPlayer(at, player))) return false;

  const event = new BlockPlaceEvent(player, at, block, replaced, positionOf(against), item);
  if (player.context.host.events.call(event).cancelled || !isStillIn(player, at)) return false;
  world.setBlock(at, event.block);
  // A handler may have moved, refilled or taken the stack.
  const held = inventory.getItem(heldSlot);
  if (gameMode === "survival" && held?.isSimilar(item)) {
    inventory.setItem(heldSlot, held.amount > 1 ? held.withAmount(held.amount - 1) : null);
  }
  openSignEditor(player, at, "front");
  return true;
}

/** The block's location, if the player may touch it. */
function touch(player: PlayerEntity, position: Position): Location | null {
  const { x, y, z } = position;
  const exists = isBlockPosition(position) && player.world.contains(position);
  return exists && canReach(player, boxOf(position)) ? new Location(player.world, x, y, z) : null;
}

/** Only players whom the builder can see count, or a refusal would give a hidden one away. */
function holdsPlayer(at: Location, builder: PlayerEntity): boolean {
  const block = boxOf(at);
  return at.world.entitiesNear(at, 4).some((body) => {
    if (!(body instanceof PlayerEntity) || body.spectating || !body.isVisibleTo(builder))
      return false;
    const { min, max } = body.box;
    const axes = ["x", "y", "z"] as const;
    return axes.every((axis) => min[axis] < block.max[axis] - 1e-6 && max[axis] > at[axis] + 1e-6);
  });
}

function isStillIn(player: PlayerEntity, at: Location): boolean {
  return player.present && player.world === at.world;
}

function positionOf({ x, y, z }: Position): Position {
  return { x, y, z };
}

function boxOf({ x, y, z }: Position): Box {
  return { min: { x, y, z }, max: { x: x + 1, y: y + 1, z: z + 1 } };
}
