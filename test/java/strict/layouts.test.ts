import protocol from "minecraft-protocol";
import { expect, test } from "vitest";
import { leastConfiguration } from "../stand-ins/scripted-server.js";
import { Reader } from "./bytes.js";
import { Context } from "./context.js";
import { readPacket } from "./packets/index.js";
import { VERSIONS } from "./version.js";

const serializer = protocol.createSerializer({ state: "play", isServer: true, version: "26.1" });
const context = new Context(VERSIONS[775], leastConfiguration(VERSIONS[775]).registries);

const text = (value: string) => ({ type: "string", value });
const at = { x: 1, y: 2, z: 3 };
const UUID = "0f3c5a1e-7b2d-4c8e-9a41-5d6e7f8091a2";
const sound = { data: { soundName: "minecraft:ui.button.click" } };
const played = { sound, soundCategory: "player", volume: 1, pitch: 2, seed: 5n };
const burst = { shape: "star", colors: [255], fadeColors: [], hasTrail: true, hasTwinkle: false };
const skin = { name: "textures", value: "e30=", signature: "c2ln" };
const components = Object.entries({
  enchantments: { enchantments: [{ id: 0, level: 2 }] },
  enchantment_glint_override: false,
  profile: { type: "partial", name: "Robin", properties: [skin], skinPatch: {} },
  dyed_color: 0xff8800,
  potion_contents: { customEffects: [{ id: 0, details: { amplifier: 1, duration: 60 } }] },
  damage: 7,
  unbreakable: undefined,
  item_model: "hub:wand",
  custom_model_data: { floats: [3], flags: [], strings: [], colors: [] },
  tooltip_display: { hideTooltip: false, hiddenComponents: [16] },
  fireworks: { flightDuration: 1, explosions: [burst] },
}).map(([type, data]) => ({ type, data }));
const item = {
  ...{ itemCount: 1, itemId: 1, components, addedComponentCount: components.length },
  ...{ removeComponents: [], removedComponentCount: 0 },
};

test.each<[string, object, object]>([
  [
    "sound_effect",
    { ...played, x: 8, y: 4, z: -8 },
    { source: "player", x: 1, y: 0.5, z: -1, pitch: 2 },
  ],
  [
    "entity_sound_effect",
    { ...played, entityId: 9 },
    { sound: "minecraft:ui.button.click", id: 9 },
  ],
  ["stop_sound", { flags: 3, source: 1, sound: "a:b" }, { source: "music", sound: "a:b" }],
  [
    "world_particles",
    {
      ...at,
      offsetX: 4,
      offsetY: 5,
      offsetZ: 6,
      velocityOffset: 7,
      amount: 8,
      particle: { type: "block", data: 1 },
    },
    {
      ...at,
      spread: { y: 5 },
      speeds: { z: 7 },
      count: 8,
      particle: { type: "block", block: "stone" },
    },
  ],
  [
    "explosion",
    {
      center: at,
      radius: 3,
      blockCount: 4,
      playerKnockback: at,
      explosionParticle: { type: "explosion" },
      sound,
      blockParticles: [],
    },
    { ...at, radius: 3, blocks: 4, knockback: at, particle: { type: "explosion" } },
  ],
  ["experience", { experienceBar: 0.5, level: 3, totalExperience: 9 }, { progress: 0.5, level: 3 }],
  [
    "boss_bar",
    {
      entityUUID: UUID,
      action: 0,
      title: text("Round"),
      health: 0.5,
      color: 2,
      dividers: 1,
      flags: 0,
    },
    { action: "add", title: { plain: "Round" }, progress: 0.5, color: "red", notches: 6 },
  ],
  [
    "teams",
    {
      ...{
        team: "red",
        mode: "add",
        name: text(""),
        flags: { friendly_fire: true },
        formatting: 12,
      },
      ...{ nameTagVisibility: "never", collisionRule: "push_own_team", players: ["Robin"] },
      ...{ prefix: text("<"), suffix: text(">") },
    },
    {
      friendlyFire: true,
      nameTags: "never",
      collision: "push_own_team",
      color: "red",
      suffix: { plain: ">" },
      members: ["Robin"],
    },
  ],
  [
    "scoreboard_score",
    {
      itemName: "a",
      scoreName: "o",
      value: 3,
      display_name: text("Hi"),
      number_format: 2,
      styling: text("x"),
    },
    {
      owner: "a",
      objective: "o",
      score: 3,
      display: { plain: "Hi" },
      format: { text: { plain: "x" } },
    },
  ],
  [
    "player_info",
    {
      action: { update_latency: true, update_display_name: true },
      data: [{ uuid: UUID, latency: 40, displayName: text("King") }],
    },
    { players: [{ uuid: UUID, ping: 40, displayName: { plain: "King" } }] },
  ],
  [
    "entity_velocity",
    { entityId: 9, velocity: { x: 0, y: 5, z: -5 } },
    { velocity: { x: 0, y: 5, z: -5 } },
  ],
  [
    "collect",
    { collectedEntityId: 1, collectorEntityId: 2, pickupItemCount: 3 },
    { id: 1, collector: 2, count: 3 },
  ],
  [
    "add_resource_pack",
    { uuid: UUID, url: "https://example.com/a.zip", hash: "ab", forced: true },
    { id: UUID, sha1: "ab", required: true, prompt: null },
  ],
  [
    "entity_equipment",
    {
      entityId: 9,
      equipments: [
        { slot: 1, item: { itemCount: 0 } },
        { slot: 5, item },
      ],
    },
    {
      equipment: {
        offHand: null,
        head: {
          ...{ type: "stone", glint: false, color: 0xff8800, damage: 7, unbreakable: true },
          model: "hub:wand",
          enchantments: { aqua_affinity: 2 },
          profile: { name: "Robin", properties: [skin] },
          potion: { effects: [{ effect: "speed", amplifier: 1, ticks: 60 }] },
          customModelData: { floats: [3] },
          tooltip: { hiddenParts: ["attribute_modifiers"] },
          fireworks: { explosions: [{ shape: "star", colors: [255], trail: true }] },
        },
      },
    },
  ],
])("%s of 26.1 is read as minecraft-protocol writes it", (name, params, expected) => {
  // Its writer skips the zero before a sound's name, so the buffer must begin as zeros.
  const bytes = Buffer.alloc(serializer.proto.sizeOf({ name, params }, "packet"));
  serializer.proto.write({ name, params }, bytes, 0, "packet");
  expect(readPacket(new Reader(bytes), "play", context).fields).toMatchObject(expected);
});
