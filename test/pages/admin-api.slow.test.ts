import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { AdminLogins } from "#internal/gateways/web/admin/logins.js";
import { startConfigured } from "../support/configured.js";
import { startProcess } from "../support/process.js";
import { until } from "../support/wait.js";
import { adminLinkOf } from "./stage.js";

type Headers = Record<string, string>;

async function start(settings: object = {}) {
  const server = await startConfigured(settings);
  const post = (action: string, body: unknown, headers: Headers = {}) =>
    fetch(`${server.http}/admin/api/${action}`, {
      method: "POST",
      body: typeof body === "string" ? body : JSON.stringify(body),
      headers: { "content-type": "application/json", ...headers },
    });

  async function logIn(secret?: string, headers: Headers = {}) {
    const answer = await post(
      "login",
      { secret: secret ?? (await adminLinkOf(server)).secret },
      headers,
    );
    const { session } = (await answer.json()) as { session: string };
    const signed = { ...headers, authorization: `Bearer ${session}` };
    const stream = await fetch(`${server.http}/admin/api/events`, { headers: signed });
    expect(stream.status).toBe(200);
    const admin = {
      session,
      signed,
      heard: "",
      run: (line: string) => post("command", { line }, signed),
    };
    const reading = async () => {
      for await (const text of stream.body!.pipeThrough(new TextDecoderStream()))
        admin.heard += text;
    };
    return Object.assign(admin, {
      ended: reading().then(
        () => "ended",
        () => "broken",
      ),
    });
  }
  return { server, post, logIn };
}

describe("the admin secret", () => {
  it("is made once, kept private, and shown on the console alone", async () => {
    const { server, logIn } = await start();
    const { secret } = await adminLinkOf(server);
    const file = join(server.directory, "data/admin-secret");
    expect(readFileSync(file, "utf8").trim()).toBe(secret);
    if (process.platform !== "win32") expect(statSync(file).mode & 0o777).toBe(0o600);

    const admin = await logIn();
    await admin.run(`unknown ${secret}`);
    await until(() => admin.heard.includes("ran: unknown [hidden]"));
    await server.stop();
    const log = readFileSync(join(server.directory, "logs/latest.log"), "utf8");
    const liveLog = admin.heard
      .split("\n")
      .filter((line) => line.startsWith('{"type":"log"'))
      .join();
    for (const text of [log, liveLog]) {
      expect(text).toContain("Listening on");
      expect(text).not.toContain(secret);
      expect(text).not.toContain(admin.session);
    }
    expect(await admin.ended).toBe("ended");
    expect((await adminLinkOf(await startProcess(server.directory))).secret).toBe(secret);
  });

  it("is not shown at all if the owner chose it", async () => {
    const { server, logIn } = await start({ admin: { secret: "the owner's own secret" } });
    await logIn("the owner's own secret");
    expect(server.output).toContain(`Admin page: ${server.http}/admin\n`);
    expect(server.output).not.toMatch(/own.{1,3}secret/);
  });
});

