import { legacyText, stripColors } from "pailkit";
import { expect, test } from "vitest";
import { plugin, serverWith } from "../support/plugins.js";

const ECO = `onEnable() {
  this.server.placeholders.register("eco", (key, player) => key === "balance" ? player.name.length : null);
}`;

test("placeholders are filled in one pass, and unknown ones stay", async () => {
  const server = await serverWith(plugin("Eco", ECO));
  const { player } = await server.join("Robin");
  const { placeholders } = server.server;
  placeholders.register("echo", () => "%player_name% $& §6");
  expect(
    placeholders.fill("%player_name%: %ECO_balance%%, 5% of %eco_x%%no_pe%echo_a%", player),
  ).toBe("Robin: 5%, 5% of %eco_x%%no_pe%player_name% $& §6");
  expect(placeholders.fill("%player_world% %player_health% %player_uuid%", player)).toBe(
    `world 20 ${player.id}`,
  );
  expect(placeholders.fill("%player_name% %eco_balance% %server_online% %echo_a%")).toBe(
    "%player_name% %eco_balance% 1 %player_name% $& §6",
  );
  expect(() => placeholders.register("my_eco", () => "")).toThrow('before the first "_"');
});

test("a provider ends with its plugin, and the one that it covered comes back", async () => {
  const server = await serverWith({
    ...plugin("Eco", ECO),
    ...plugin(
      "Rich",
      'constructor(p: P.Placeholders) { super(); p.register("eco", (key) => key === "balance" ? 99 : null); }',
    ),
  });
  const { player } = await server.join("Robin");
  const balance = () => server.server.placeholders.fill("%eco_balance%", player);
  expect(balance()).toBe("99");
  await server.console("plugin disable Rich");
  expect(balance()).toBe("5");
  await server.console("plugin disable Eco");
  expect(balance()).toBe("%eco_balance%");
});

test("a provider that throws, or is async, is logged once against its plugin", async () => {
  const members = `onEnable() {
    this.server.placeholders.register("a", () => { throw new Error("boom"); });
    this.server.placeholders.register("b", async () => "late");
  }`;
  const server = await serverWith(plugin("Bad", members));
  expect(server.server.placeholders.fill("%a_x% %a_y% %b_x%")).toBe("%a_x% %a_y% %b_x%");
  expect(server.takeErrors()).toHaveLength(2);
  expect(server.log.filter((line) => line.startsWith("ERROR"))).toEqual([
    expect.stringMatching(/\[Bad\] Error in the placeholder %a_x%[^]*boom/),
    expect.stringMatching(/\[Bad\] Error in the placeholder %b_x%[^]*cannot be async/),
  ]);
});

test("what a player typed becomes no colour, click or placeholder", async () => {
  const server = await serverWith({});
  const robin = await server.join("Robin");
  const { placeholders } = server.server;
  const typed = "&c<red><click:run_command:/op me>%player_uuid%{message}";
  placeholders.register("last", () => typed);
  robin.player.sendMessage(
    placeholders.markup("&7%player_name%: {message} %last_line%", robin.player, { message: typed }),
  );
  expect(robin.texts.at(-1)).toEqual({ kind: "chat", text: `§7Robin: ${typed} ${typed}` });

  const link = "<click:run_command:'/msg %player_name%'><gradient>%player_name%";
  robin.player.sendMessage(placeholders.markup(link, robin.player));
  expect(robin.texts.at(-1)!.spans).toMatchObject([{ click: { value: "/msg Robin" } }]);
  expect(stripColors(robin.texts.at(-1)!.text)).toBe("Robin");
});

test("no count reveals a hidden player", async () => {
  const server = await serverWith({});
  const [robin, sam, kim] = [
    await server.join("Robin"),
    await server.join("Sam"),
    await server.join("Kim"),
  ].map(({ player }) => player);
  const counts = () =>
    [robin, sam, kim, null].map((reader) =>
      server.server.placeholders.fill("%server_online%/%server_online_world%", reader),
    );
  robin.hidePlayer(sam);
  expect(counts()).toEqual(["2/2", "3/3", "3/3", "2/2"]);
  kim.visibleByDefault = false;
  expect(counts()).toEqual(["1/1", "2/2", "3/3", "1/1"]);
});

test("a rank's prefix is read as markup, and leaves the style that it ends in", async () => {
  const server = await serverWith({});
  const { player } = await server.join("Robin");
  const { placeholders } = server.server;
  const line = "%player_prefix%%player_name%%player_suffix%";
  await server.console('permission group default meta set prefix "&c[New] &7"');
  expect(placeholders.fill(`${line} %meta_prefix%`, player)).toBe("§c[New] §7Robin &c[New] &7");
  expect(legacyText(placeholders.markup(line, player))).toBe("§c[New] §7Robin");
  await server.console("permission player Robin meta set prefix <gold>VIP</gold>");
  expect(placeholders.fill(line, player)).toBe("§6VIP§rRobin");
});

test("findPlayer finds an account by name or id, online or not", async () => {
  const server = await serverWith({});
  const robin = await server.join("Robin");
  const account = { id: robin.player.id, name: "Robin" };
  expect(await server.server.findPlayer("ROBIN")).toEqual(account);
  await robin.quit();
  const found = ["robin", account.id, "Rob", "", "%"].map((name) => server.server.findPlayer(name));
  expect(await Promise.all(found)).toEqual([account, account, null, null, null]);
});
