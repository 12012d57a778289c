import { translate } from "pailkit";
import { expect, test } from "vitest";
import { writeFiles } from "../support/folder.js";
import { plugin, serverWith, states } from "../support/plugins.js";

const SHOP = {
  ...plugin("Shop"),
  "plugins/Shop/lang/en_us.yml":
    "shop:\n  hi: Hello\n  bye: Bye\n  paid: '{name} paid {count} for {text}{more}'",
  "plugins/Shop/lang/de.yml": "shop: { hi: Hallo, bye: Tschüss }",
};

test("a language file takes named values, which are never searched for more", async () => {
  const server = await serverWith(SHOP);
  const robin = await server.join("Robin");
  robin.player.sendMessage(
    translate("shop.paid", { name: "{count}", count: 0, text: translate("shop.hi") }),
  );
  robin.player.sendMessage(translate("shop.paid", { text: "tea" }));
  expect(robin.messages.slice(-2)).toEqual([
    "{count} paid 0 for Hello{more}",
    "{name} paid {count} for tea{more}",
  ]);
});

test("an owner's files override the plugin's, key by key, and add languages", async () => {
  const server = await serverWith({
    ...SHOP,
    "data/plugins/Shop/lang/en.yml": "shop:\n  hi: Howdy\n  byee: Later",
    "data/plugins/Shop/lang/pt.yml": "shop.bye: Tchau",
  });
  const readers = [];
  for (const locale of ["en_us", "de_at", "pt_br"])
    readers.push(await server.join(locale, { locale }));
  const heard = () => {
    server.server.broadcast([translate("shop.hi"), " ", translate("shop.bye")]);
    return readers.map(({ messages }) => messages.at(-1));
  };
  expect(heard()).toEqual(["Howdy Bye", "Hallo Tschüss", "Howdy Tchau"]);
  expect(server.log).toContainEqual(expect.stringMatching(/en.yml:3: .*Did you mean "shop.bye"/));

  writeFiles(server.directory, { "data/plugins/Shop/lang/en.yml": "shop:\n\thi: Yo" });
  await server.console("plugin reload Shop");
  expect(states(server)).toEqual({ Shop: "enabled" });
  expect(heard()).toEqual(["Hello Bye", "Hallo Tschüss", "Hello Tchau"]);
  expect(server.log).toContainEqual(
    expect.stringMatching(/^ERROR \[Shop\] .*en.yml:2: .*own texts are used/),
  );
});
