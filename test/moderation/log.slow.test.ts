import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startJava } from "../java/support.js";
import { hello, kickOf, openFrom } from "../limits/support.js";
import { startConfigured } from "../support/configured.js";
import { ROOT } from "../support/folder.js";

/** The addresses that the manual's fail2ban filter finds in a log. */
function caught(log: string) {
  const [, filter] = /^failregex = \^(.*)$/m.exec(
    readFileSync(join(ROOT, "docs/security.md"), "utf8"),
  )!;
  const pattern = new RegExp(
    `^\\[[\\d-]+ [\\d:]+${filter.replace("<ADDR>", "([\\da-f.:]+)")}`,
    "gm",
  );
  return [...log.matchAll(pattern)].map(([, address]) => address);
}

async function startLogged(settings = {}) {
  const server = await startConfigured({ "trusted-proxies": ["127.0.0.1"], ...settings });
  const from = async (address: string, name: string) => {
    const player = await openFrom(server.url, address);
    await hello(player, { name });
    return player;
  };
  const finalLog = async () => {
    await server.stop();
    return readFileSync(join(server.directory, "logs/latest.log"), "utf8");
  };
  return { server, from, finalLog };
}

test("the log has each arrival and refusal, and no player can forge one", async () => {
  const { server, from, finalLog } = await startLogged();
  const forged = "\n[2026-01-01 00:00:00 WARN] Refused 203.0.113.1 (credentials): x";
  const robin = await from("192.0.2.1", "Robin");
  robin.send({ type: "chat", text: forged });
  await robin.hear(/Refused/);
  for (let attempt = 0; attempt < 5; attempt++) await from("2001:db8::5", "Robin");
  await from("192.0.2.3", forged);
  await server.type("ban-ip 192.0.2.4", /Banned/);
  await from("192.0.2.4", "Sam");
  robin.socket.send("x".repeat(70_000));
  await kickOf(robin);

  const log = await finalLog();
  expect(log).toContain("INFO] Accepted 192.0.2.1 (web): Robin\n");
  expect(log).toContain("WARN] Refused 192.0.2.4 (banned): Sam: Your address is banned.\n");
  expect(caught(log)).toEqual([...Array(5).fill("2001:db8::5"), "192.0.2.3", "192.0.2.1"]);
});

test("it says who ran each administrative command, whatever its level", async () => {
  const { server, from, finalLog } = await startLogged({ log: { level: "error" } });
  const robin = await from("192.0.2.1", "Robin");
  await server.type("op Robin", /now an operator/);
  for (const line of ["tell Robin a secret", "timings on", "publish a:b 1", "reload"]) {
    robin.command(line);
  }
  await robin.hear(/Reloaded/);
  expect((await finalLog()).match(/(?<=INFO\] ).* ran: .*/g)).toEqual([
    "Console ran: /op Robin",
    "Robin (192.0.2.1) ran: /timings on",
    "Robin (192.0.2.1) ran: /publish a:b 1",
    "Robin (192.0.2.1) ran: /reload",
    "Console ran: /stop",
  ]);
});

test("Java clients are logged in the same form", async () => {
  const { server, join, connect } = await startJava();
  await join("Robin", { localAddress: "127.0.0.2" });
  await connect({ localAddress: "127.0.0.4" }).hello("no name").kicked();
  expect(server.log.at(-1)).toMatch(/^WARN.*Refused 127\.0\.0\.4 \(handshake\): A name is/);
  await server.console("whitelist on");
  await connect({ localAddress: "127.0.0.3" }).hello("Sam").kicked();
  expect(server.log.join("\n")).toMatch(
    /Accepted 127\.0\.0\.2 \(java\): Robin.*WARN.*Refused 127\.0\.0\.3 \(whitelist\): Sam/s,
  );
});
