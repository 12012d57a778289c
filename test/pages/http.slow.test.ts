import { describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { startConfigured } from "../support/configured.js";
import { tempFolder } from "../support/folder.js";
import { CliProcess } from "../support/process.js";

const policyOf = ({ headers }: Response) =>
  Object.fromEntries(
    headers
      .get("content-security-policy")!
      .split("; ")
      .map((rule) => rule.split(/ (.*)/)),
  );

describe("serving the pages", () => {
  it("serves both pages and all that they link to, under a strict policy", async () => {
    const server = await startConfigured();
    for (const path of ["/", "/admin", "/admin/", "/?from=a-link"]) {
      const page = await fetch(server.http + path);
      expect(policyOf(page)).toEqual({
        "default-src": "'none'",
        "script-src": "'self'",
        "style-src": "'self'",
        "img-src": "'self'",
        "connect-src": "'self'",
        "base-uri": "'none'",
        "form-action": "'none'",
        "frame-ancestors": "'none'",
        "require-trusted-types-for": "'script'",
        "trusted-types": path.startsWith("/admin") ? "'none'" : "mesher",
      });
      expect(Object.fromEntries(page.headers)).toMatchObject({
        "cache-control": "no-cache",
        "x-content-type-options": "nosniff",
        "content-encoding": "gzip",
      });
      const links = [...(await page.text()).matchAll(/(?:src|href)="(.*?)"/g)].map(
        ([, link]) => new URL(link!, page.url),
      );
      expect(links.length).toBeGreaterThan(2);
      for (const link of links) {
        expect(link.origin).toBe(server.http);
        const { status, headers } = await fetch(link, {
          method: "HEAD",
          headers: { "accept-encoding": "identity" },
        });
        expect([status, headers.get("content-encoding")]).toEqual([200, null]);
        expect(headers.get("cache-control")).toContain("immutable");
      }
    }
  });

  it("serves no other file, and takes no other method", async () => {
    const { http } = await startConfigured();
    for (const path of [
      "/server.yml",
      "/data/admin-secret",
      "/assets/..%2f..%2findex.js",
      "/assets/",
      "/%",
    ]) {
      expect([path, (await fetch(http + path)).status]).toEqual([path, 404]);
    }
    expect((await fetch(http, { method: "POST" })).status).toBe(405);
  });

  it("lets the game page, and only it, reach the hosts that the owner names", async () => {
    const pages = {
      "image-hosts": ["https://cdn.example.com/", "*.example.org"],
      "connect-to": ["wss://arena.example.com:8443"],
    };
    const { http } = await startConfigured({ pages });
    expect(policyOf(await fetch(http))).toMatchObject({
      "img-src": "'self' https://cdn.example.com http://*.example.org https://*.example.org",
      "connect-src": "'self' wss://arena.example.com:8443",
    });
    expect(policyOf(await fetch(`${http}/admin`))).toMatchObject({
      "img-src": "'self'",
      "connect-src": "'self'",
    });
  });

  it("has no admin page when that is turned off", async () => {
    const server = await startConfigured({ admin: { enabled: false } });
    for (const path of ["/admin", "/admin/", "/admin/api/events"])
      expect((await fetch(server.http + path)).status).toBe(404);
    expect(server.output).not.toContain("Admin page");
  });

  it.each([
    [
      { pages: { "image-hosts": ["a.com; script-src *"] } },
      'pages.image-hosts: "a.com; script-src *" is not a host',
    ],
    [{ pages: { "connect-to": ["ftp://a.com"] } }, 'pages.connect-to: "ftp://a.com" is not a host'],
    [{ admin: { secret: "short" } }, "(admin.secret) needs at least 16 characters"],
  ])("refuses to start with %j", async (settings, message) => {
    const server = new CliProcess([
      "start",
      tempFolder({ "server.yml": stringify(settings) }),
      "--port",
      "0",
    ]);
    expect(await server.exited).toBe(1);
    expect(server.output).toContain(message);
    expect(server.output).not.toMatch(/^\s+at /m);
  });
});
