import { PlayerJoinEvent, PlayerLoginEvent, PlayerQuitEvent, ServerListPingEvent } from "pailkit";
import { describe, expect, test, vi } from "vitest";
import { tempFolder } from "../support/folder.js";
import { write } from "./strict/bytes.js";
import { checkRegistries, referredTags } from "./strict/registries.js";
import { toText } from "./strict/nbt.js";
import { startJava } from "./support.js";

const png = (side: number) =>
  Buffer.from(
    `89504e470d0a1a0a0000000d49484452${side.toString(16).padStart(8, "0").repeat(2)}`,
    "hex",
  );

describe("the server list", () => {
  test("shows the version, the players, the message and the icon, and answers the ping", async () => {
    const directory = tempFolder({ "server-icon.png": png(64) });
    const { server, connect } = await startJava({ motd: "§aHub §l🎉" }, { directory });
    const { player } = await server.join("Robin");
    (await server.join("Vanished")).player.visibleByDefault = false;
    const client = connect().handshake(1, 47);
    client.send(0);
    const status = await client.next("status");
    expect(status.version).toEqual({ name: "Pailkit 26.1 to 26.3", protocol: 777 });
    expect(status.players).toEqual({
      max: 1000,
      online: 1,
      sample: [{ name: "Robin", id: player.id }],
    });
    expect(toText(status.description).parts).toEqual([
      { text: "Hub ", color: "green" },
      { text: "🎉", color: "green", bold: true },
    ]);
    expect(status.favicon).toBe(`data:image/png;base64,${png(64).toString("base64")}`);
    client.send(1, write.long(-(2n ** 62n)));
    expect(await client.next("pong")).toEqual({ time: -(2n ** 62n) });
    await client.until(() => client.closed);
  });

  test("is a plugin's to change or to withhold", async () => {
    const { plugin, connect } = await startJava();
    plugin.on(ServerListPingEvent, (event) => {
      event.motd = `${event.motd} at ${event.hostname} for ${event.address}`;
      event.onlinePlayers = 7;
      event.sample = ["Join us"];
      if (event.hostname === "secret") event.cancel();
    });
    const client = connect().handshake(1, 775, "play.example\0FORGE");
    client.send(0);
    const { description, players } = await client.next("status");
    expect(toText(description).plain).toBe("A test at play.example for 127.0.0.1");
    expect(players).toMatchObject({ online: 7, sample: [{ name: "Join us" }] });

    const hidden = connect().handshake(1, 775, "secret");
    hidden.send(0);
    await hidden.until(() => hidden.closed);
    expect(hidden.packets).toEqual([]);
  });
});

describe("configuration", () => {
  test("a client without the game's data gets every registry, and every tag that they name", async () => {
    const { join } = await startJava();
    const client = await join("Robin", { release: null });
    const names = client.packets
      .filter(({ phase }) => phase === "configuration")
      .map(({ name }) => name);
    expect([...new Set(names)]).toEqual([
      "custom_payload",
      "update_enabled_features",
      "select_known_packs",
      "registry_data",
      "update_tags",
      "finish_configuration",
    ]);
    expect(client.registries.size).toBe(28);
    expect(referredTags(client.registries).size).toBe(43);
    const { dimensionType } = await client.next("login");
    const dimension = client.registries.get("minecraft:dimension_type")![dimensionType].data;
    expect(dimension).toMatchObject({ min_y: -64, height: 384, has_skylight: 1 });
    expect(client.tags.get("minecraft:fluid")!.get("minecraft:water")).toEqual([1, 2]);
    expect(client.tags.get("minecraft:block")!.get("minecraft:climbable")).toHaveLength(9);

    client.tags.get("minecraft:item")!.delete("minecraft:enchantable/bow");
    expect(() => checkRegistries(client.registries, client.tags, false)).toThrow(/bow.*unbound/);
  });

  test.each(["26.1", "26.1.1", "26.1.2"])(
    "%s is sent only the names of what it has",
    async (release) => {
      const { join } = await startJava();
      const entries = [...(await join("Robin", { release })).registries.values()].flat();
      expect(entries.length).toBeGreaterThan(300);
      expect(entries.filter(({ data }) => data !== null)).toEqual([]);
    },
  );

  test("the player joins with the client's language, and leaves once", async () => {
    const { plugin, join } = await startJava();
    const seen: string[] = [];
    plugin.on(PlayerJoinEvent, ({ player }) => void seen.push(`join ${player.locale}`));
    plugin.on(PlayerQuitEvent, () => void seen.push("quit"));
    const client = await join("Robin");
    expect(await client.next("login_finished")).toMatchObject({ uuid: client.player.id });
    client.socket.resetAndDestroy();
    await expect.poll(() => seen).toEqual(["join de_de", "quit"]);
  });

  test.each([-1, 0, 256])(
    "works with the compression threshold %i",
    async (compressionThreshold) => {
      const { join } = await startJava({ compressionThreshold });
      const client = await join("Robin");
      expect(client.threshold).toBe(compressionThreshold);
      client.chat("é".repeat(200));
      await client.next("system_chat", ({ plain }) => plain.endsWith("é".repeat(200)));
    },
  );
});

