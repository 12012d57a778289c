import { randomBytes } from "node:crypto";
import { describe, expect, test } from "vitest";
import { until } from "../../support/wait.js";
import { Reader, write } from "../strict/bytes.js";
import { StrictClient } from "../strict/client.js";
import { writeCompound } from "../strict/nbt.js";
import { PROTOCOLS, type Protocol } from "../strict/version.js";
import { startJava } from "../support.js";
import { unseal } from "./floodgate.js";
import { GeyserPlayer } from "./geyser.js";
import { startScripted, type Script } from "./scripted-server.js";
import { startVelocity, type VelocityOptions } from "./velocity.js";

const secret = "forwarding-secret";
const key = randomBytes(16);

async function start(script: Script = {}, options: Partial<VelocityOptions> = {}) {
  const lobby = await startScripted({ forwarded: true });
  const arena = await startScripted({ forwarded: true, ...script });
  const servers = { lobby: lobby.port, arena: arena.port };
  const proxy = await startVelocity({ secret, servers, ...options });
  const join = async (version?: Protocol) => {
    const client = new StrictClient(proxy.port, { version }).hello("Robin");
    await client.next("login");
    return client;
  };
  const ask = (name: string) => {
    const texts = ["Connect", name].flatMap((text) => [
      write.short(text.length),
      Buffer.from(text),
    ]);
    lobby.peers[0].payload("bungeecord:main", Buffer.concat(texts));
  };
  return { lobby, arena, proxy, join, ask };
}

test.each(PROTOCOLS)("a player on %i moves between two real servers and back", async (version) => {
  const lobby = await startJava({ auth: "velocity", secret });
  const arena = await startJava({ auth: "velocity", secret });
  const proxy = await startVelocity({
    secret,
    servers: { lobby: lobby.port, arena: arena.port },
    profiles: { Robin: { address: "192.0.2.7" } },
  });
  const pump = () => Promise.all([lobby, arena].map(({ server }) => server.tick()));
  const client = await new StrictClient(proxy.port, { pump, version }).hello("Robin").spawned();
  const robinOn = ({ plugin }: typeof lobby) => plugin.server.getPlayer("Robin");

  for (const [name, to, from] of [
    ["arena", arena, lobby],
    ["lobby", lobby, arena],
  ] as const) {
    client.command(`server ${name}`);
    await client.next("start_configuration");
    await (await client.spawned()).until(() => !robinOn(from));
    expect(robinOn(to)).toMatchObject({ address: "192.0.2.7", locale: "de_de" });
  }
});

describe("Connect", () => {
  test.each(PROTOCOLS)(
    "closes the last server once the next has accepted, on %i",
    async (version) => {
      const { lobby, arena, proxy, join, ask } = await start();
      const client = await join(version);
      ask("Arena");
      await client.next("login");
      expect(proxy.log.slice(3).map((line) => line.replace("Robin: ", ""))).toEqual([
        "connecting to arena",
        "accepted by arena",
        "closed lobby",
        "joined arena",
      ]);
      await until(() => lobby.peers[0].socket.closed);
      expect(arena.received.map(({ name }) => name).slice(0, 7)).toEqual([
        ...["hello", "custom_query_answer", "login_acknowledged", "client_information"],
        ...["select_known_packs", "custom_payload", "finish_configuration"],
      ]);
    },
  );

  test.each([
    [{ refuses: "login" } as const, "arena", "Unable to connect to arena: Not now"],
    [{ forwarded: false }, "arena", "did not send a forwarding request"],
    [{}, "lobby", "already connected"],
  ])("with %j to %s leaves the player where they are", async (script, name, message) => {
    const { proxy, join, ask } = await start(script);
    const client = await join();
    ask(name);
    expect((await client.next("system_chat")).plain).toContain(message);
    expect(proxy.player("Robin").server).toBe("lobby");
  });

  test("to an unknown server is met with silence", async () => {
    const { proxy, join, ask } = await start();
    const client = await join();
    ask("nowhere");
    await until(() => proxy.log.includes("Robin: no server nowhere"));
    expect([client.messages, proxy.player("Robin").server]).toEqual([[], "lobby"]);
  });

  test("to a server that kicks during configuration ends in a new login to the last", async () => {
    const { lobby, join, ask } = await start({ refuses: "configuration" });
    const client = await join();
    ask("arena");
    await client.next("login");
    expect(lobby.peers).toHaveLength(2);
  });
});

test("a kick from the only server to try ends the connection", async () => {
  const { lobby, join } = await start();
  const client = await join();
  lobby.peers[0].send("disconnect", writeCompound({ text: "Bye" }));
  expect(await client.kicked()).toBe("You were kicked from lobby: Bye");
});

describe("with Floodgate", () => {
  test("a Java player's server is also told of Floodgate's channels", async () => {
    const { lobby, join } = await start({}, { floodgate: { key } });
    await join();
    const [channels] = await until(() => {
      const all = lobby.payloads("minecraft:register");
      return all.length > 0 && all;
    });
    expect(`${channels}`.split("\0")).toContain("floodgate:form");
  });

  const linked = { name: "Robin", uuid: "0f3c5a1e-7b2d-4c8e-9a41-5d6e7f8091a2" };
  test.each([
    [false, {}, { name: ".Big_Bo", uuid: "00000000-0000-0000-0009-000000000001" }],
    [true, { "2533274790395905": linked }, linked],
  ])("send-floodgate-data: %s, and the links %j", async (sendData, links, account) => {
    const lobby = await startScripted({ forwarded: true, refuses: "login" });
    const floodgate = { key, sendData, links };
    const proxy = await startVelocity({ secret, servers: { lobby: lobby.port }, floodgate });
    await new GeyserPlayer(proxy.port, { key, xuid: "2533274790395905" }).join().kicked();

    const r = new Reader(lobby.received[1].body.subarray(2 + 32));
    const forwarded = {
      version: r.varInt(),
      address: r.string(),
      uuid: r.uuid(),
      name: r.string(),
    };
    expect(forwarded).toEqual({ version: 1, address: "192.0.2.44", ...account });
    expect(unseal(key, lobby.peers[0].host)).toEqual(
      sendData ? expect.objectContaining({ gamertag: "Big Bo", linked, fromProxy: true }) : null,
    );
  });

  test("a linked player plays on a real server under their Java account", async () => {
    const { server, plugin, port } = await startJava({ auth: "velocity", secret });
    const floodgate = { key, links: { "7": linked } };
    const proxy = await startVelocity({ secret, servers: { lobby: port }, floodgate });
    const player = new GeyserPlayer(proxy.port, { key, xuid: "7", pump: () => server.tick() });
    await (await player.join().spawned()).roundTrip();
    expect(plugin.server.getPlayer("Robin")).toMatchObject({
      id: linked.uuid,
      address: "192.0.2.44",
    });
  });

  test("another key is refused", async () => {
    const { proxy } = await start({}, { floodgate: { key } });
    const player = new GeyserPlayer(proxy.port, { key: randomBytes(16) }).join();
    expect(await player.kicked()).toMatch(/official Geyser/);
  });
});
