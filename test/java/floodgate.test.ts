import { randomBytes } from "node:crypto";
import { describe, expect, test } from "vitest";
import { KEY, keyFile, startBedrock, startProxied } from "./bedrock-support.js";
import { seal, toFields } from "./stand-ins/floodgate.js";
import { write } from "./strict/bytes.js";
import { StrictClient } from "./strict/client.js";
import { startJava } from "./support.js";

/** 2535412345678901 is 0x901F196C96C35. */
const ID = `00000000-0000-0000-0009-${(2535412345678901n % 2n ** 48n).toString(16).padStart(12, "0")}`;
const XUID = "2535412345678901";
const ROBIN = { name: "Robin", uuid: "0f3c5a1e-7b2d-4c8e-9a41-5d6e7f8091a2" };

describe("straight from Geyser", () => {
  test("a player has their xuid, device, language and address, while Java players are verified", async () => {
    const { joinBedrock, connect } = await startBedrock();
    const bo = await joinBedrock({ device: 12 });
    expect(bo.player).toMatchObject({ id: ID, name: ".Big_Bo", client: "java", locale: "de_de" });
    expect(bo.player.address).toBe("192.0.2.44");
    expect(bo.player.bedrock).toEqual({ xuid: XUID, device: "switch" });
    expect(await connect().hello("Robin").next("hello")).toBeTruthy();
  });

  test("the account follows the xuid, also past 2^53, and not the gamertag", async () => {
    const { joinBedrock } = await startBedrock();
    const xuid = "18446744073709551615";
    const first = await joinBedrock({ xuid, device: 99 });
    expect(first.player.id).toBe("00000000-0000-0000-ffff-ffffffffffff");
    expect(first.player.bedrock).toEqual({ xuid, device: "unknown" });
    expect((await joinBedrock()).player).toMatchObject({ id: ID, name: ".Big_Bo_1" });
    const renamed = await joinBedrock({ xuid, gamertag: "Small Bo" });
    expect(renamed.player).toMatchObject({ id: first.player.id, name: ".Small_Bo" });
  });

  test("a linked player has their Java account", async () => {
    const { joinBedrock } = await startBedrock();
    const { player } = await joinBedrock({ linked: ROBIN });
    expect(player).toMatchObject({ id: ROBIN.uuid, name: "Robin", bedrock: { xuid: XUID } });
  });

  test("data that proves nothing is refused with the reason, and makes no account", async () => {
    const { geyser, plugin } = await startBedrock({ auth: "offline" });
    const { host, identity } = geyser();
    const sealed = (fields: string[]) => `localhost\0${seal(KEY, fields)}`;
    const flip = (at: number) =>
      host.slice(0, at) + (host[at] === "A" ? "B" : "A") + host.slice(at + 1);
    const cases: [string, RegExp][] = [
      [geyser({ key: randomBytes(16) }).host, /another Floodgate key/],
      [flip(25), /altered/],
      [flip(70), /altered/],
      [host.slice(0, -1), /cut short/],
      [host.slice(0, -8), /altered|cut short/],
      [host.slice(0, 30), /cut short/],
      ["localhost\0^Floodgate^", /cut short/],
      [host.replace("^>", "^?"), /version of Floodgate/],
      [sealed(toFields(identity).slice(1)), /damaged/],
      [sealed(toFields(identity).with(8, "Robin;nothing;x")), /damaged/],
      [sealed(toFields({ ...identity, address: "nowhere" })), /not an IP address/],
      ...["0", "", "-1", "18446744073709551616"].map((xuid): [string, RegExp] => [
        sealed(toFields({ ...identity, xuid })),
        /Sign in to Xbox/,
      ]),
    ];
    for (const [bad, reason] of cases) expect(await geyser().join(bad).kicked()).toMatch(reason);
    for (const name of [".Big_Bo", "Big_Bo"])
      expect(await plugin.server.findPlayer(name)).toBeNull();
  });

  test("without a key, Floodgate's data is refused, also where any name may join", async () => {
    const { geyser } = await startBedrock({ auth: "offline", floodgateKey: null });
    expect(await geyser().join().kicked()).toMatch(/java.floodgate-key/);
  });

  test("a key file that is missing or was copied as text stops the start", async () => {
    await expect(startJava({ floodgateKey: "no.pem" })).rejects.toThrow(/no\.pem cannot be read/);
    await expect(startJava({ floodgateKey: keyFile(randomBytes(17)) })).rejects.toThrow(/17 bytes/);
  });

  test("no name, brand or channel makes a Bedrock player, or opens one's account", async () => {
    const { server, joinBedrock, join, connect } = await startBedrock({ auth: "offline" });
    const bo = await joinBedrock();
    expect(await connect().hello(".Big_Bo").kicked()).toMatch(/A name is/);
    await expect(server.join(".Big_Bo", { token: null })).rejects.toThrow(/A name is/);
    const claimant = await join("Big_Bo");
    claimant.payload("minecraft:brand", "\x06Geyser");
    claimant.payload("minecraft:register", "floodgate:form");
    await claimant.roundTrip();
    expect(claimant.player.bedrock).toBeNull();
    expect(bo.player.online).toBe(true);
  });

  test("limits and bans count the player's address, and still hold for Java players at Geyser's", async () => {
    const settings = { limits: { connectionsPerIp: 1 } };
    const started = await startBedrock({ auth: "offline" }, { settings });
    const { server, geyser, joinBedrock, join, connect } = started;
    const player = (n: number) => ({ gamertag: `Bo ${n}`, xuid: `${n}`, address: `192.0.2.${n}` });
    const first = await joinBedrock(player(1));
    await Promise.all([2, 3].map((n) => joinBedrock(player(n))));
    const twin = geyser({ ...player(4), address: "192.0.2.1" });
    expect(await twin.join().kicked()).toMatch(/Too many connections/);
    await join("Robin");
    expect(await connect().hello("Sam").kicked()).toMatch(/Too many connections/);
    await server.console("ban-ip 192.0.2.1");
    expect(await first.kicked()).toMatch(/address is banned/);
    expect(await geyser(player(1)).join().kicked()).toMatch(/address is banned/);
  });
});

