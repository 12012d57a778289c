import { BlockBreakEvent, ItemStack, SignChangeEvent } from "pailkit";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import {
  BANNER,
  chunk,
  CHEST,
  HEAD,
  lobby,
  packed,
  region,
  section,
  SIGN,
  SKIN,
} from "../support/maps.js";
import { startJava } from "./support.js";
import { PROTOCOLS } from "./strict/version.js";

const BIOMES = "desert jungle swamp taiga forest beach river ocean meadow".split(" ");

/** The lobby, and north of it a chunk with sections of 2 and 9 biomes. */
function startLobby() {
  const layer = (y: number, count: number, bits: number) => {
    const data = packed(
      Array.from({ length: 64 }, (_, cell) => cell % count),
      bits,
    );
    return section(y, ["stone"], undefined, { biomes: { palette: BIOMES.slice(0, count), data } });
  };
  const north = region({ [31 * 32 + 2]: chunk([layer(0, 2, 1), layer(1, 9, 4)]) });
  const directory = tempFolder({ ...lobby("hub/"), "hub/region/r.0.-1.mca": north });
  return startJava({}, { directory, settings: { world: { viewDistance: 1, map: "hub" } } });
}

describe.each(PROTOCOLS)("protocol %i", (version) => {
  test("a map's signs, heads, banners and biomes come with its chunks, and a chest's items do not", async () => {
    const { join } = await startLobby();
    const robin = await join("Robin", { version });
    await robin.until(
      () => robin.game.biomeAt(32, 0, -16) && robin.game.blockEntityAt(SIGN.x, SIGN.y, SIGN.z),
    );
    const [sign, head, banner, chest] = [SIGN, HEAD, BANNER, CHEST].map(({ x, y, z }) =>
      robin.game.blockEntityAt(x, y, z),
    );
    expect(sign.lines).toEqual({ front: ["Shop", "", "", ""], back: ["", "Exit", "", ""] });
    expect(sign.data.front_text.color).toBe("blue");
    expect(head.data.profile.properties).toEqual([
      { name: "textures", value: SKIN.textures, signature: SKIN.signature },
    ]);
    expect(banner.data.patterns).toEqual([{ pattern: "minecraft:creeper", color: "lime" }]);
    expect(chest.data ?? null).toBeNull();
    const points = [
      [34, 81, 5],
      [32, 0, -16],
      [36, 0, -16],
      [44, 16, -16],
      [32, 16, -8],
      [32, 200, -16],
    ];
    expect(points.map(([x, y, z]) => robin.game.biomeAt(x, y, z))).toEqual([
      "swamp",
      "desert",
      "jungle",
      "taiga",
      "meadow",
      "plains",
    ]);
  });

  test("a sign is placed, edited, and shows its text again after a cancelled break and edit", async () => {
    const { join, world, plugin } = await startLobby();
    world.rules = { signEditing: true };
    const robin = await join("Robin", { version });
    const at = { x: 33, y: 81, z: 2 };
    const front = () => robin.game.blockEntityAt(at.x, at.y, at.z)?.lines.front;
    robin.player.gameMode = "creative";
    robin.player.inventory.addItem(new ItemStack("spruce_sign"));
    robin.useOn({ ...at, y: 80 });
    expect(await robin.next("open_sign_editor")).toMatchObject(at);
    robin.writeSign(at, ["Shop", "é😀"]);
    await robin.until(() => front()?.[0] === "Shop");
    world.setBlockData(at, { sign: { front: ["§aShop", "é😀"] } });

    plugin.on(BlockBreakEvent, (event) => event.cancel());
    plugin.on(SignChangeEvent, (event) => event.cancel());
    await robin.roundTrip();
    let from = robin.packets.length;
    const since = () =>
      robin.packets
        .slice(from)
        .map(({ name }) => name)
        .filter((name) => name.startsWith("block_"));
    robin.dig("start", at);
    // The game puts the block back on the acknowledgement, and only then can it take data.
    await robin.until(() => since().slice(-2).join() === "block_changed_ack,block_entity_data");
    robin.useOn(at);
    await robin.next("open_sign_editor");
    await robin.roundTrip();
    from = robin.packets.length;
    robin.writeSign(at, ["Mine"]);
    await robin.until(() => since().includes("block_entity_data"));
    expect(front()).toEqual(["Shop", "é😀", "", ""]);
    world.setBlockData(at, null);
    await robin.until(() => front()?.[0] === "");
  });
});

test("a chunk with more data than its packet can hold arrives whole", async () => {
  const { join, world } = await startJava();
  for (let n = 0; n < 100; n++) {
    const at = { x: n % 16, y: 70, z: n >> 4 };
    world.setBlock(at, "player_head");
    world.setBlockData(at, { skin: { textures: "A".repeat(30_000) } });
  }
  const robin = await join("Robin");
  await robin.until(() => robin.game.blockEntityAt(3, 70, 6)?.data?.profile);
  expect(robin.game.blockEntityAt(0, 70, 0).data.profile.properties[0].value).toHaveLength(30_000);
});
