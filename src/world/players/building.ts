import { Location } from "../../api/world/location.js";
import { partOf } from "../../minecraft/blocks/block-data.js";
import { beside } from "../../minecraft/blocks/faces.js";
import { isBlockPosition, type Box } from "../../minecraft/coordinates.js";
import { wearOfDigging } from "../../minecraft/items/weapons.js";
import { itemsOf } from "../../minecraft/placing/items.js";
import { otherHalfOf } from "../../minecraft/placing/neighbors.js";
import { takesClick } from "../../minecraft/placing/placement.js";
import type { BlockFace, Position } from "../../protocol/world.js";
import { removeBlock } from "../blocks/editing.js";
import { wearOut } from "../combat/wear.js";
import { opensAsContainer } from "../containers.js";
import { BlockBreakEvent, PlayerInteractEvent } from "../events.js";
import { refereeOf } from "../fair-play/referee.js";
import type { BreakIntent, UseBlockIntent } from "../messages.js";
import { correct } from "./corrections.js";
import { dropFromBlock } from "./drops.js";
import { predictionOf, tryToPlace } from "./placing.js";
import type { PlayerEntity } from "./player-entity.js";
import { canReach } from "./reach.js";
import { refuse } from "./refusal.js";
import { openSignEditor } from "./signs.js";

/** In creative mode the game breaks nothing with these, and only for operators the blocks below. */
const NO_CREATIVE_BREAKING = /_sword$|^(mace|trident|debug_stick)$/;
const OPERATOR_BLOCKS = /command_block$|^(structure_block|jigsaw|test_block|test_instance_block)$/;

/** Where a player's last left click was, if a plugin cancelled it. That ends the digging it began. */
const cancelledHits = new WeakMap<PlayerEntity, Location>();

export function breakBlock(player: PlayerEntity, position: BreakIntent): void {
  const at = position.wait ? touch(player, position) : null;
  const referee = refereeOf(player);
  if (at && referee)
    return referee.digging.finishLater(at, () => breakBlock(player, { ...position, wait: false }));
  const hit = cancelledHits.get(player);
  cancelledHits.delete(player);
  const { x, y, z } = position;
  const wasCancelled = hit?.world === player.world && hit.x === x && hit.y === y && hit.z === z;
  if (wasCancelled || !tryToBreak(player, position)) correct(player, position);
}

export function hitBlock(player: PlayerEntity, position: Position, face: BlockFace): void {
  cancelledHits.delete(player);
  const at = touch(player, position);
  if (at) refereeOf(player)?.digging.start(at);
  if (interact(player, "left_click_block", position, face)) return;
  if (at) cancelledHits.set(player, at);
  correct(player, position);
}

/** A right click, which uses a door, a chest or the like, or else places the held block if there is one. */
export function useBlock(player: PlayerEntity, intent: UseBlockIntent): void {
  const { face, hand } = intent;
  // The game tries the off hand for a click that it has just sent for the main hand.
  const isAllowed =
    hand === "offHand"
      ? player.world.rules.equipping && !player.itemUse.clickCancelled && isInSight(player, intent)
      : interact(player, "right_click_block", intent, face);
  const { world, equipment } = player;
  const at = player.present ? touch(player, intent) : null;
  const block = at && world.getBlock(at);
  const predicted = [intent, beside(intent, face)];
  if (at && block && !block.isAir) {
    // As in the game, sneaking with an item passes the block by.
    const passes = player.sneaking && (equipment.hand ?? equipment.offHand);
    const isUsed = !passes && takesClick(block, face, equipment[hand ?? "hand"]?.type);
    const placed = isUsed ? null : predictionOf(player, intent);
    if (isAllowed && isUsed && hand !== "offHand") use(player, at, intent);
    if (isAllowed && placed && tryToPlace(player, intent, placed)) return;
    if (isAllowed && intent.orItem && !isUsed && !placed)
      player.itemUse.click({ type: "use_item", sameClick: true });
    // Until it is corrected, the client may stand on what it drew.
    if (placed && world.loaded && world.rules.fairPlay)
      world.recentChanges.note({ min: placed.at, max: placed.at });
    const other = otherHalfOf(placed ?? { at, block });
    if (other) predicted.push(other.at);
  }
  // The client may have opened a door, or drawn the new block.
  for (const position of predicted) correct(player, position);
}

function interact(
  player: PlayerEntity,
  action: "left_click_block" | "right_click_block",
  position: Position,
  face: BlockFace,
): boolean {
  const at = touch(player, position);
  const block = at?.world.getBlock(at);
  const name = action === "left_click_block" ? "hit_block" : "use_block";
  if (!at) refuse(player, name, "out of reach");
  if (!at || !block || block.isAir) return false;
  if (refereeOf(player)?.seesBlock(at) === false) {
    refuse(player, name, "through a block");
    return false;
  }
  const event = new PlayerInteractEvent(player, action, player.inventory.heldItem, block, at, face);
  player.itemUse.clickCancelled = player.context.host.events.call(event).cancelled;
  return !event.cancelled && isStillIn(player, at);
}

function use(player: PlayerEntity, at: Location, { predicted }: UseBlockIntent): void {
  const { world } = player;
  const block = world.getBlock(at);
  if (partOf(block) === "sign") openSignEditor(player, at);
  else if (!opensAsContainer(block)) world.switches.operate(player, at, predicted);
  else if (world.rules.containers && !player.context.host.isScreenTaken(player))
    world.containers.open(player, at);
}

function tryToBreak(player: PlayerEntity, position: BreakIntent): boolean {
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

  const referee = refereeOf(player);
  if (referee && !referee.seesBlock(at)) return no("through a block");
  if (referee && !referee.digging.take(at, position.ticks)) return no("too fast");

  const { world } = player;
  const drops = gameMode === "survival" ? itemsOf(block, world.getBlockData(at)) : [];
  const event = new BlockBreakEvent(player, at, block, drops);
  if (player.context.host.events.call(event).cancelled || !player.present || !at.world.loaded) {
    return false;
  }
  // A block that a handler put there in the meantime stays.
  const isUnchanged = at.world.getBlock(at) === block;
  const contents = (isUnchanged && at.world.getBlockData(at)?.items) || [];
  // A handler may have sent them into or out of an isolated world, where they can be given nothing.
  const hasLeft = player.epoch !== epoch;
  if (hasLeft && contents.length > 0) return false;
  if (isUnchanged) removeBlock(world, at);
  if (hasLeft) return isUnchanged;
  dropFromBlock(player, at, [...event.drops, ...contents.filter((stack) => stack !== null)]);
  if (block.kind.hardness !== 0)
    wearOut(player, "hand", wearOfDigging(player.inventory.heldItem?.type ?? ""));
  return isUnchanged;
}

/** The block's location, if the player may touch it. */
function touch(player: PlayerEntity, position: Position): Location | null {
  const { x, y, z } = position;
  const exists = isBlockPosition(position) && player.world.contains(position);
  return exists && canReach(player, boxOf(position)) ? new Location(player.world, x, y, z) : null;
}

function isInSight(player: PlayerEntity, position: Position): boolean {
  const at = touch(player, position);
  return at !== null && refereeOf(player)?.seesBlock(at) !== false;
}

function isStillIn(player: PlayerEntity, at: Location): boolean {
  return player.present && player.world === at.world;
}

function boxOf({ x, y, z }: Position): Box {
  return { min: { x, y, z }, max: { x: x + 1, y: y + 1, z: z + 1 } };
}
