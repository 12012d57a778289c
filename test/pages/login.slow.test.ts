import { once } from "node:events";
import { connect, type AddressInfo, type Socket } from "node:net";
import { createServer, request } from "node:http";
import { SignJWT } from "jose";
import type { Page } from "playwright-core";
import { describe, expect, it, onTestFinished } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { startConfigured } from "../support/configured.js";
import { lacks, PostgresService } from "../support/services.js";
import { SocketPlayer } from "../support/socket.js";
import { eventually, hear, play } from "./stage.js";

/** One origin with a server under each path, and all that each was sent on its WebSockets. */
async function startSite(ports: Record<string, number>) {
  const route = (url = "") => {
    const [, folder, path] = /^\/(\w*)(.*)$/.exec(url)!;
    return { port: ports[folder], path };
  };
  const sockets: Socket[] = [];
  const site = createServer((incoming, response) => {
    const { port, path } = route(incoming.url);
    if (!port) return void response.writeHead(404).end();
    const passed = request({ host: "127.0.0.1", port, path }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    );
    passed.on("error", () => response.destroy()).end();
  });
  site.on("upgrade", ({ url, headers }, socket: Socket) => {
    const { port, path } = route(url);
    const upstream = connect(port, "127.0.0.1");
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    upstream.write(`GET ${path} HTTP/1.1\r\n${lines.join("")}\r\n`);
    socket.pipe(upstream).pipe(socket);
    for (const end of [socket, upstream]) sockets.push(end.on("error", () => {}));
  });
  await once(site.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    site.close().closeAllConnections();
  });
  return `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
}

/** The token of each hello that the page sends from now on, by the server's path. */
function watchTokens(page: Page) {
  const sent: Record<string, string[]> = {};
  page.on("websocket", (socket) =>
    socket.on("framesent", ({ payload }) => {
      const { token } = JSON.parse(String(payload));
      if (token) (sent[new URL(socket.url()).pathname] ??= []).push(token);
    }),
  );
  return sent;
}

async function playAt(page: Page, url: string) {
  await page.goto(url);
  await play(page, "Robin");
}

describeInBrowser("logging in from the page", (open) => {
  it("keeps the tokens of two servers on one origin apart, and the one that 1.0 stored", async () => {
    const [a, b] = await Promise.all([startConfigured(), startConfigured()]);
    const site = await startSite({ a: a.port, b: b.port });
    const { token: old } = (await SocketPlayer.join(a.url, "Robin")).welcome;
    const page = await open(`${site}/a/`);
    await page.evaluate((token) => localStorage.setItem("pailkit.token.robin", token), old);
    const sent = watchTokens(page);
    for (const folder of ["b", "a", "b", "a"]) await playAt(page, `${site}/${folder}/`);
    expect(sent["/a/play"]).toEqual([old, old]);
    expect(sent["/b/play"]).toEqual([expect.not.stringContaining(old)]);
  });

  it("tells what to do about a taken name and a wrong token", async () => {
    const server = await startConfigured();
    const { token } = (await SocketPlayer.join(server.url, "Robin")).welcome;
    const page = await open(server.http);
    const shown = () => page.getByRole("main").innerText();
    await page.getByLabel("Your name").fill("Robin");
    await page.keyboard.press("Enter");
    await eventually(shown).toMatch(/pick another name.*operator.*open Help.*My token/s);
    await page.getByRole("button", { name: "I have a token" }).click();
    await page.getByLabel("Token").fill("not the token");
    await page.keyboard.press("Enter");
    await eventually(shown).toMatch(/does not open it\. Check the token/);
    await page.getByLabel("Token").fill(token);
    await play(page, "Robin");
  });

  describe("in JWT mode", () => {
    const secret = "a secret that the site and the server share";
    const url = "https://example.com/sign-in?to=game&as=%22$&";
    const sign = (claims: object, expiry: string) =>
      new SignJWT({ sub: "user-1", ...claims })
        .setExpirationTime(expiry)
        .setProtectedHeader({ alg: "HS256" })
        .sign(Buffer.from(secret));

    it("leads to the owner's site without a JWT and with an expired one", async () => {
      const server = await startConfigured({ login: { mode: "jwt", secret, url } });
      const expired = await open(`${server.http}/#jwt=${await sign({ name: "Robin" }, "-1h")}`);
      expect(await expired.getByRole("alert").innerText()).toMatch(/expired/);
      for (const page of [expired, await open(server.http)]) {
        await page.getByRole("heading").waitFor();
        expect(await page.getByRole("textbox").count()).toBe(0);
        expect(await page.getByRole("link", { name: "Sign in" }).getAttribute("href")).toBe(url);
      }
    });

    it("offers no other name after a kick, and joins again", async () => {
      const server = await startConfigured({ login: { mode: "jwt", secret } });
      const page = await open(`${server.http}/#jwt=${await sign({ name: "Robin" }, "1h")}`);
      await hear(page, "Robin joined");
      await server.type("kick Robin");
      await page.getByRole("alert").waitFor();
      expect(await page.getByRole("button").allInnerTexts()).toEqual(["Join again"]);
      await page.keyboard.press("Enter");
      await hear(page, "Robin joined");
    });

    it("asks for a name if the JWT has none", async () => {
      const server = await startConfigured({ login: { mode: "jwt", secret } });
      await play(await open(`${server.http}/#jwt=${await sign({}, "1h")}`), "Robin");
    });
  });

  describe.skipIf(lacks("PostgreSQL"))("in a network", () => {
    const postgres = new PostgresService().use();

    it("has one token for all of its servers", async () => {
      const storage = { url: await postgres.createDatabase() };
      const [a, b] = await Promise.all([
        startConfigured({ storage }),
        startConfigured({ storage }),
      ]);
      const site = await startSite({ a: a.port, b: b.port });
      const page = await open(`${site}/a/`);
      await play(page, "Robin");
      await playAt(page, `${site}/b/`);
      await b.waitFor(/Robin joined/);
    });
  });
});
