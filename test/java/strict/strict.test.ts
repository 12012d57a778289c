import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { leastConfiguration } from "../stand-ins/scripted-server.js";
import { Reader, write } from "./bytes.js";
import { Context } from "./context.js";
import { Game } from "./game.js";
import { writeCompound } from "./nbt.js";
import { readPacket } from "./packets/index.js";
import { checkRegistries } from "./registries.js";
import { PROTOCOLS, VERSIONS, type List, type Protocol } from "./version.js";

const { byte, varInt, string, float, double } = write;
const text = (plain: string) => writeCompound({ text: plain });
const zeros = (count: number) => Buffer.alloc(count);

/** A game that has logged in as entity 1, and a way to hand it packets. */
function play(protocol: Protocol) {
  const version = VERSIONS[protocol];
  const context = new Context(version, leastConfiguration(version).registries);
  const game = new Game(version);
  game.apply("login", { id: 1, level: "minecraft:overworld", viewDistance: 2 });
  const feed = (name: string, ...fields: Buffer[]) => {
    const bytes = Buffer.concat([varInt(version.id("play to client", name)), ...fields]);
    const packet = readPacket(new Reader(bytes), "play", context);
    game.apply(name, packet.fields);
    return packet.fields;
  };
  const members = (...names: string[]) => [varInt(names.length), ...names.map(string)];
  const addTeam = (name: string, ...names: string[]) => {
    const affixes = [text("[R] "), text("")];
    const red =
      protocol < 776 ? [zeros(3), byte(12), ...affixes] : [...affixes, Buffer.of(0, 0, 1, 12, 0)];
    feed("set_player_team", string(name), byte(0), text(name), ...red, ...members(...names));
  };
  return {
    game,
    version,
    feed,
    addTeam,
    leave: (team: string, name: string) =>
      feed("set_player_team", string(team), byte(4), ...members(name)),
    addObjective: () =>
      feed("set_objective", string("o"), byte(0), text("Lobby"), Buffer.of(0, 1, 0)),
    score: (owner: string, score: number) =>
      feed("set_score", string(owner), string("o"), varInt(score), zeros(2)),
    spawn: (id: number, type: string) =>
      feed(
        "add_entity",
        varInt(id),
        Buffer.alloc(16, id),
        varInt(version.id("entity_type", type)),
        zeros(29),
      ),
  };
}

describe("ids", () => {
  // The start of the SHA-1 of the names, in the order of the game's own report of its registries.
  test.each<[List, string, string]>([
    ["block", "586bc8a2ba", "235cc6b57c"],
    ["item", "18b7ae811e", "061690c3a2"],
    ["entity_type", "a0d699820c", "1bc727f1f5"],
    ["particle_type", "fb15357b1d", "32fa55d80d"],
    ["attribute", "3fe73fec5c", "7297d320e5"],
    ["data_component_type", "4eb7009a19", "a84c0f947f"],
    ["block_entity_type", "3858c07e81", "4b23f1792b"],
  ])("of each %s are those that 26.1 and 26.2 report", (list, ...digests) => {
    const digest = (protocol: Protocol) =>
      createHash("sha1").update(VERSIONS[protocol].list(list).join(" ")).digest("hex").slice(0, 10);
    expect([digest(775), digest(776)]).toEqual(digests);
  });

  test("of 26.3 are those of the release, where other projects state them", () => {
    const version = VERSIONS[777];
    expect(PROTOCOLS.map((each) => VERSIONS[each].states.length)).toEqual([29873, 32366, 35723]);
    expect([17026, 17038, 35722].map((id) => version.state(id))).toEqual([
      "black_concrete",
      "white_concrete_stairs[facing=north,half=bottom,shape=straight,waterlogged=false]",
      "firefly_bush",
    ]);
    // As above: of the release's report of blocks, and of a listing of its class of items.
    const digest = (list: List) =>
      createHash("sha1").update(version.list(list).join(" ")).digest("hex").slice(0, 10);
    expect([digest("block"), digest("item")]).toEqual(["a17f578eaa", "be3b8eba4a"]);
    const firsts = {
      poplar_sapling: 86,
      straw_bed: 2286,
      shelf_mushroom: 11227,
      poplar_door: 16483,
      purpur_slab: 16688,
      potent_sulfur: 28045,
    };
    for (const [block, id] of Object.entries(firsts)) {
      expect(version.states.findIndex((state) => state.startsWith(`${block}[`))).toBe(id);
    }
    const items = ["white_cushion", "filled_map", "swamp_hut_map", "ominous_bottle"];
    expect(items.map((name) => version.id("item", name))).toEqual([1170, 1238, 1243, 1657]);
    const entities = ["minecart", "oak_boat", "player"];
    expect(entities.map((name) => version.id("entity_type", name))).toEqual([86, 90, 159]);
    expect(version.id("data_component_type", "map_id")).toBe(48);
    expect(version.id("play to client", "swing_animation")).toBe(0x7b);
    expect(version.id("configuration to client", "select_known_packs")).toBe(0x0f);
  });
});

