import { findEnchantment, ItemStack } from "pailkit";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";

const EVERYTHING = {
  enchantments: { sharpness: 2, unbreaking: 3 },
  glint: false,
  skin: { textures: "e30=", signature: "c2ln" },
  color: "#ff8800",
  potion: [{ type: "speed", level: 2, ticks: 100 }],
  damage: 7,
  unbreakable: true,
  model: "mypack:wand",
  customModelData: 12,
  hide: ["attributes", "enchantments"],
};

describe("components", () => {
  const sword = new ItemStack("iron_sword", 1, { name: "Edge", ...EVERYTHING });

  test.each(Object.keys(EVERYTHING))("%s counts in isSimilar, and null removes it", (name) => {
    const without = sword.with({ [name]: null });
    expect(without.isSimilar(sword)).toBe(false);
    expect(without.components).toEqual({ ...EVERYTHING, [name]: undefined });
    expect(without.with({ [name]: EVERYTHING[name] }).equals(sword)).toBe(true);
  });

  test("stay through every other change, a spread and JSON", () => {
    const copies = [
      sword.withAmount(2).withName("Blade").withLore(["Old"]).withTag("a", 1).withoutTag("a"),
      new ItemStack("stick", 1, { ...sword, name: null }),
      ItemStack.fromJSON(JSON.parse(JSON.stringify(sword))),
    ];
    for (const { components } of copies) expect(components).toEqual(EVERYTHING);
    expect(
      () => ((sword.components.enchantments as Record<string, number>).sharpness = 9),
    ).toThrow();
  });

  test("that mean the same are similar, and those that mean nothing leave the JSON of 1.0", () => {
    const spelt = { enchantments: { DURABILITY: 3, "minecraft:sharpness": 2 }, color: "#FF8800" };
    expect(sword.with({ ...spelt, hide: ["HIDE_ENCHANTS", "attributes"] }).isSimilar(sword)).toBe(
      true,
    );
    const empty = { enchantments: {}, damage: 0, unbreakable: false, hide: [], potion: [] };
    expect(JSON.stringify(new ItemStack("stone", 3, empty))).toBe('{"type":"stone","amount":3}');
    expect([findEnchantment("DAMAGE_ALL"), findEnchantment("sharp")]).toEqual(["sharpness", null]);
  });

  test.each([
    [{ enchantments: { sharpnes: 1 } }, 'Did you mean "sharpness"?'],
    [{ enchantments: { sharpness: 256 } }, "from 1 to 255, not 256"],
    [{ enchantments: ["sharpness"] }, "such as { sharpness: 2 }"],
    [{ color: "red" }, "#rrggbb"],
    [{ skin: "Robin" }, "player.skin"],
    [{ potion: [{ type: "sped" }] }, 'Did you mean "speed"?'],
    [{ model: "My Wand" }, "an id in lower case"],
    [{ damage: -1 }, "from 0 to"],
    [{ hide: ["atributes"] }, 'Did you mean "attributes"?'],
  ])("%j is refused with the cause", (meta, cause) => {
    expect(() => new ItemStack("stick", 1, meta as never)).toThrow(cause);
  });

  test("are stored, and a client is shown them", async () => {
    const directory = tempFolder();
    const first = await startServer({ directory });
    (await first.join("Robin")).player.inventory.give(sword);
    await first.stop();
    const robin = await (await startServer({ directory })).join("Robin");
    expect(robin.player.inventory.getItem(0)!.equals(sword)).toBe(true);
    expect(robin.window.slots[0]).toEqual({
      type: "iron_sword",
      amount: 1,
      name: "Edge",
      ...EVERYTHING,
    });
  });
});

describe("give", () => {
  test.each([
    [
      'bow[enchantments={power:5}, glint=false, name="&6Long bow"]',
      { enchantments: { power: 5 }, glint: false, name: "§6Long bow" },
    ],
    [
      "potion[potion=[{type:speed,level:2}],color=#00ff00]",
      { potion: [{ type: "speed", level: 2, ticks: 600 }], color: "#00ff00" },
    ],
    ["stick[model=mypack:wand,hide=tooltip]", { model: "mypack:wand", hide: "tooltip" }],
    // The game's own spelling.
    [
      'minecraft:bow[minecraft:enchantments={"minecraft:power":5},unbreakable={},damage=3]',
      { enchantments: { power: 5 }, unbreakable: true, damage: 3 },
    ],
    [
      "leather_helmet[dyed_color=16711680,enchantment_glint_override=1b]",
      { color: "#ff0000", glint: true },
    ],
    [
      'stick[custom_name={text:"Wand",color:"gold",bold:true},custom_model_data={floats:[4f]}]',
      { name: "§6§lWand", customModelData: 4 },
    ],
    [
      "potion[potion_contents={custom_effects:[{id:poison,amplifier:1,duration:40}]}]",
      { potion: [{ type: "poison", level: 2, ticks: 40 }] },
    ],
    [
      'player_head[profile={properties:[{name:"textures",value:"e30="}]}]',
      { skin: { textures: "e30=" } },
    ],
    [
      'bow[tooltip_display={hidden_components:["minecraft:enchantments"]}]',
      { hide: ["enchantments"] },
    ],
  ])("takes %s", async (item, shown) => {
    const robin = await (await startServer()).join("Robin", { op: true });
    await robin.command(`give Robin ${item} 1`);
    expect(robin.window.slots[0]).toEqual({ type: expect.any(String), amount: 1, ...shown });
  });

  test.each([
    ["bow[glnt=true]", 'Did you mean "glint"?'],
    ["bow[enchantments={power:999}]", "from 1 to 255"],
    ["bow[glint]", 'Expected = at "]"'],
    ["bow[glint=true]x", "nothing more"],
    [`bow[hide=${"[".repeat(40)}${"]".repeat(41)}`, "fewer brackets"],
  ])("refuses %s", async (item, cause) => {
    const robin = await (await startServer()).join("Robin", { op: true });
    expect((await robin.command(`give Robin ${item}`)).join()).toContain(cause);
    expect(robin.window.slots[0]).toBeNull();
  });
});
