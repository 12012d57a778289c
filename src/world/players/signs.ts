import type { Location } from "../../api/world/location.js";
import type { Block } from "../../minecraft/blocks/block.js";
import { BLANK_SIGN, partOf } from "../../minecraft/blocks/block-data.js";
import type { SignSide } from "../../protocol/block-data.js";
import { stripColors } from "../../protocol/formatting.js";
import { SignChangeEvent } from "../events.js";
import type { WorldIntent } from "../messages.js";
import { correct } from "./corrections.js";
import type { PlayerEntity } from "./player-entity.js";

/** As in the game, an editor is void once its player is this far from the sign. */
const MAX_DISTANCE = 10;
const YAWS: Readonly<Record<string, number>> = { south: 0, west: 90, north: 180, east: 270 };

/** The editor that each player has open. Only an answer to it changes a sign. */
const editors = new WeakMap<PlayerEntity, { at: Location; side: SignSide; type: string }>();

/** Opens the editor of the side that the player stands at, or of `side`, if they may edit it. */
export function openSignEditor(player: PlayerEntity, at: Location, side?: SignSide): void {
  if (!mayEdit(player, at) || player.context.host.isScreenTaken(player)) return;
  const block = at.world.getBlock(at);
  side ??= sideFacing(player.location, at, block);
  editors.set(player, { at, side, type: block.type });
  // A new sign must reach the client before its editor does.
  correct(player, at);
  const lines = (at.world.getBlockData(at)?.sign ?? BLANK_SIGN)[side];
  const { x, y, z } = at;
  player.tracker.chunkTracker?.viewer.show({ type: "sign_editor", x, y, z, side, lines });
}

export function editSign(
  player: PlayerEntity,
  intent: Extract<WorldIntent, { type: "edit_sign" }>,
): void {
  const editor = editors.get(player);
  editors.delete(player);
  const isAnswer =
    editor?.at.x === intent.x && editor.at.y === intent.y && editor.at.z === intent.z;
  const isThere = (): boolean =>
    mayEdit(player, editor!.at) && player.world.getBlock(intent).type === editor!.type;
  const muteNotice = isAnswer && player.context.host.muteNotice(player);
  if (muteNotice) player.sendMessage(`§c${muteNotice}`);
  else if (isAnswer && isThere()) {
    const { at, side } = editor;
    const old = (at.world.getBlockData(at)?.sign ?? BLANK_SIGN)[side];
    // Players cannot type codes, and a line that they leave alone keeps its own.
    const lines = old.map((line, index) => {
      const typed = stripColors(intent.lines[index] ?? "").replace(/\p{Cc}/gu, "");
      return typed === stripColors(line) ? line : typed;
    });
    const event = player.context.host.events.call(new SignChangeEvent(player, at, side, lines));
    if (!event.cancelled && at.world.loaded && at.world.getBlock(at).type === editor.type) {
      at.world.setBlockData(at, { sign: { [side]: event.lines } });
    }
  }
  // The client already shows what was typed.
  correct(player, intent);
}

function mayEdit(player: PlayerEntity, at: Location): boolean {
  const { world, gameMode } = player;
  return (
    world === at.world &&
    world.rules.signEditing &&
    (gameMode === "survival" || gameMode === "creative") &&
    player.location.distanceTo(at) <= MAX_DISTANCE &&
    partOf(world.getBlock(at)) === "sign" &&
    !world.getBlockData(at)?.sign?.waxed
  );
}

function sideFacing(from: Location, sign: Location, { type, states }: Block): SignSide {
  const yaw = ((YAWS[String(states.facing)] ?? Number(states.rotation) * 22.5) * Math.PI) / 180;
  const ahead = (from.z - sign.z - 0.5) * Math.cos(yaw) - (from.x - sign.x - 0.5) * Math.sin(yaw);
  // A sign on a wall is at the back of its block.
  return ahead >= (type.endsWith("wall_sign") ? -0.44 : 0) ? "front" : "back";
}