describe.each(PROTOCOLS)("on %i", (protocol) => {
  test("the sidebar is sorted by score, and its lines are dressed by their teams", () => {
    const { game, feed, addTeam, addObjective, score } = play(protocol);
    addObjective();
    feed("set_display_objective", byte(1), string("o"));
    addTeam("red", "Robin");
    ["sam", "Robin", "#hidden", "Alex"].forEach((owner) => score(owner, owner === "sam" ? 2 : 1));
    const lines = ["sam", "Alex", "[R] Robin"];
    expect(game.hud.sidebar).toEqual({ title: "Lobby", lines, numbers: ["", "", ""] });
    expect(game.hud.teamOf("Robin")).toMatchObject({ color: "red", friendlyFire: false });
    feed("set_objective", string("o"), byte(1));
    expect(game.hud.sidebar).toBeNull();
  });

  test("an entity moves by steps, and has a velocity", () => {
    const { game, feed, spawn } = play(protocol);
    spawn(2, "pig");
    const steps = [4096, 0, -2048].map(write.short);
    feed(
      "move_entity_pos",
      byte(2),
      ...(protocol < 777 ? [...steps, byte(1)] : [byte(3), byte(2), ...steps]),
    );
    // The scale is 2, and the fractions are 1, 0 and -1.
    const bits = 2n | (32766n << 3n) | (16383n << 18n);
    feed(
      "set_entity_motion",
      byte(2),
      byte(Number(bits & 255n)),
      byte(Number((bits >> 8n) & 255n)),
      write.int(Number(bits >> 16n)),
    );
    expect(game.entities.get(2)).toMatchObject({ x: 1, z: -0.5, velocity: { x: 2, y: 0, z: -2 } });
  });

  type Play = ReturnType<typeof play>;
  const modifier = [string("minecraft:sprinting"), double(0.3), byte(2)];
  test.each<[string, RegExp, (play: Play) => unknown]>([
    [
      "a member leaves the wrong team",
      /disconnect.*not in it/,
      (p) => [p.addTeam("a", "Robin"), p.addTeam("b", "Robin"), p.leave("a", "Robin")],
    ],
    ["a team is added twice", /added twice/, (p) => [p.addTeam("a"), p.addTeam("a")]],
    ["an unknown team changes", /no team/, (p) => p.leave("a", "Robin")],
    [
      "an objective is added twice",
      /disconnect.*twice/,
      (p) => [p.addObjective(), p.addObjective()],
    ],
    ["a score has no objective", /no objective/, (p) => p.score("Robin", 1)],
    [
      "an unknown boss bar changes",
      /disconnect.*never added/,
      (p) => p.feed("boss_event", zeros(16), byte(2), float(1)),
    ],
    [
      "an unlisted player is updated",
      /unlisted/,
      (p) => p.feed("player_info_update", Buffer.of(16, 1), zeros(17)),
    ],
    ["an unlisted player appears", /unlisted/, (p) => p.spawn(2, "player")],
    [
      "an absent entity is heard",
      /not there/,
      (p) => p.feed("sound_entity", byte(0), string("a"), Buffer.of(0, 0, 9), zeros(16)),
    ],
    [
      "an arrow has attributes",
      /disconnect.*does not live/,
      (p) => [p.spawn(2, "arrow"), p.feed("update_attributes", Buffer.of(2, 0))],
    ],
    [
      "a modifier comes twice",
      /one modifier twice/,
      (p) =>
        p.feed(
          "update_attributes",
          Buffer.of(1, 1, 0),
          double(1),
          byte(2),
          ...modifier,
          ...modifier,
        ),
    ],
    [
      "metadata has the wrong type",
      /metadata 8 of a item/,
      (p) => [p.spawn(2, "item"), p.feed("set_entity_data", Buffer.of(2, 8, 0, 0, 255))],
    ],
    ["an editor opens on no sign", /no sign/, (p) => p.feed("open_sign_editor", zeros(9))],
    [
      "a state is past the last",
      /no block state/,
      (p) => p.feed("block_update", zeros(8), varInt(p.version.states.length)),
    ],
    ["a packet has a byte over", /1 bytes too many/, (p) => p.feed("set_held_slot", zeros(2))],
    ["a packet has no layout here", /knows no packet/, (p) => p.feed("award_stats", byte(0))],
  ])("it is refused that %s", (_, fault, act) => {
    expect(() => act(play(protocol))).toThrow(fault);
  });
});

test.each<[Protocol, string, string]>([
  [775, "item", "enchantable/bow"],
  [776, "item", "sulfur_cube_archetype/bouncy"],
  [777, "damage_type", "burn_from_stepping"],
])("on %i, entries sent by key need the %s tag %s", (protocol, registry, tag) => {
  const { registries, tags } = leastConfiguration(VERSIONS[protocol]);
  const finish = () => checkRegistries(registries, tags, true, VERSIONS[protocol]);
  finish();
  tags.get(`minecraft:${registry}`)!.delete(`minecraft:${tag}`);
  expect(finish).toThrow(`${tag} of ${registry} is unbound`);
});

test.each<[Protocol, Protocol, RegExp]>([
  [775, 776, /lacks sulfur_cube_hot/],
  [776, 777, /block_transformer lacks axe/],
  [776, 775, /without data|no registry/],
])("the registries of %i are refused by %i", (sent, client, fault) => {
  const { registries, tags } = leastConfiguration(VERSIONS[sent]);
  expect(() => checkRegistries(registries, tags, true, VERSIONS[client])).toThrow(fault);
});
