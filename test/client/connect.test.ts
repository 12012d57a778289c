import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { connect, ConnectionError, LoginError, type ConnectOptions } from "pailkit/client";
import { describe, expect, it, onTestFinished } from "vitest";
import { WebSocketServer, type WebSocket } from "ws";
import { until } from "../support/wait.js";

const WELCOME = { type: "welcome", id: "id-1", name: "Robin", token: "token-1" };
const QUICKLY = { delay: 1, maxDelay: 4 };

/** A server that answers its nth hello with `answers[n]`, or with the last of them. */
async function scriptedServer(...answers: (object[] | "drop" | "silence")[]) {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  const visits: { socket: WebSocket; path?: string; received: Record<string, unknown>[] }[] = [];
  server.on("connection", (socket, { url: path }) => {
    const received: Record<string, unknown>[] = [];
    const answer = answers[Math.min(visits.push({ socket, path, received }), answers.length) - 1]!;
    socket.on("message", (data) => {
      if (received.push(JSON.parse(String(data))) > 1 || answer === "silence") return;
      if (answer === "drop") socket.terminate();
      else socket.send(JSON.stringify(answer));
    });
  });
  const stop = () => {
    for (const { socket } of visits) socket.terminate();
    return new Promise((done) => server.close(done));
  };
  onTestFinished(async () => void (await stop()));
  const url = `ws://127.0.0.1:${(server.address() as AddressInfo).port}/play`;
  const say = (...messages: unknown[]) => visits.at(-1)!.socket.send(JSON.stringify(messages));
  return { url, visits, say, stop };
}

async function join(url: string, options: ConnectOptions = {}) {
  const client = await connect(url, { name: "Robin", reconnect: QUICKLY, ...options });
  onTestFinished(() => client.close());
  return client;
}

const chat = (text: string) => ({ type: "text", kind: "chat", text });

describe("logging in", () => {
  it("says hello, and takes the account from the welcome", async () => {
    const server = await scriptedServer([WELCOME]);
    const client = await join(server.url, { name: "robin", token: "old", locale: "de_de" });
    expect(server.visits[0]!.received).toEqual([
      { type: "hello", protocol: 1, name: "robin", token: "old", locale: "de_de" },
    ]);
    expect(client).toMatchObject({
      id: "id-1",
      name: "Robin",
      token: "token-1",
      state: "connected",
    });
  });

  it("keeps what came with the welcome for listeners that are added after the await", async () => {
    const server = await scriptedServer([WELCOME, chat("one"), chat("two")]);
    const client = await join(server.url);
    const heard: string[] = [];
    client.on("welcome", ({ name }) => heard.push(name));
    client.on("text", ({ text }) => heard.push(text));
    await client.next("text", ({ text }) => text === "two");
    expect(heard).toEqual(["Robin", "one", "two"]);
  });

  it("takes an HTTP address, and adds /play to a bare one", async () => {
    const server = await scriptedServer([WELCOME]);
    const client = await join(server.url.replace("ws", "http").replace("/play", ""));
    expect([client.url, server.visits[0]!.path]).toEqual([server.url, "/play"]);
  });

  it("says how to write an address", async () => {
    await expect(join("localhost:8080")).rejects.toThrow("Write it as ws://HOST:PORT/play");
  });

  it("rejects with the server's reason, and does not try again", async () => {
    const server = await scriptedServer([{ type: "kick", reason: "§cBanned" }]);
    await expect(join(server.url)).rejects.toEqual(new LoginError("Banned", false));
    expect(server.visits).toHaveLength(1);
  });

  it("names the address and the cause when nothing listens", async () => {
    const server = await scriptedServer([WELCOME]);
    await server.stop();
    const error = await join(server.url).catch((error: unknown) => error);
    expect(error).toBeInstanceOf(ConnectionError);
    expect(String(error)).toContain(`Could not join ${server.url}: `);
  });

  it("gives up on a silent server after the timeout", async () => {
    const server = await scriptedServer("silence");
    await expect(join(server.url, { timeout: 20 })).rejects.toThrow("no answer within 20 ms");
  });

  it("gives up when its signal is aborted, and closes the socket", async () => {
    const server = await scriptedServer("silence");
    const abort = new AbortController();
    const joining = join(server.url, { signal: abort.signal });
    const { socket } = await until(() => server.visits[0]);
    abort.abort(new Error("Never mind"));
    await expect(joining).rejects.toThrow("Never mind");
    await once(socket, "close");
  });
});