describe("the admin page's backend", () => {
  it("tells nothing before login", async () => {
    const { server, post } = await start({ pages: { title: "Hidden Valley" } });
    const { secret } = await adminLinkOf(server);
    expect(await (await fetch(`${server.http}/admin`)).text()).not.toContain("Hidden Valley");
    for (const headers of [
      {},
      { authorization: "Bearer wrong" },
      { authorization: `Bearer ${secret}` },
    ] as Headers[]) {
      const asked = ["command", "complete", "logout", "other"].map((action) =>
        post(action, { line: "stop" }, headers),
      );
      for (const answer of await Promise.all([
        ...asked,
        fetch(`${server.http}/admin/api/events`, { headers }),
      ])) {
        expect([answer.status, await answer.text()]).toEqual([401, '{"error":"Log in first."}']);
      }
    }
  });

  it("throttles an address after five failures, even for the right secret, and no other address", async () => {
    const { server, post, logIn } = await start({ "trusted-proxies": ["127.0.0.1"] });
    const guesser = { "x-forwarded-for": "192.0.2.1" };
    const guesses = await Promise.all(
      Array.from({ length: 8 }, (_, n) => post("login", { secret: `guess ${n}` }, guesser)),
    );
    expect(guesses.map(({ status }) => status).sort()).toEqual([
      401, 401, 401, 401, 401, 429, 429, 429,
    ]);
    const right = await post("login", await adminLinkOf(server), guesser);
    expect(right.status).toBe(429);
    expect(Number(right.headers.get("retry-after"))).toBeGreaterThan(0);

    const admin = await logIn(undefined, { "x-forwarded-for": "192.0.2.2" });
    await admin.run("say hello");
    await server.waitFor(/Admin page \(192\.0\.2\.2\) ran: say hello/);
  });

  it("refuses what comes from another site, and does not count it as a failure", async () => {
    const { server, post, logIn } = await start();
    const admin = await logIn();
    const foreign: Headers[] = [
      { origin: "http://example.com" },
      { origin: "null" },
      { "sec-fetch-site": "cross-site" },
      { "sec-fetch-site": "same-site", origin: server.http },
    ];
    for (const headers of [...foreign, ...foreign]) {
      expect((await post("login", { secret: "guess" }, headers)).status).toBe(403);
      expect(
        (await post("command", { line: "say driven" }, { ...admin.signed, ...headers })).status,
      ).toBe(403);
    }
    expect(
      (await post("login", { secret: "guess" }, { "content-type": "text/plain" })).status,
    ).toBe(415);
    const preflight = await fetch(`${server.http}/admin/api/command`, {
      method: "OPTIONS",
      headers: foreign[0],
    });
    expect([preflight.status, preflight.headers.get("access-control-allow-origin")]).toEqual([
      403,
      null,
    ]);
    await logIn(undefined, { origin: server.http });
    expect(server.output).not.toContain("driven");
  });

  it("logs every command whatever the log's level, and answers only the session that ran it", async () => {
    const { server, logIn } = await start({ log: { level: "error" } });
    const [admin, colleague] = [await logIn(), await logIn()];
    await admin.run("account create Robin");
    const [, token] = await until(() => /shown only once: ([\w-]+)/.exec(admin.heard));
    await admin.run("version");
    await until(() => colleague.heard.includes("ran: version"));
    await server.waitFor(/Admin page \(127\.0\.0\.1\) ran: account create Robin[^]*ran: version/);
    expect(colleague.heard + server.output).not.toContain(token);
  });

  it("says what is wrong with a request", async () => {
    const { post, logIn } = await start();
    const { signed } = await logIn();
    for (const [body, status, error] of [
      ["{", 400, "The body is not JSON."],
      ["null", 400, '"line" must be a string.'],
      [{ line: 1 }, 400, '"line" must be a string.'],
      [{ line: " " }, 400, "The command is empty."],
      [{ line: "say a\nforged line" }, 400, "A command is one line."],
      [{ line: "x".repeat(70_000) }, 413, "The body is over 65536 bytes."],
    ] as const) {
      const answer = await post("command", body, signed);
      expect([answer.status, await answer.json()]).toEqual([status, { error }]);
    }
  });

  it("ends a session, and its stream, on logging out", async () => {
    const { post, logIn } = await start();
    const admin = await logIn();
    await post("logout", {}, admin.signed);
    expect(await admin.ended).toBe("ended");
    expect((await admin.run("list")).status).toBe(401);
  });

  it("lifts the throttle after a minute, and ends a session after twelve hours", () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const logins = new AdminLogins("secret");
    for (let host = 1; host <= 5; host++)
      expect(logins.logIn("guess", `2001:db8::${host}`)).toBeNull();
    vi.advanceTimersByTime(59_000);
    expect(() => logins.logIn("secret", "2001:db8::6")).toThrow("Try again in 1 s.");
    vi.advanceTimersByTime(1000);
    const token = logins.logIn("secret", "2001:db8::6")!;
    const session = logins.find(token)!;
    vi.advanceTimersByTime(12 * 3_600_000 - 1);
    expect(session.ended.aborted).toBe(false);
    vi.advanceTimersByTime(1);
    expect([session.ended.aborted, logins.find(token)]).toEqual([true, null]);
  });
});
