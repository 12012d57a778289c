import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { startConfigured } from "../support/configured.js";
import { pluginFiles, tempFolder, writeFiles } from "../support/folder.js";
import { CliProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";
import { expectServed, hello, kickOf, openFrom } from "./support.js";

function newCertificate() {
  const cwd = tempFolder();
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test " +
    "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem";
  execFileSync("openssl", request.split(" "), { cwd, stdio: "ignore" });
  const read = (name: string) => readFileSync(join(cwd, name), "utf8");
  return { "cert.pem": read("cert.pem"), "key.pem": read("key.pem") };
}

const TLS = { tls: { cert: "cert.pem", key: "key.pem" } };

describe("TLS", () => {
  it("serves players, and takes up a renewed certificate without dropping them", async () => {
    const first = newCertificate();
    const server = await startConfigured(TLS, first);
    expect(server.url).toMatch(/^wss:/);
    const robin = await SocketPlayer.open(server.url, { ca: first["cert.pem"] });
    await hello(robin, { name: "Robin" });
    await expect(SocketPlayer.open(server.url.replace("wss", "ws"))).rejects.toThrow();

    const second = newCertificate();
    writeFiles(server.directory, second);
    await server.waitFor(/Loaded the renewed TLS certificate/);
    await SocketPlayer.open(server.url, { ca: second["cert.pem"] });
    await expectServed(robin);
    expect(await server.stop()).toBe(0);
    expect((await robin.next("kick")).reason).not.toBe("");
  });
});

describe("the origin list", () => {
  it("lets in listed pages, the server's own and other programs, and no other page", async () => {
    const origins = ["https://Play.example.com/", "https://*.games.example"];
    const server = await startConfigured({ "allowed-origins": origins });
    const allowed = ["https://play.example.com", "https://a.b.games.example", server.http];
    for (const origin of [...allowed, undefined]) await SocketPlayer.open(server.url, { origin });
    const refused = [
      "http://play.example.com",
      "https://play.example.com:8443",
      "https://play.example.com.evil.example",
      "https://playxexample.com",
      "https://evilgames.example",
      "null",
    ];
    for (const origin of refused) {
      await expect(SocketPlayer.open(server.url, { origin }), origin).rejects.toThrow(/403/);
    }
    expect(await server.refusals("origin")).toBe(refused.length);
  });
});

describe("a forwarded address", () => {
  const WHERE = pluginFiles(
    "Where",
    `import { EventHandler, PlayerJoinEvent, ServerPlugin } from "pailkit";
    export default class Where extends ServerPlugin {
      @EventHandler() onJoin({ player }: PlayerJoinEvent) {
        player.sendMessage("from " + player.address);
      }
    }`,
  );

  it("is not believed from a stranger", async () => {
    const settings = { "trusted-proxies": ["192.0.2.9"], limits: { "connections-per-ip": 1 } };
    const server = await startConfigured(settings, WHERE);
    const robin = await openFrom(server.url, "198.51.100.1");
    await hello(robin, { name: "Robin" });
    expect(await robin.hear(/^from/)).toBe("from 127.0.0.1");
    expect(await kickOf(await openFrom(server.url, "198.51.100.2"))).toMatch(/your address/);
  });

  it("is the last one that no trusted proxy has", async () => {
    const server = await startConfigured(
      { "trusted-proxies": ["loopback", "192.0.2.0/24"] },
      WHERE,
    );
    const cases = [
      ["203.0.113.66, 198.51.100.1, 192.0.2.7", "198.51.100.1"],
      ["198.51.100.1:4711", "198.51.100.1"],
      ["[2001:db8::1]:4711", "2001:db8::1"],
      ["::ffff:198.51.100.1", "198.51.100.1"],
      ["198.51.100.1, <not an address>", "127.0.0.1"],
      ["", "127.0.0.1"],
    ];
    for (const [index, [header, address]] of cases.entries()) {
      const player = await openFrom(server.url, header);
      await hello(player, { name: `Player${index}` });
      expect(await player.hear(/^from/)).toBe(`from ${address}`);
    }
  });
});

describe("a wrong network setting", () => {
  const jwt = (keys: object) => ({ login: { mode: "jwt", ...keys } });

  it.each([
    [{ tls: { cert: "cert.pem" } }, /tls\.key/],
    [{ tls: { cert: "absent.pem", key: "key.pem" } }, /tls\.cert: cannot read.*absent\.pem/],
    [TLS, /must be a certificate and its unencrypted key/],
    [{ "trusted-proxies": ["my-proxy"] }, /trusted-proxies: .*my-proxy/],
    [{ "allowed-origins": ["example.com"] }, /"example\.com" is not an origin/],
    [jwt({}), /exactly one of login\.secret/],
    [jwt({ secret: "short" }), /at least 32 characters/],
    [jwt({ "public-key": "server.yml" }), /does not hold a public key/],
    [{ login: { secret: "s".repeat(32) } }, /Set login\.mode to "jwt"/],
  ])("%j stops the start with one clear line", async (settings, line) => {
    const mismatched = { ...newCertificate(), "key.pem": newCertificate()["key.pem"] };
    const directory = tempFolder({ "server.yml": stringify(settings), ...mismatched });
    const server = new CliProcess(["start", directory, "--port", "0"]);
    expect(await server.exited).toBe(1);
    expect(server.output).toMatch(line);
    expect(server.output).not.toMatch(/^\s+at /m);
  });
});