describe("events", () => {
  it("passes over frames and messages that it does not know", async () => {
    const server = await scriptedServer([WELCOME]);
    const client = await join(server.url);
    for (const frame of ["{", "{}", "null"]) server.visits[0]!.socket.send(frame);
    server.say(
      { type: "from_the_future" },
      { type: "close" },
      { type: "__proto__" },
      null,
      7,
      chat("still here"),
    );
    expect(await client.next("text")).toEqual(chat("still here"));
  });

  it("stops calling a listener that was removed, or that was for one event", async () => {
    const server = await scriptedServer([WELCOME]);
    const client = await join(server.url);
    const heard: string[] = [];
    client.once("text", ({ text }) => heard.push(`once ${text}`));
    const off = client.on("text", ({ text }) => heard.push(`on ${text}`) > 2 && off());
    server.say(chat("a"), chat("b"), chat("c"));
    await client.next("text", ({ text }) => text === "c");
    expect(heard).toEqual(["once a", "on a", "on b"]);
  });

  it("ends a wait on a timeout, on a throwing test, and on closing", async () => {
    const server = await scriptedServer([WELCOME]);
    const client = await join(server.url);
    await expect(client.next("form", undefined, { timeout: 5 })).rejects.toThrow(
      'No "form" event came: 5 ms passed.',
    );
    server.say(chat("x"));
    await expect(client.next("text", ({ text }) => JSON.parse(text))).rejects.toThrow(SyntaxError);
    const waiting = client.next("form");
    client.close();
    await expect(waiting).rejects.toThrow("the client closed");
    await expect(client.next("form")).rejects.toThrow("the client closed");
  });

  it("matches completions to their questions, in whatever order they come", async () => {
    const server = await scriptedServer([WELCOME]);
    const client = await join(server.url);
    const answers = Promise.all([client.complete("/a"), client.complete("/b")]);
    const { received } = server.visits[0]!;
    await until(() => received.length === 3);
    for (const { id, line } of received.slice(1).reverse())
      server.say({ type: "completions", id, start: 0, suggestions: [{ text: line }] });
    expect((await answers).map(({ suggestions }) => suggestions[0]!.text)).toEqual(["/a", "/b"]);
  });
});

