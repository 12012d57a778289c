import { command, PlayerChatEvent } from "pailkit";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { startJava } from "../java/support.js";
import { tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";

describe("a mute", () => {
  test("stops chat, tell and say, outlives a restart, and is lifted", async () => {
    const directory = tempFolder();
    const first = await startServer({ directory });
    const told = await first.join("Ann", { op: true });
    expect(await first.console("mute Ann spam")).toEqual(["Muted Ann: spam"]);
    expect(told.messages).toContain("You are muted: spam");
    await first.stop();

    const server = await startServer({ directory });
    const handler = vi.fn();
    (await server.addPlugin()).on(PlayerChatEvent, handler);
    const [ann, bob] = [await server.join("Ann"), await server.join("Bob")];
    await ann.chat("psst");
    expect(ann.messages.at(-1)).toBe("You are muted: spam");
    for (const line of ["tell Bob", "msg Bob", "pailkit:w Bob", "say"]) {
      expect(await ann.command(`${line} psst`)).toEqual(["You are muted: spam"]);
    }
    expect([bob.messages.join().includes("psst"), handler.mock.calls]).toEqual([false, []]);
    expect(await server.console("mutelist")).toEqual(["Mutes", "Ann, muted by Console: spam"]);
    expect((await bob.command("unmute Ann"))[0]).toContain("permission");

    expect(await server.console("unmute Ann")).toEqual(["Unmuted Ann."]);
    expect(await server.console("unmute Ann")).toEqual(["Ann is not muted."]);
    await ann.chat("free");
    expect(bob.messages.at(-1)).toBe("<Ann> free");
  });

  test("keeps a player from writing on signs", async () => {
    const server = await startServer();
    const [world, at] = [server.server.defaultWorld, { x: 0, y: 64, z: 2 }];
    world.rules = { signEditing: true };
    world.setBlock(at, "oak_sign[rotation=8]");
    world.setBlockData(at, { sign: { front: ["Shop"] } });
    const ann = await server.join("Ann");
    const write = async (line: string) => {
      await ann.useBlock(at);
      await ann.editSign([line]);
      return world.getBlockData(at)?.sign?.front[0];
    };
    await server.console("mute Ann spam");
    ann.clear();
    expect(await write("psst")).toBe("Shop");
    expect(ann.messages).toEqual(["You are muted: spam"]);
    await server.console("unmute Ann");
    expect(await write("free")).toBe("free");
  });

  test("holds for a Java client, and ends with its term", async () => {
    const { server, join } = await startJava();
    const ann = await join("Ann");
    await server.console("mute Ann 10min");
    ann.chat("psst");
    await ann.until(() => ann.messages.filter((line) => /muted until/.test(line)).length === 2);
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 601_000);
    onTestFinished(() => clock.mockRestore());
    ann.chat("free");
    await ann.next("system_chat", ({ plain }) => plain === "<Ann> free");
    expect(ann.messages).not.toContain("<Ann> psst");
  });

  test("gives its command up to a plugin's", async () => {
    const server = await startServer();
    const own = command("mute").executes(({ sender }) => sender.sendMessage("Mine"));
    (await server.addPlugin()).registerCommands(own);
    expect(await server.console("mute")).toEqual(["Mine"]);
  });
});

describe("the chat rate", () => {
  async function linesHeard(chatPerMinute: number | undefined, op = false) {
    const server = await startServer({ settings: { limits: { chatPerMinute } } });
    const bob = await server.join("Bob");
    let ann;
    for (let visit = 0; visit < 3; visit++) {
      await ann?.quit();
      ann = await server.join("Ann", { op });
      for (let line = 0; line < 2; line++) {
        await ann.chat("spam");
        await ann.command("tell Bob spam");
      }
    }
    return [bob.messages.filter((line) => line.endsWith("spam")).length, ann.messages.at(-1)];
  }

  test("counts an account's chat and private messages, through reconnections", async () => {
    expect(await linesHeard(1)).toEqual([3, expect.stringMatching(/too fast/)]);
  });

  test("is off unless set, and spares operators", async () => {
    expect([(await linesHeard(undefined))[0], (await linesHeard(1, true))[0]]).toEqual([12, 12]);
  });
});
