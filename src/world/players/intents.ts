import type { WorldIntent } from "../view.js";
import { breakBlock, hitBlock, useBlock, useItem } from "./building.js";
import { attack, useEntity } from "./combat.js";
import { move, toggleFlight, toggleSneak } from "./movement.js";
import type { PlayerEntity } from "./player-entity.js";

/** Checks what a client wishes to do in the world, and does it or undoes it on the client. */
export function handleWorldIntent(avatar: PlayerEntity, intent: WorldIntent): void {
  if (!avatar.present) return;
  switch (intent.type) {
    case "move":
      return move(avatar, intent);
    case "break_block":
      return breakBlock(avatar, intent);
    case "hit_block":
      return hitBlock(avatar, intent, intent.face);
    case "use_block":
      return useBlock(avatar, intent, intent.face);
    case "use_item":
      return useItem(avatar);
    case "swing":
      return avatar.animate("swing");
    case "use_entity":
      return useEntity(avatar, intent.entity);
    case "attack":
      return attack(avatar, intent.entity);
    case "fly":
      return toggleFlight(avatar, intent.flying);
    case "sneak":
      return toggleSneak(avatar, intent.sneaking);
  }
}
