import type { Location } from "../../api/world/location.js";
import type { Block } from "../../minecraft/blocks/block.js";
import { partOf } from "../../minecraft/blocks/block-data.js";
import { otherHalfOf, type PlacedBlock } from "../../minecraft/placing/neighbors.js";
import { placementOf } from "../../minecraft/placing/placement.js";
import { bodyAt, overlaps, shapeOf, shifted } from "../../protocol/shapes.js";
import { isOpenTo, locate, putBlock, sourceOf } from "../blocks/editing.js";
import { toEntity } from "../entities/base-entity.js";
import { BlockPlaceEvent } from "../events.js";
import type { UseBlockIntent } from "../messages.js";
import type { PlayerEntity } from "./player-entity.js";
import { refuse } from "./refusal.js";
import { openSignEditor } from "./signs.js";

const SNEAKING_HEIGHT = 1.5;
/** How far from a block the feet of the largest body that touches it can be. */
const BODY_RANGE = 6;

/** What the game places for a click in reach, which its client has drawn already. */
export function predictionOf(player: PlayerEntity, intent: UseBlockIntent): PlacedBlock | null {
  const { x, y, z, face, cursor, hand = "hand" } = intent;
  const { location, sneaking, world } = player;
  const item = player.equipment[hand];
  if (!item || player.gameMode === "adventure") return null;
  const click = {
    at: { x, y, z },
    face,
    cursor,
    yaw: location.yaw,
    pitch: location.pitch,
    sneaking,
  };
  return placementOf(item.type, click, sourceOf(world));
}

/** Places a block, unless a body, the bounds or a plugin is against it. */
export function tryToPlace(
  player: PlayerEntity,
  intent: UseBlockIntent,
  placed: PlacedBlock,
): boolean {
  const { gameMode, world, inventory, equipment, epoch } = player;
  const { x, y, z, hand = "hand" } = intent;
  const [item, { heldSlot }] = [equipment[hand]!, inventory];
  const no = (reason: string): false => (refuse(player, "use_block", reason), false);
  if (![placed, otherHalfOf(placed) ?? placed].every((half) => isOpenTo(world, half.at)))
    return no("outside the bounds");
  const at = locate(world, placed.at);
  if (meetsBody(player, at, placed.block)) return no("a body is in the way");

  const event = new BlockPlaceEvent(
    player,
    at,
    placed.block,
    world.getBlock(at),
    { x, y, z },
    item,
  );
  if (player.context.host.events.call(event).cancelled || !player.present || player.world !== world)
    return false;
  putBlock(world, { at: placed.at, block: event.block });
  const { skin } = item.components;
  if (skin && partOf(event.block) === "skin") world.setBlockData(at, { skin });
  // A handler may have moved, refilled or taken the stack.
  const held = hand === "hand" ? inventory.getItem(heldSlot) : equipment.offHand;
  if (gameMode === "survival" && player.epoch === epoch && held?.isSimilar(item)) {
    const rest = held.amount > 1 ? held.withAmount(held.amount - 1) : null;
    if (hand === "hand") inventory.setItem(heldSlot, rest);
    else equipment.offHand = rest;
  }
  openSignEditor(player, at, "front");
  return true;
}

/** Only bodies that the builder can see count, or a refusal would give a hidden one away. */
function meetsBody(builder: PlayerEntity, at: Location, block: Block): boolean {
  // Scaffolding has no shape for whoever is inside it.
  const boxes =
    block.type === "scaffolding" ? [] : shapeOf(block).map((box) => shifted(box, at.x, at.y, at.z));
  if (boxes.length === 0) return false;
  return at.world
    .entitiesNear(at, BODY_RANGE)
    .map(toEntity)
    .some((body) => {
      if (!body.hittable || !body.isVisibleTo(builder)) return false;
      const height =
        body.type === "player" && body.appearance.sneaking ? SNEAKING_HEIGHT : body.height;
      return boxes.some((box) => overlaps(box, bodyAt(body.location, body.width - 1e-6, height)));
    });
}
