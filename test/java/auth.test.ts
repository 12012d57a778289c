import {
  constants,
  createHash,
  createHmac,
  createPublicKey,
  publicEncrypt,
  randomBytes,
} from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { joinBot } from "./bot.js";
import { write } from "./strict/bytes.js";
import type { StrictClient } from "./strict/client.js";
import { startJava } from "./support.js";

const UUID = "0f3c5a1e-7b2d-4c8e-9a41-5d6e7f8091a2";
const SKIN = { name: "textures", value: "c2tpbg==", signature: "c2lnbmVk" };

/** Stands in for the session server: it knows the hashes that have been joined. */
async function startSessions() {
  const sessions = { url: "", joined: new Set<string>(), status: 200, name: "Robin" };
  const http = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url!, "http://localhost");
    if (pathname === "/session/minecraft/join") {
      sessions.joined.add(((await json(request)) as { serverId: string }).serverId);
      return response.writeHead(204).end();
    }
    const isKnown =
      pathname === "/session/minecraft/hasJoined" &&
      sessions.joined.has(searchParams.get("serverId")!) &&
      searchParams.get("username")!.toLowerCase() === sessions.name.toLowerCase();
    const profile = { id: UUID.replaceAll("-", ""), name: sessions.name, properties: [SKIN] };
    response.writeHead(isKnown ? sessions.status : 204).end(isKnown ? JSON.stringify(profile) : "");
  });
  await once(http.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void http.close().closeAllConnections());
  sessions.url = `http://127.0.0.1:${(http.address() as AddressInfo).port}`;
  return sessions;
}

describe("online", () => {
  async function start() {
    const sessions = await startSessions();
    return { sessions, ...(await startJava({ auth: "online", sessionServer: sessions.url })) };
  }

  /** Answers the server's challenge, having told `joined` of it as the game tells Mojang. */
  async function answer(client: StrictClient, joined: Set<string>, forgedToken?: Buffer) {
    const { key, token, serverId, authenticate } = await client.next("hello");
    expect(authenticate).toBe(true);
    const secret = randomBytes(16);
    const digest = createHash("sha1").update(serverId).update(secret).update(key).digest("hex");
    const number = BigInt(`0x${digest}`);
    joined.add((number >> 159n ? number - 2n ** 160n : number).toString(16));
    const rsa = {
      key: createPublicKey({ key, format: "der", type: "spki" }),
      padding: constants.RSA_PKCS1_PADDING,
    };
    client.send(
      1,
      ...[secret, forgedToken ?? token].map((data) => write.blob(publicEncrypt(rsa, data))),
    );
    client.encrypt(secret);
    return client;
  }

  test("encrypts, and plays under the verified UUID, name and skin", async () => {
    const { sessions, plugin, connect } = await start();
    const client = await answer(connect().hello("ROBIN"), sessions.joined);
    await client.spawned();
    expect(await client.next("login_finished")).toEqual({
      uuid: UUID,
      name: "Robin",
      properties: [SKIN],
    });
    expect(plugin.server.getPlayer("Robin")?.id).toBe(UUID);
    client.chat("in secret");
    await client.next("system_chat", ({ plain }) => plain.includes("in secret"));
  });

  test("agrees with minecraft-protocol on the hash and the cipher", async () => {
    const { sessions, server, port } = await start();
    const ticker = setInterval(() => void server.tick(), 10);
    onTestFinished(() => clearInterval(ticker));
    const bot = await joinBot(port, "Robin", {
      sessionServer: sessions.url,
      auth(client, options) {
        Object.assign(client, {
          username: "Robin",
          uuid: UUID,
          session: { selectedProfile: { id: UUID } },
        });
        Object.assign(options, { haveCredentials: true, accessToken: "stand-in" });
        options.connect!(client);
      },
    });
    expect(bot.player.uuid).toBe(UUID);
  });

  test("knows a player who has changed their name, and gives way to a name's owner", async () => {
    const { sessions, server, plugin, connect } = await start();
    await (await answer(connect().hello("Robin"), sessions.joined)).spawned();
    const sam = await server.join("Sam");
    sessions.name = "Sam";
    const renamed = await (await answer(connect().hello("Sam"), sessions.joined)).spawned();
    expect(plugin.server.getPlayer(UUID)?.name).toMatch(/^Sam.+/);
    expect(renamed.game.players.get(UUID).name).toBe(plugin.server.getPlayer(UUID)?.name);
    expect(sam.player.online).toBe(true);
  });

  test("refuses a player who has not joined through the session server", async () => {
    const { plugin, connect } = await start();
    const client = await answer(connect().hello("Robin"), new Set());
    expect(await client.kicked()).toMatch(/could not be verified/);
    expect(plugin.server.players).toEqual([]);
  });

  test("refuses a wrong token, and an answer that skips the encryption", async () => {
    const { sessions, connect } = await start();
    const forger = await answer(connect().hello("Robin"), sessions.joined, Buffer.alloc(4));
    expect(await forger.kicked()).toMatch(/token is wrong/);
    const skipper = connect().hello("Robin");
    skipper.send(3);
    expect(await skipper.kicked()).toMatch(/in place of key/);
  });

  test("says so when the session server fails", async () => {
    const { sessions, connect } = await start();
    sessions.status = 503;
    const client = await answer(connect().hello("Robin"), sessions.joined);
    expect(await client.kicked()).toMatch(/login servers cannot be reached/);
  });
});

