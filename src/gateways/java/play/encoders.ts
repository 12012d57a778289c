import type { MessageTable } from "../../../common/message-table.js";
import type { Update } from "../../../server/gateway.js";
import { frameBlockData, frameChanges } from "../chunks/chunks.js";
import type { JavaClient } from "../client.js";
import type { ClientboundPacket } from "../codec/codec.js";
import { setCamera, takeItem } from "../packets/bodies.js";
import { customPayload } from "../packets/common.js";
import { bossBar, bossEvent, removeSidebar, sidebar, tabText, team } from "../packets/hud.js";
import { firework, particles } from "../packets/particles.js";
import { setExperience } from "../packets/player.js";
import { soundAt, soundOn, stopSound } from "../packets/sounds.js";
import { closeScreen } from "../packets/windows.js";
import { openSignEditor } from "../packets/world.js";
import type { JavaVersion } from "../versions/version.js";
import { sendPayload } from "./channels.js";
import { textPackets } from "./texts.js";

/** How each update becomes the game's packets. */
export const ENCODERS: MessageTable<Update, JavaClient> = {
  text: ({ output }, text) => output.sendShared(text, textPackets),
  message: ({ output }, { channel, data }) => sendPayload(output, channel, data),
  payload: ({ output }, { channel, data }) => output.send(customPayload(channel, data)),
  error: ({ output }, { message }) => sendPayload(output, "pailkit:error", { message }),
  kick: ({ link }, { reason }) => link.kick(reason),
  transfer: ({ link, transferAddress }, { address }) => transferAddress.send(link, address),

  completions: ({ commands }, update) => commands.showCompletions(update.id, update),
  command_tree: ({ commands }, update) => commands.showTree(update.commands),

  form: ({ forms }, { id, form }) => forms.show(id, form),
  close_form: ({ forms }) => forms.close(),
  // The game closed the dialog on answering, so it is shown again.
  form_refused: ({ forms }, { id, form, reason }) => forms.show(id, form, `§c${reason}`),

  window: ({ windows }, window) => windows.open(window),
  window_items: ({ windows }, update) => windows.setItems(update.window, update),
  window_slots: ({ windows }, { window, changes, cursor }) =>
    windows.update(window, changes, cursor),
  close_window: ({ output }, { window }) => output.send(closeScreen(window)),
  hold: ({ windows }, { slot }) => windows.hold(slot),

  equipment: ({ windows, world }, worn) => {
    windows.wear(worn);
    world.body.wear(worn);
  },
  velocity: ({ world }, velocity) => world.push(velocity),
  attributes: ({ world }, attributes) => world.setAttributes(attributes),
  using: ({ world }, { hand, finished }) => world.body.setUsing(hand, finished),
  camera: ({ output, world }, { entity }) => output.send(setCamera(entity ?? world.entityId)),
  compass: ({ world }, { at, spawn }) => world.pointCompass(at ?? spawn),
  pickup: ({ output, world: { entities } }, pickup) => {
    const { entity, collector, amount } = pickup;
    if (entities.has(entity) && entities.has(collector))
      output.sendShared(pickup, () => [takeItem(entity, collector, amount)]);
  },
  refused: () => {},

  world: ({ world }, info) => world.enterWorld(info),
  teleport: ({ world }, update) => world.teleport(update, update.id),
  status: ({ world }, status) => world.setStatus(status),
  center: ({ world }, { center, dropped }) => world.setCenter(center, dropped),
  chunks: ({ output, shared }, { chunks, columnAt }) =>
    shared.chunkQueue.add(output, chunks, columnAt),
  blocks: ({ output, shared }, batch) => {
    output.sendFramed(frameChanges(output.framer, batch));
    // A chunk that still waits for its turn will bring the data itself.
    if (!shared.chunkQueue.wasSent(output, batch.chunk)) return;
    const data = frameBlockData(output.framer, batch);
    if (data.length > 0) output.sendFramed(data);
  },
  sign_editor: ({ output }, editor) => output.send(openSignEditor(editor, editor.side === "front")),
  show_entity: ({ world }, { entity }) => world.entities.show(entity),
  hide_entity: ({ world }, { id }) => world.entities.hide(id),
  entities: ({ world }, batch) => world.entities.update(batch),
  listed: ({ output, shared }, { player, listed }) =>
    shared.tabList.setListed(output, player, listed),
  sound: ({ output, world }, sound) => {
    const { at } = sound;
    if (at) output.sendShared(sound, () => [soundAt(sound, at)]);
    else output.send(soundOn(sound, world.entityId));
  },
  stop_sound: ({ output }, { id }) => output.send(stopSound(id)),
  particles: once((shown) => [particles(shown)]),
  firework: once((shown, version) => firework(version, shown)),
  sky: ({ world }, sky) => world.setSky(sky),

  sidebar: once(sidebar),
  sidebar_remove: once(() => [removeSidebar()]),
  boss_bar: once(bossBar),
  boss_bar_remove: once(({ id }) => [bossEvent(id, "remove")]),
  tab_text: once((texts) => [tabText(texts)]),
  team_add: once((update) => [team(update)]),
  team_change: once((update) => [team(update)]),
  team_join: once((update) => [team(update)]),
  team_leave: once((update) => [team(update)]),
  team_remove: once((update) => [team(update)]),
  experience: ({ output }, { level, progress }) => output.send(setExperience(level, progress)),
  food: ({ world }, { food }) => world.setFood(food),
  renamed: ({ output, shared }, update) => shared.tabList.update(output, update.player, update),
  // The game keeps its own list, and never asks.
  player_list: () => {},
};

/** For an update whose packets are the same for all who get it. */
function once<U extends object>(
  build: (update: U, version: JavaVersion) => readonly ClientboundPacket[],
): (client: JavaClient, update: U) => void {
  return ({ output }, update) =>
    output.sendShared(update, () => build(update, output.framer.version));
}
