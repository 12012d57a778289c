import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";

test("the console's token works and is in no file; a client completes, and stops the server", async () => {
  const server = await startProcess();
  const [, token] = await server.type("account create Robin", /only once: ([\w-]+)\s/);
  await server.type("op Robin", /now an operator/);
  const robin = await SocketPlayer.join(server.url, "Robin", { token });

  robin.send({ type: "complete", id: 7, line: "/whitel" });
  expect(await robin.next("completions")).toEqual({
    type: "completions",
    id: 7,
    start: 1,
    suggestions: [{ text: "whitelist", tooltip: "Limits who may join" }],
  });
  robin.send({ type: "complete", id: "b", line: "kick  r" });
  expect(await robin.next("completions")).toEqual({
    type: "completions",
    id: "b",
    start: 6,
    suggestions: [{ text: "Robin" }],
    usage: ["/kick <player> [reason]"],
  });

  robin.command("/stop");
  expect(await server.exited).toBe(0);
  const stored = readdirSync(server.directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), "latin1"))
    .join("\n");
  expect(stored).toContain("Created the account Robin.");
  expect(stored).not.toContain(token);
});