describe("reconnecting", () => {
  it("comes back with its token after a drop, and sends nothing in between", async () => {
    const server = await scriptedServer([WELCOME], "drop", [WELCOME]);
    const client = await join(server.url);
    await client.next("welcome");
    const tries: unknown[] = [];
    client.on("reconnecting", ({ attempt }) =>
      tries.push([attempt, client.state, client.chat("lost")]),
    );
    const completing = client.complete("/a");
    server.visits[0]!.socket.terminate();
    await expect(completing).rejects.toThrow("the connection ended");
    await client.next("welcome");
    expect(tries).toEqual([
      [1, "connecting", false],
      [2, "connecting", false],
    ]);
    expect(client.chat("back")).toBe(true);
    const { received } = server.visits[2]!;
    await until(() => received.length === 2);
    expect(received).toMatchObject([{ type: "hello", token: "token-1" }, { text: "back" }]);
  });

  it("waits longer each time up to the limit, then gives up", async () => {
    const server = await scriptedServer([WELCOME], "drop");
    const client = await join(server.url, { reconnect: { attempts: 4, delay: 8, maxDelay: 32 } });
    const delays: number[] = [];
    client.on("reconnecting", ({ delay }) => delays.push(delay));
    server.visits[0]!.socket.terminate();
    expect(await client.next("close")).toMatchObject({ cause: "lost" });
    expect(
      delays
        .map((delay, i) => delay / [8, 16, 32, 32][i]!)
        .filter((part) => part >= 0.5 && part <= 1),
    ).toHaveLength(4);
    expect(server.visits).toHaveLength(5);
  });

  it("stays away after a kick", async () => {
    const server = await scriptedServer([
      WELCOME,
      { type: "kick", reason: "§cOut" },
      chat("too late"),
    ]);
    const client = await join(server.url);
    const others: unknown[] = [];
    for (const name of ["reconnecting", "text"] as const)
      client.on(name, (event) => others.push(event));
    expect(await client.next("close")).toEqual({ cause: "kicked", reason: "§cOut" });
    expect([client.state, others]).toEqual(["closed", []]);
  });

  it("tries through passing refusals, and stops at a lasting one", async () => {
    const passing = { type: "kick", reason: "Restarting", retry: true };
    const server = await scriptedServer(
      [WELCOME, passing],
      [passing],
      [{ type: "kick", reason: "Banned" }],
    );
    const client = await join(server.url);
    expect(await client.next("close")).toEqual({ cause: "kicked", reason: "Banned" });
    expect(server.visits).toHaveLength(3);
  });

  it("can be turned off", async () => {
    const server = await scriptedServer([WELCOME]);
    const client = await join(server.url, { reconnect: false });
    server.visits[0]!.socket.terminate();
    expect(await client.next("close")).toEqual({
      cause: "lost",
      reason: "The connection was lost.",
    });
  });

  it("drops a login that is under way when it is closed", async () => {
    const server = await scriptedServer([WELCOME], "silence");
    const client = await join(server.url);
    const closings: string[] = [];
    client.on("close", ({ cause }) => closings.push(cause));
    server.visits[0]!.socket.terminate();
    const { socket } = await until(() => server.visits[1]);
    client.close();
    client.close();
    await once(socket, "close");
    expect(closings).toEqual(["left"]);
  });

  it("asks for a fresh JWT each time", async () => {
    const server = await scriptedServer([{ ...WELCOME, token: null }]);
    let issued = 0;
    const client = await join(server.url, { jwt: async () => `jwt-${++issued}` });
    await client.next("welcome");
    server.visits[0]!.socket.terminate();
    await client.next("welcome");
    expect(server.visits.map(({ received }) => received[0]!.jwt)).toEqual(["jwt-1", "jwt-2"]);
  });
});

describe("a transfer", () => {
  it("is followed with the same token, even with reconnection off", async () => {
    const arena = await scriptedServer([WELCOME, chat("arena")]);
    const lobby = await scriptedServer([WELCOME, { type: "transfer", address: arena.url }]);
    const client = await join(lobby.url, { reconnect: false });
    expect(await client.next("text")).toEqual(chat("arena"));
    expect(client.url).toBe(arena.url);
    expect(arena.visits[0]!.received[0]).toMatchObject({ name: "Robin", token: "token-1" });
  });

  it("is retried at the new address, which later reconnections use too", async () => {
    const arena = await scriptedServer("drop", [WELCOME, chat("arena")]);
    const lobby = await scriptedServer([WELCOME, { type: "transfer", address: arena.url }]);
    const client = await join(lobby.url);
    await client.next("text");
    arena.visits[1]!.socket.terminate();
    await client.next("text");
    expect([lobby.visits.length, arena.visits.length]).toEqual([1, 3]);
  });
});

describe("a connection that has gone quiet", () => {
  it("is given up and made again, if a ping gets no answer", async () => {
    const server = await scriptedServer([WELCOME]);
    const client = await join(server.url, { silence: 60 });
    await client.next("reconnecting", undefined, { timeout: 10_000 });
    await client.next("welcome");
    expect(server.visits[1]!.received[0]).toMatchObject({ type: "hello", token: "token-1" });
  });

  it("stays if a server of release 1.0 answers the ping with an error", async () => {
    const server = await scriptedServer([WELCOME]);
    const client = await join(server.url, { silence: 600 });
    const events: unknown[] = [];
    for (const name of ["error", "reconnecting"] as const) client.on(name, (e) => events.push(e));
    const { socket, received } = server.visits[0]!;
    socket.on("message", () =>
      server.say({ type: "error", message: 'Unknown message type "ping".' }),
    );
    await until(() => received.length > 3, "three pings", 10_000);
    expect(events).toEqual([]);
  });
});
