import fc from "fast-check";
import { ClientMessage, hexColor, ServerPlugin, type Player } from "pailkit";
import { IsInt } from "class-validator";
import { encodeFields } from "#internal/gateways/java/codec/codec.js";
import { readFlatCompound } from "#internal/gateways/java/codec/nbt.js";
import { NEWEST } from "#internal/gateways/java/versions/version.js";
import { expect, test } from "vitest";
import { Reader, write } from "./strict/bytes.js";
import { readNbt } from "./strict/nbt.js";
import { startJava } from "./support.js";

test("chat has its colours and its emoji, both ways", async () => {
  const { server, join } = await startJava();
  const sam = await server.join("Sam");
  const client = await join("Robin");
  client.player.sendMessage(`plain §c§lred 🎉${hexColor("#12abef")} größe§r\0`);
  expect(
    (await client.next("system_chat", ({ plain }) => plain.startsWith("plain"))).parts,
  ).toEqual([
    { text: "plain " },
    { text: "red 🎉", color: "red", bold: 1 },
    { text: " größe", color: "#12abef" },
    { text: "\0" },
  ]);
  client.chat("§chello 👋🏽");
  await client.next("system_chat", ({ plain }) => plain === "<Robin> hello 👋🏽");
  expect(sam.messages.at(-1)).toBe("<Robin> hello 👋🏽");
});

test("any string is written as Java reads it, and the reader refuses plain UTF-8", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) }),
      (text) => {
        const bytes = encodeFields(NEWEST, (out) => out.nbt({ text }));
        expect(readNbt(new Reader(bytes))).toEqual({ text });
        expect(readFlatCompound(bytes)).toEqual(new Map([["text", text]]));
      },
    ),
    { seed: 1 },
  );
  const utf8 = Buffer.concat([write.short(4), Buffer.from("🎉")]);
  expect(() => readNbt(new Reader(utf8), 8)).toThrow(/not modified UTF-8/);
});

test("a text too long for one NBT string arrives whole, and one too long for a packet is logged", async () => {
  const { server, join } = await startJava({ compressionThreshold: -1 });
  const client = await join("Robin");
  const long = `a${"🎉".repeat(30_000)}`;
  client.player.sendMessage("x".repeat(3e6));
  client.player.sendMessage(long);
  await client.next("system_chat", ({ plain }) => plain === long);
  expect(server.log.join()).toMatch(/too many for one Java Edition packet/);
});

test("clicks and hovers are the game's, and one that it would disconnect on is mended or dropped", async () => {
  const { join } = await startJava();
  const client = await join("Robin");
  client.player.sendMessage([
    { text: "run", click: { action: "run_command", value: "/say §a\nhi" }, hover: "§7Go" },
    { text: "copy", click: { action: "copy", value: "x" } },
    {
      text: "link",
      click: { action: "open_url", value: "https://example.com/a b|[c]?q=100%#x#y" },
    },
    { text: "script", click: { action: "open_url", value: "javascript:alert(1)" } },
  ]);
  expect((await client.next("system_chat", ({ plain }) => plain.startsWith("run"))).parts).toEqual([
    {
      text: "run",
      click_event: { action: "run_command", command: "/say ahi" },
      hover_event: { action: "show_text", value: { text: "Go", color: "gray" } },
    },
    { text: "copy", click_event: { action: "copy_to_clipboard", value: "x" } },
    {
      text: "link",
      click_event: {
        action: "open_url",
        url: "https://example.com/a%20b%7C%5Bc%5D?q=100%25#x%23y",
      },
    },
    { text: "script" },
  ]);
});

test("titles, tips, popups and toasts", async () => {
  const { join } = await startJava();
  const client = await join("Robin");
  const { player } = client;
  player.sendTitle("§6Hello 🌍", "there", { fadeIn: 1, stay: 2, fadeOut: 3 });
  player.sendTip("tip");
  player.sendPopup("popup");
  player.sendToast("§aWell done", "You won 🏆");
  await client.roundTrip();
  expect(client.all("set_titles_animation")).toEqual([{ times: [1, 2, 3] }]);
  expect(client.all("set_subtitle_text")).toMatchObject([{ plain: "there" }]);
  expect(client.all("set_title_text")).toMatchObject([
    { parts: [{ text: "Hello 🌍", color: "gold" }] },
  ]);
  expect(client.all("system_chat").filter(({ overlay }) => overlay)).toMatchObject([
    { plain: "tip" },
    { plain: "popup" },
  ]);

  const [granted, removed] = client.all("update_advancements");
  const [{ id, display, requirements }] = granted.added;
  expect(display.title.plain).toBe("Well done\nYou won 🏆");
  // The game shows a toast only if all of these hold.
  expect([granted.reset, granted.showsToasts, display.flags & 2]).toEqual([false, true, 2]);
  expect(granted.progress).toEqual([[id, [[requirements[0][0], 1n]]]]);
  expect(removed.removed).toEqual([id]);
});

test("plugins' messages travel as JSON in custom payloads", async () => {
  class Attack {
    @IsInt() power!: number;
  }
  class Combat extends ServerPlugin {
    @ClientMessage("combat:attack", Attack)
    onAttack(player: Player, { power }: Attack) {
      player.sendData("combat:hit", { damage: power * 2 });
    }
  }
  const { server, join } = await startJava();
  await server.addPlugin({ name: "Combat" }, Combat);
  const client = await join("Robin");
  const send = (data: string) =>
    client.send(0x16, write.string("combat:attack"), Buffer.from(data));
  const next = async (wanted: string) =>
    JSON.parse((await client.next("custom_payload", ({ channel }) => channel === wanted)).data);
  send("\0not JSON");
  send(`{"power":1,"deep":${"[".repeat(100)}${"]".repeat(100)}}`);
  send('{"power":3}');
  expect(await next("combat:hit")).toEqual({ damage: 6 });
  send('{"power":"lots"}');
  expect((await next("pailkit:error")).message).toMatch(/power|deep/);
});
