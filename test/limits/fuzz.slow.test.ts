import { once } from "node:events";
import { connect } from "node:net";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import WebSocket from "ws";
import { startConfigured } from "../support/configured.js";
import { pluginFiles } from "../support/folder.js";
import { FUZZ, FUZZ_TIMEOUT } from "../support/fuzz.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";
import { firstFrames, frames } from "./fuzz-cases.js";
import { expectServed } from "./support.js";

// It gives the messages something to reach: a command, channels, a menu and a form.
const TARGET = pluginFiles(
  "Target",
  `import { IsInt } from "class-validator";
  import { Args, ClientMessage, Command, command, Field, Forms, ItemStack, Menus, Player, ServerPlugin } from "pailkit";
  class Typed { @IsInt() amount!: number; }
  class Raw { value: unknown = null; }
  export default class Target extends ServerPlugin {
    onEnable() {
      this.registerCommands(
        command("fuzz").argument("who", Args.players()).optional("n", Args.int())
          .optional("data", Args.json()).executes(() => {}),
      );
    }
    @ClientMessage("fuzz:typed", Typed) onTyped(_player: Player, _payload: Typed) {}
    @ClientMessage("fuzz:raw") onRaw(player: Player, { value }: Raw) { player.sendData("fuzz:raw", value as any); }
    @Command("menu") menu(player: Player) {
      player.inventory.addItem(new ItemStack("dirt", 20));
      const menu = this.container.resolve(Menus).create("chest", { title: "Fuzz" });
      menu.setButton(1, new ItemStack("emerald"), () => {});
      menu.setListener((tx) => (tx.slot % 2 ? tx.discard() : tx.continue()));
      void menu.open(player);
    }
    @Command("ask") ask(player: Player) {
      const fields = { a: Field.label("A"), b: Field.input("B"), c: Field.toggle("C") };
      void this.container.resolve(Forms).custom(player, { title: "Fuzz", fields });
    }
    @Command("polluted") polluted() { this.logger.info("polluted:", "polluted" in {}); }
  }`,
);

const LIFTED = { "connections-per-ip": 0, "messages-per-second": 0, "new-accounts-per-ip": 0 };

/** A server with an honest player, and the check that neither came to harm. */
async function startTarget() {
  const server = await startConfigured({ limits: { ...LIFTED, offences: 0 } }, TARGET);
  const honest = await SocketPlayer.join(server.url, "Honest");
  const expectUnharmed = async () => {
    await expectServed(honest);
    await until(async () => (await server.metric('pailkit_connections{gateway="web"}')) === 1);
    await until(async () => (await server.metric("pailkit_players")) === 1);
    expect((await server.type("polluted", /polluted: (\w+)/))[1]).toBe("false");
    await expectServed(await SocketPlayer.join(server.url, "Latecomer"));
    expect(await server.stop()).toBe(0);
    expect(server.output.match(/^\[\S+ ERROR\].*(\n {4}.*)*/gm) ?? []).toEqual([]);
    expect(server.output).not.toMatch(/[^\P{Cc}\n\t]/u);
  };
  return { server, expectUnharmed };
}

async function inTurns<T>(cases: T[], size: number, run: (each: T) => Promise<unknown>) {
  for (let start = 0; start < cases.length; start += size) {
    await Promise.all(cases.slice(start, start + size).map(run));
  }
}

describe("fuzz of the WebSocket gateway", { timeout: FUZZ_TIMEOUT }, () => {
  it("answers any first message with a welcome or a kick", async () => {
    const { server, expectUnharmed } = await startTarget();
    const answers = new Set<string>();
    await inTurns(fc.sample(firstFrames, FUZZ), 20, async (frame) => {
      const socket = new WebSocket(server.url);
      await once(socket, "open");
      socket.send(frame);
      answers.add(JSON.parse((await once(socket, "message"))[0])[0].type);
      socket.terminate();
    });
    expect(answers).toEqual(new Set(["welcome", "kick"]));
    await expectUnharmed();
  });

  it("takes any message from a player, who stays connected", async () => {
    const { server, expectUnharmed } = await startTarget();
    const cases = fc.sample(frames, FUZZ);
    const errors = new Set<string>();
    // Window and form ids count up for each visit, so short visits keep the small ones valid.
    for (let start = 0; start < cases.length; start += 50) {
      const fuzzer = await SocketPlayer.join(server.url, `Fuzzer${start}`);
      fuzzer.command(start % 100 === 0 ? "menu" : "ask");
      await fuzzer.next(start % 100 === 0 ? "window" : "form");
      for (const frame of cases.slice(start, start + 50)) fuzzer.socket.send(frame);
      await expectServed(fuzzer);
      for (const { type, message } of fuzzer.received) if (type === "error") errors.add(message);
      await fuzzer.close();
    }
    expect(errors.size).toBeGreaterThan(20);
    await expectUnharmed();
  });

  it("takes any bytes, in place of a request or of frames", async () => {
    const { server, expectUnharmed } = await startTarget();
    const handshake = (path: string) =>
      `GET ${path} HTTP/1.1\r\nHost: a\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n` +
      `Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: ${"A".repeat(22)}==\r\n\r\n`;
    const path = fc
      .array(
        fc.constantFrom("/", "..", "%", "%00", "%2e", "admin", "api", "assets", "play", "?", "\\"),
      )
      .map((parts) => `/${parts.join("")}`);
    const opening = fc.oneof(
      { weight: 3, arbitrary: fc.constant(handshake("/play")) },
      fc.nat(150).map((length) => handshake("/play").slice(0, length)),
      path.map(handshake),
      fc
        .tuple(fc.constantFrom("GET", "POST", "CONNECT"), path)
        .map(([method, target]) => `${method} ${target} HTTP/1.1\r\nHost: a\r\n\r\n`),
    );
    const header = fc.tuple(fc.constantFrom(0x81, 0x82, 0x01, 0x80, 0x88, 0x89, 0xff), fc.nat(255));
    const bytes = fc.tuple(opening, header, fc.uint8Array({ size: "medium" }), fc.boolean());
    await inTurns(fc.sample(bytes, FUZZ), 20, async ([text, head, rest, isReset]) => {
      const socket = connect(server.port, "127.0.0.1").on("error", () => {});
      const all = Buffer.concat([Buffer.from(text), Buffer.from(head), rest]);
      socket.resume().write(all, () => (isReset ? socket.resetAndDestroy() : socket.end()));
      await new Promise((closed) => socket.on("close", closed));
    });
    expect(await server.refusals("malformed")).toBeGreaterThan(0);
    await expectUnharmed();
  });
});