describe("a kick has its reason", () => {
  test.each([
    [774, "older"],
    [778, "newer"],
    [0x40000100, "a snapshot"],
  ])("for protocol %i, which names the versions to use", async (protocol, age) => {
    const { connect } = await startJava();
    expect(await connect().handshake(2, protocol).kicked()).toMatch(
      new RegExp(`Minecraft 26\\.1 to 26\\.3.*${age}`),
    );
  });

  test("during the login", async () => {
    const { plugin, connect } = await startJava();
    plugin.on(PlayerLoginEvent, (event) => event.disallow("§cClosed 🔒"));
    const client = connect().hello("Robin");
    expect(await client.kicked()).toBe("Closed 🔒");
    expect(client.packets.at(-1)!.phase).toBe("login");
  });

  test.each([
    ["login_finished", "configuration"],
    ["select_known_packs", "configuration"],
    ["finish_configuration", "play"],
  ])("while the client has yet to answer %s", async (stall, phase) => {
    const { server, connect } = await startJava();
    const client = connect({ ignores: [stall], pump: undefined }).hello("Robin");
    await client.next(stall);
    await server.stop();
    expect(await client.kicked()).toMatch(/stop|clos/i);
    expect(client.packets.at(-1)!.phase).toBe(phase);
  });

  test("during play", async () => {
    const { join } = await startJava();
    const client = await join("Robin");
    client.player.kick("§eBye 👋");
    expect(await client.kicked()).toBe("Bye 👋");
  });

  test.each(["ab", "a b\nc", "seventeen_letters", "größe"])("for the name %j", async (name) => {
    const { connect } = await startJava();
    expect(await connect().hello(name).kicked()).toMatch(/3 to 16/);
  });
});

describe("offline mode", () => {
  test("keeps a player's account, and never opens one that a token owns", async () => {
    const { server, join, connect } = await startJava();
    const first = await join("Robin");
    first.player.kick();
    expect((await join("robin")).player.id).toBe(first.player.id);

    const sam = await server.join("Sam");
    expect(await connect().hello("sam").kicked()).toMatch(/name/i);
    expect(sam.player.online).toBe(true);
  });

  test("needs a setting to listen beyond loopback", async () => {
    for (const host of ["0.0.0.0", "::", "192.0.2.1"]) {
      await expect(startJava({ host })).rejects.toThrow(/java\.allow-public-offline: true/);
    }
    // No machine has this address, so getting as far as binding it opens nothing.
    const allowed = startJava({ host: "192.0.2.1", allowPublicOffline: true });
    await expect(allowed).rejects.toThrow(/not an address of this machine/);
  });
});

describe("a transfer", () => {
  test.each([
    ["arena.example:25570", "arena.example", 25570],
    ["arena.example", "arena.example", 25565],
    ["[::1]:25570", "::1", 25570],
  ])("to %s is the last that a client is sent", async (address, host, port) => {
    const { server, join } = await startJava();
    const client = await join("Robin");
    vi.spyOn(server.game.network, "routeTransfer").mockResolvedValue({ name: "arena", address });
    await client.player.transfer("arena");
    await client.until(() => client.closed);
    expect(client.packets.at(-1)).toMatchObject({ name: "transfer", fields: { host, port } });
  });

  test("from another server is a login", async () => {
    const { plugin, connect } = await startJava();
    await connect().hello("Robin", 3).spawned();
    expect(plugin.server.getPlayer("Robin")?.online).toBe(true);
  });

  test("from another server can be refused", async () => {
    const { connect } = await startJava({ acceptTransfers: false });
    expect(await connect().hello("Robin", 3).kicked()).toMatch(/sent by another server/);
  });
});

describe("a fault in the set-up says what to do", () => {
  test.each([
    [{ url: null, sha1: null }, /java\.resource-pack\.url.*missing/],
    [{ url: "pack.zip", sha1: null }, /http or https.*"pack\.zip"/],
    [{ url: "https://packs.example/a.zip", sha1: "abc" }, /java\.resource-pack\.sha1.*40 hex/],
  ])("with the resource pack %j", async (pack, message) => {
    await expect(startJava({ resourcePack: { ...pack, required: false } })).rejects.toThrow(
      message,
    );
  });

  test("without Velocity's secret", async () => {
    await expect(startJava({ auth: "velocity" })).rejects.toThrow(/needs "java\.secret"/);
  });

  test("with a missing or wrong icon", async () => {
    const directory = tempFolder({ "big.png": png(128) });
    await expect(startJava({ icon: "big.png" }, { directory })).rejects.toThrow(/64 by 64/);
    await expect(startJava({ icon: "none.png" }, { directory })).rejects.toThrow(/java\.icon/);
  });
});
