import type { MessageTable } from "../../common/message-table.js";
import type { WorldIntent } from "../messages.js";
import { breakBlock, hitBlock, useBlock } from "./building.js";
import { attack, swing, useEntity } from "./combat.js";
import { move, toggleFlight, toggleSneak, toggleSprint } from "./movement.js";
import type { PlayerEntity } from "./player-entity.js";
import { editSign } from "./signs.js";

/** Each checks what a client wishes to do in the world, and does it or undoes it on the client. */
export const WORLD_INTENTS: MessageTable<WorldIntent, PlayerEntity> = {
  move,
  break_block: breakBlock,
  hit_block: (player, intent) => hitBlock(player, intent, intent.face),
  use_block: useBlock,
  edit_sign: editSign,
  use_item: (player, intent) => player.itemUse.click(intent),
  release_item: (player) => player.itemUse.release(),
  swing,
  use_entity: (player, { entity }) => useEntity(player, entity),
  attack: (player, { entity }) => attack(player, entity),
  fly: (player, { flying }) => toggleFlight(player, flying),
  sprint: (player, { sprinting }) => toggleSprint(player, sprinting),
  spectate: (player, { entity }) => player.camera.ask(entity),
  sneak: (player, { sneaking }) => toggleSneak(player, sneaking),
};
