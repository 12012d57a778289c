import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { startConfigured } from "../support/configured.js";
import { pluginFiles } from "../support/folder.js";
import { SocketPlayer } from "../support/socket.js";

const FORGERY = "a\n[00:00:00 INFO] forged\r\x1b[2J\x9b1A\u2028\u202e§c§§lz";

// A careless plugin, which passes on whatever a player gives it.
const ECHO = pluginFiles(
  "Echo",
  `import { ClientMessage, Command, Field, Forms, ItemStack, Player, ServerPlugin } from "pailkit";
  class Entry { key = ""; value: any = null; }
  export default class Echo extends ServerPlugin {
    @Command("echo <text: message>") echo(_player: Player, text: string) {
      this.server.broadcast("echoed " + text);
    }
    @Command("ask") async ask(player: Player) {
      const fields = { text: Field.input("Text") };
      const answer = await this.container.resolve(Forms).custom(player, { title: "Ask", fields });
      this.server.broadcast("answered " + answer?.text);
    }
    @ClientMessage("echo:log") onLog(_player: Player, { value: data }: Entry) {
      this.logger.info("logged " + data);
      throw new Error(data);
    }
    @ClientMessage("echo:keep") async onKeep(player: Player, { key, value }: Entry) {
      await this.storage.set(key, value);
      this.config.set("kept", value);
      const { tags } = new ItemStack("dirt", 1, { tags: value });
      player.sendData("echo:kept", {
        stored: await this.storage.get(key), keys: await this.storage.keys(),
        config: this.config.get("kept"), tags, polluted: "polluted" in {},
      });
    }
  }`,
);

describe("what a player types", () => {
  it("cannot forge a log line, move the cursor or colour itself", async () => {
    const server = await startConfigured({ log: { level: "debug" } }, ECHO);
    const mallory = await SocketPlayer.join(server.url, "Mallory");
    const robin = await SocketPlayer.join(server.url, "Robin");
    await expect(SocketPlayer.join(server.url, FORGERY)).rejects.toThrow(/Refused/);
    await SocketPlayer.join(server.url, "Local", { locale: FORGERY });
    mallory.send({ type: "chat", text: FORGERY });
    mallory.command(`echo ${FORGERY}`);
    mallory.command(FORGERY);
    mallory.send({ type: FORGERY });
    mallory.send({ type: "message", channel: FORGERY });
    mallory.send({ type: "message", channel: "echo:log", data: { value: FORGERY } });
    mallory.command("ask");
    mallory.send({ type: "form_response", id: (await mallory.next("form")).id, data: [FORGERY] });

    for (const start of ["Mallory", "echoed", "answered"]) {
      const { text } = await robin.next(({ text }) => text?.includes(start) && /forged/.test(text));
      expect(text.slice(text.indexOf("a [00"))).toMatch(
        /^a \[00:00:00 INFO\] forged[^\p{Cc}§]*z$/u,
      );
    }
    await server.waitFor(/logged a\n {4}\[00:00:00 INFO\] forged\\u000d\\u001b\[2J/);
    await server.stop();
    const file = readFileSync(join(server.directory, "logs/latest.log"), "utf8");
    for (const text of [server.output, file]) {
      expect(text).not.toMatch(/^\[00:00:00 INFO\] forged/m);
      expect(text).not.toMatch(/[^\P{Cc}\n\t]|[\u2028\u202e]/u);
    }
  });

  it("cannot pass a selector, a query or a path off as a name", async () => {
    const server = await startConfigured();
    const names = ["@a", "a b", "Rob\n", "../../x", "x';--", "§cRed", "Ｒobin", "\u212aim", "ab"];
    for (const name of names) {
      await expect(SocketPlayer.join(server.url, name), name).rejects.toThrow(/3 to 16/);
    }
    for (const name of ["__proto__", "constructor"]) {
      expect((await SocketPlayer.join(server.url, name)).welcome.name).toBe(name);
    }
    await server.type("list", /__proto__, constructor/);
  });

  it("is just a key in a message, a tag, a config and storage", async () => {
    const server = await startConfigured({}, ECHO);
    const mallory = await SocketPlayer.join(server.url, "Mallory");
    const value = '{"__proto__":{"polluted":true}}';
    for (const key of ["__proto__", "'; DROP TABLE accounts; --", "../../escaped"]) {
      const data = { key, value: JSON.parse(value) };
      mallory.send({ type: "message", channel: "echo:keep", data });
      const { stored, config, tags, keys, polluted } = (await mallory.next("message")).data;
      expect([stored, config, tags].map((each) => JSON.stringify(each))).toEqual([
        value,
        value,
        value,
      ]);
      expect([keys.includes(key), polluted]).toEqual([true, false]);
    }
    expect(readdirSync(server.directory, { recursive: true }).join()).not.toContain("escaped");
  });
});

describe("secrets", () => {
  it("reach no log, even at the debug level", async () => {
    const server = await startConfigured({ log: { level: "debug" } });
    const robin = await SocketPlayer.join(server.url, "Robin");
    await expect(
      SocketPlayer.join(server.url, "Robin", { token: "a-wrong-guess" }),
    ).rejects.toThrow();
    await server.scrape();
    const [made] = await server.type("account create Sam", /[\w-]{30,}/);
    await SocketPlayer.join(server.url, "Sam", { token: made });
    const [, adminKey] = await server.waitFor(/\/admin\S*?([\w-]{20,})/);
    await server.stop();

    const file = readFileSync(join(server.directory, "logs/latest.log"), "utf8");
    expect(file).toContain("Robin");
    for (const secret of [robin.welcome.token, "a-wrong-guess", server.metricsToken]) {
      expect(server.output + file).not.toContain(secret);
    }
    for (const shownOnce of [made, adminKey]) expect(file).not.toContain(shownOnce);
  });
});
