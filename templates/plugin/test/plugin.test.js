import assert from "node:assert/strict";
import { afterEach, beforeEach, test } from "node:test";
import { TestServer } from "pailkit/testing";

/** @type {TestServer} */
let server;

beforeEach(async () => {
  server = await TestServer.start({ plugins: ["./"] });
});
afterEach(() => server.stop());

test("greets a player who joins", async () => {
  const robin = await server.join("Robin");
  assert.ok(robin.messages.includes("Welcome, Robin!"));
});

test("/hello reaches another player", async () => {
  const robin = await server.join("Robin");
  const sam = await server.join("Sam");
  await robin.command("hello Sam");
  assert.equal(sam.messages.at(-1), "Robin says hello!");
});