describe("behind Velocity", () => {
  test.each([
    [true, "android"],
    [false, "unknown"],
  ])("with send-floodgate-data %s, the device is %s", async (sendData, device) => {
    const { proxy, joinBedrock, pump, plugin } = await startProxied({
      floodgate: { key: KEY, sendData },
    });
    const { player } = await joinBedrock({ gamertag: "Bø 勇者" }, proxy.port);
    expect(player).toMatchObject({ id: ID, name: ".Bø_勇者", address: "192.0.2.44" });
    expect([player.bedrock, player.locale]).toEqual([{ xuid: XUID, device }, "de_de"]);
    // The proxy registers Floodgate's channels for a Java player too.
    await (await new StrictClient(proxy.port, { pump }).hello("Robin").spawned()).roundTrip();
    const robin = plugin.server.getPlayer("Robin")!;
    expect(plugin.server.payloadChannels.of(robin)).toContain("floodgate:form");
    expect(robin.bedrock).toBeNull();
  });

  test("a linked player gets the account that they have from Java", async () => {
    const { proxy, joinBedrock } = await startProxied({
      floodgate: { key: KEY, sendData: true, links: { [XUID]: ROBIN } },
    });
    const { player } = await joinBedrock({}, proxy.port);
    expect(player).toMatchObject({ id: ROBIN.uuid, name: "Robin", bedrock: { xuid: XUID } });
  });

  test("the proxy's data is refused without the key, and Geyser's without the proxy", async () => {
    const floodgate = { key: KEY, sendData: true };
    const keyless = await startProxied({ floodgate }, { floodgateKey: null });
    expect(await keyless.geyser({}, keyless.proxy.port).join().kicked()).toMatch(/floodgate-key/);
    const { geyser } = await startProxied({ floodgate });
    expect(await geyser().join().kicked()).toMatch(/through its Velocity proxy/);
  });

  test("a Java player cannot pass off a Bedrock player's recorded data as their own", async () => {
    const { proxy, pump, geyser, plugin } = await startProxied();
    const thief = new StrictClient(proxy.port, { pump });
    // With no NUL before it, a proxy that lacks Floodgate takes it for the host, and passes it on.
    thief.handshake(2, 775, seal(KEY, toFields(geyser().identity)));
    thief.send("hello", write.string("Thief"), Buffer.alloc(16));
    expect(await thief.kicked()).toMatch(/not that of the player whom the proxy sent/);
    expect(await plugin.server.findPlayer(ID)).toBeNull();
  });

  test("a Java account with a Bedrock player's name gets neither the name nor the account", async () => {
    const offline = "0f3c5a1e-7b2d-3c8e-9a41-5d6e7f8091a2";
    const profiles = { ".big_bo": { uuid: offline } };
    const started = await startProxied({ floodgate: { key: KEY, sendData: true }, profiles });
    const { proxy, pump, joinBedrock, plugin } = started;
    await joinBedrock({}, proxy.port);
    const hello = (name: string) => new StrictClient(proxy.port, { pump }).hello(name);
    expect(await hello(".big_bo").kicked()).toMatch(/A name is/);
    await hello(".Big_Bo").spawned();
    expect(plugin.server.players).toMatchObject([
      { id: ID, name: ".Big_Bo" },
      { name: "_Big_Bo", bedrock: null },
    ]);
  });

  test("the proxy's prefix cannot make a name a selector or another player's", async () => {
    const profiles = { "@a": { uuid: ID }, Robin: { uuid: ID.replace("9-", "8-") } };
    const { proxy, pump, plugin } = await startProxied({ profiles });
    for (const name of Object.keys(profiles)) {
      await new StrictClient(proxy.port, { pump }).hello(name).spawned();
    }
    expect(plugin.server.players.map(({ name }) => name)).toEqual([".a", ".Robin"]);
  });
});