describe("velocity", () => {
  const SECRET = "forwarding-secret";

  /** Answers as the proxy does. */
  async function forward(
    client: StrictClient,
    { secret = SECRET, uuid = UUID, name = "Robin", address = "192.0.2.7" } = {},
  ) {
    const { id, channel, data } = await client.hello("Unchecked").next("custom_query");
    expect([channel, ...data]).toEqual(["velocity:player_info", 1]);
    const skin = [
      write.string(SKIN.name),
      write.string(SKIN.value),
      write.byte(true),
      write.string(SKIN.signature),
    ];
    const player = Buffer.concat([
      write.varInt(1),
      write.string(address),
      write.uuid(uuid),
      write.string(name),
      write.varInt(1),
      ...skin,
    ]);
    client.send(
      2,
      write.varInt(id),
      write.byte(true),
      createHmac("sha256", secret).update(player).digest(),
      player,
    );
    return client;
  }

  test("believes the signed name, UUID, address and skin, and shows the skin to others", async () => {
    const { plugin, connect } = await startJava({ auth: "velocity", secret: SECRET });
    await (await forward(connect())).spawned();
    expect(plugin.server.getPlayer("Robin")).toMatchObject({ id: UUID, address: "192.0.2.7" });
    const sam = await forward(connect(), { name: "Sam", uuid: UUID.replace("0f", "1f") });
    await sam.spawned();
    expect(sam.game.players.get(UUID)).toMatchObject({
      name: "Robin",
      properties: [SKIN],
      hat: true,
    });
  });

  test("refuses another secret, and a client that came without the proxy", async () => {
    const { server, connect } = await startJava({ auth: "velocity", secret: SECRET });
    expect(await (await forward(connect(), { secret: "guess" })).kicked()).toMatch(/secret is not/);
    const direct = connect().hello("Robin");
    direct.send(2, write.varInt((await direct.next("custom_query")).id), write.byte(false));
    expect(await direct.kicked()).toMatch(/through its Velocity proxy/);
    expect(JSON.stringify(server.log)).not.toContain(SECRET);
  });

  test("counts connections by the player's address, not the proxy's", async () => {
    const settings = { limits: { connectionsPerIp: 1 } };
    const { connect } = await startJava({ auth: "velocity", secret: SECRET }, { settings });
    const player = (n: number) => ({
      name: `Player${n}`,
      uuid: `${n}${UUID.slice(1)}`,
      address: `192.0.2.${n}`,
    });
    await (await forward(connect(), player(1))).spawned();
    await Promise.all([2, 3, 4].map(async (n) => (await forward(connect(), player(n))).spawned()));
    const twin = await forward(connect(), { ...player(5), address: "192.0.2.1" });
    expect(await twin.kicked()).toMatch(/Too many connections from your address/);
  });

  test("takes a player of an offline proxy as unverified, under the UUID that their client has", async () => {
    const { server, connect } = await startJava({ auth: "velocity", secret: SECRET });
    const uuid = "0f3c5a1e-7b2d-3c8e-9a41-5d6e7f8091a2";
    await (await forward(connect(), { name: "Verified" })).spawned();
    await server.join("Sam");
    for (const name of ["Sam", "Verified"]) {
      expect(await (await forward(connect(), { name, uuid })).kicked()).toMatch(/name/i);
    }
    const robin = await (await forward(connect(), { uuid })).spawned();
    expect(robin.game.players.get(uuid)).toMatchObject({ name: "Robin", gameMode: 0 });
  });
});
