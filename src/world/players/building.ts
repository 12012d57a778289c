import { Location } from "../../api/world/location.js";
import { Block } from "../../minecraft/blocks/block.js";
import { beside, blockForItem, isReplaceable } from "../../minecraft/blocks/placing.js";
import { isBlockHeight, isWithin, type Box } from "../../minecraft/coordinates.js";
import { ItemStack } from "../../minecraft/items/item-stack.js";
import { findItemType } from "../../minecraft/items/item-types.js";
import type { BlockFace, Position } from "../../protocol/world.js";
import { bodyOf } from "../entities/base-entity.js";
import { BlockBreakEvent, BlockPlaceEvent, PlayerInteractEvent } from "../events.js";
import { PlayerEntity } from "./player-entity.js";
import { canReach } from "./reach.js";

export function breakBlock(avatar: PlayerEntity, position: Position): void {
  if (!tryToBreak(avatar, position)) correct(avatar, position);
}

export function hitBlock(avatar: PlayerEntity, position: Position, face: BlockFace): void {
  if (!interact(avatar, "left_click_block", position, face)) correct(avatar, position);
}

/** A right click, which places the held block if there is one. */
export function useBlock(avatar: PlayerEntity, position: Position, face: BlockFace): void {
  if (interact(avatar, "right_click_block", position, face) && tryToPlace(avatar, position, face)) {
    return;
  }
  // The client may have opened a door, or drawn the new block.
  correct(avatar, position);
  correct(avatar, beside(position, face));
}

export function useItem({ entity: player, context, spectating }: PlayerEntity): void {
  if (spectating) return;
  const { heldItem } = player.inventory;
  context.host.events.call(new PlayerInteractEvent(player, "right_click_air", heldItem));
}

function interact(
  avatar: PlayerEntity,
  action: "left_click_block" | "right_click_block",
  position: Position,
  face: BlockFace,
): boolean {
  const at = touch(avatar, position);
  const block = at?.world.getBlock(at);
  if (!at || !block || block.isAir) return false;
  const player = avatar.entity;
  const event = new PlayerInteractEvent(player, action, player.inventory.heldItem, block, at, face);
  return !avatar.context.host.events.call(event).cancelled && isStillIn(avatar, at);
}

function tryToBreak(avatar: PlayerEntity, position: Position): boolean {
  const { entity: player, gameMode } = avatar;
  const at = touch(avatar, position);
  if (!at || gameMode === "adventure") return false;
  const block = at.world.getBlock(at);
  if (block.isAir || (block.kind.unbreakable && gameMode !== "creative")) return false;

  const item = gameMode === "survival" ? findItemType(block.type) : null;
  const event = new BlockBreakEvent(player, at, block, item ? [new ItemStack(item)] : []);
  if (avatar.context.host.events.call(event).cancelled || !avatar.present || !at.world.loaded) {
    return false;
  }
  // A block that a handler put there in the meantime stays.
  const isUnchanged = at.world.getBlock(at) === block;
  if (isUnchanged) at.world.setBlock(at, Block.AIR);
  player.inventory.give(...event.drops);
  return isUnchanged;
}

function tryToPlace(avatar: PlayerEntity, against: Position, face: BlockFace): boolean {
  const { entity: player, gameMode, world } = avatar;
  const { inventory } = player;
  const { heldItem: item, heldSlot } = inventory;
  const block = item && blockForItem(item.type, face, avatar.location.yaw);
  if (!item || !block || gameMode === "adventure") return false;
  const at = touch(
    avatar,
    isReplaceable(world.getBlock(against)) ? against : beside(against, face),
  );
  if (!at) return false;
  const replaced = world.getBlock(at);
  if (!isReplaceable(replaced) || (block.solid && holdsPlayer(at, avatar))) return false;

  const event = new BlockPlaceEvent(player, at, block, replaced, positionOf(against), item);
  if (avatar.context.host.events.call(event).cancelled || !isStillIn(avatar, at)) return false;
  world.setBlock(at, event.block);
  // A handler may have moved, refilled or taken the stack.
  const held = inventory.getItem(heldSlot);
  if (gameMode === "survival" && held?.isSimilar(item)) {
    inventory.setItem(heldSlot, held.amount > 1 ? held.withAmount(held.amount - 1) : null);
  }
  return true;
}

/** The block's location, if the player may touch it. */
function touch(avatar: PlayerEntity, position: Position): Location | null {
  const { x, y, z } = position;
  const exists = isBlockPosition(position) && avatar.world.contains(position);
  return exists && canReach(avatar, boxOf(position)) ? new Location(avatar.world, x, y, z) : null;
}

/** Undoes what a client predicted. It tells nothing of a chunk that the client was not sent. */
function correct({ replica, world }: PlayerEntity, position: Position): void {
  const chunk = { x: position.x >> 4, z: position.z >> 4 };
  if (!isBlockPosition(position) || !replica.watcher?.holds(chunk)) return;
  const changes = [{ ...positionOf(position), block: world.getBlock(position) }];
  replica.watcher.view.changeBlocks({ chunk, changes });
}

/** Only players whom the builder can see count, or a refusal would give a hidden one away. */
function holdsPlayer(at: Location, builder: PlayerEntity): boolean {
  const block = boxOf(at);
  return at.world.entitiesNear(at, 4).some((entity) => {
    const body = bodyOf(entity);
    if (!(body instanceof PlayerEntity) || body.spectating || !body.isVisibleTo(builder))
      return false;
    const { min, max } = body.box;
    const axes = ["x", "y", "z"] as const;
    return axes.every((axis) => min[axis] < block.max[axis] - 1e-6 && max[axis] > at[axis] + 1e-6);
  });
}

function isStillIn(avatar: PlayerEntity, at: Location): boolean {
  return avatar.present && avatar.world === at.world;
}

function isBlockPosition(position: Position): boolean {
  const { x, y, z } = position;
  return [x, y, z].every(Number.isInteger) && isBlockHeight(y) && isWithin(null, position);
}

function positionOf({ x, y, z }: Position): Position {
  return { x, y, z };
}

function boxOf({ x, y, z }: Position): Box {
  return { min: { x, y, z }, max: { x: x + 1, y: y + 1, z: z + 1 } };
}
