import { generateKeyPairSync, type KeyObject } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { SignJWT, UnsecuredJWT, type JWTPayload } from "jose";
import { describe, expect, it, onTestFinished } from "vitest";
import { startConfigured } from "../support/configured.js";
import { SocketPlayer } from "../support/socket.js";
import { expectServed, hello } from "./support.js";

const SECRET = "the secret of the owner's own site";
const CLAIMS = { sub: "user-1", name: "Robin", exp: Math.floor(Date.now() / 1000) + 3600 };

function sign(claims: JWTPayload, key: string | KeyObject = SECRET) {
  const isShared = typeof key === "string";
  return new SignJWT({ ...CLAIMS, ...claims })
    .setProtectedHeader({ alg: isShared ? "HS256" : "ES256" })
    .sign(isShared ? Buffer.from(key) : key);
}

async function logIn(url: string, fields: object) {
  return hello(await SocketPlayer.open(url), fields);
}

describe("login by JWT", () => {
  it("knows a player by the subject, and calls them what the site does", async () => {
    const server = await startConfigured({ login: { mode: "jwt", secret: SECRET } });
    const jwt = await sign({});
    const robin = await SocketPlayer.open(server.url);
    robin.send({ type: "hello", protocol: 1, name: "Admin", jwt });
    robin.send({ type: "chat", text: "right behind the hello" });
    const welcome = await robin.next("welcome");
    expect(welcome).toMatchObject({ name: "Robin", token: null });
    await robin.hear(/right behind/);
    await robin.close();

    const renamed = await logIn(server.url, { token: await sign({ preferred_username: "Rob" }) });
    expect(renamed).toMatchObject({ id: welcome.id, name: "Rob" });
    const nameless = await sign({ sub: "user-2", name: undefined });
    const other = await logIn(server.url, { jwt: nameless, name: "Rob" });
    expect(other.type).toBe("welcome");
    expect(other.id).not.toBe(welcome.id);
    expect(server.output).not.toContain(jwt);
  });

  it("refuses everything else, and says why", async () => {
    const login = { mode: "jwt", secret: SECRET, issuer: "site", audience: "game" };
    const server = await startConfigured({ login });
    const good = { iss: "site", aud: "game" };
    const cases: [string | undefined, RegExp][] = [
      [undefined, /needs a JWT/],
      ["a.b.c", /not valid/],
      [new UnsecuredJWT({ ...CLAIMS, ...good }).encode(), /not valid/],
      [await sign(good, "another secret, of the same length"), /not valid/],
      [await sign({ ...good, exp: 1 }), /expired/],
      [await sign({ ...good, exp: undefined }), /"exp".*missing/],
      [await sign({ ...good, nbf: CLAIMS.exp }), /"nbf"/],
      [await sign({ ...good, sub: "" }), /"sub"/],
      [await sign({ ...good, iss: "elsewhere" }), /"iss"/],
      [await sign({ ...good, aud: "forum" }), /"aud"/],
    ];
    for (const [jwt, reason] of cases) {
      expect((await logIn(server.url, { name: "Robin", jwt })).reason).toMatch(reason);
    }
    expect(await server.refusals("login")).toBe(cases.length);
    await expectServed(await SocketPlayer.join(server.url, "", { jwt: await sign(good) }));
  });

  it("checks a public key, and does not take it for a shared secret", async () => {
    const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
    const pem = publicKey.export({ type: "spki", format: "pem" }) as string;
    const login = { mode: "jwt", "public-key": "site.pem" };
    const server = await startConfigured({ login }, { "site.pem": pem });
    expect((await logIn(server.url, { jwt: await sign({}, pem) })).reason).toMatch(/not valid/);
    expect((await logIn(server.url, { jwt: await sign({}, privateKey) })).name).toBe("Robin");
  });

  it("fetches the site's keys, and tells an outage from a forgery", async () => {
    const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
    let isUp = false;
    const site = createServer((_request, response) => {
      response.statusCode = isUp ? 200 : 503;
      response.end(JSON.stringify({ keys: [publicKey.export({ format: "jwk" })] }));
    });
    await once(site.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void site.close());
    const url = `http://127.0.0.1:${(site.address() as AddressInfo).port}/keys`;
    const server = await startConfigured({ login: { mode: "jwt", "jwks-url": url } });
    const jwt = await sign({}, privateKey);
    expect((await logIn(server.url, { jwt })).reason).toMatch(/cannot check your sign-in/);
    await server.waitFor(/Cannot get the keys at login\.jwks-url/);
    isUp = true;
    expect((await logIn(server.url, { jwt })).name).toBe("Robin");
  });
});
