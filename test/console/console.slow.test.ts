import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { startConfigured } from "../support/configured.js";
import { pluginFiles, tempFolder } from "../support/folder.js";
import { CliProcess, startProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";

const SLOW = pluginFiles(
  "Slow",
  `import { Command, ServerPlugin } from "pailkit";
  export default class Slow extends ServerPlugin {
    @Command("slow") async slow() {
      await this.scheduler.wait(4);
      this.logger.info("slow is done");
    }
    @Command("never") never() {
      return new Promise(() => {});
    }
  }`,
);

describe("a piped console", () => {
  it("runs lines that came before the server was up, in order, with any line ending", async () => {
    const server = new CliProcess(["start", tempFolder(SLOW), "--port", "0"]);
    server.child.stdin.end("\ufeffslow\r\n\r\n  /say second  \nstop");
    expect(await server.exited).toBe(0);
    expect(server.output).toMatch(/Listening on[^]*slow is done[^]*second/);
    expect(server.output).not.toContain("\x1b");
  });

  it("is not held up for ever by a command that never ends", async () => {
    const server = await startProcess(tempFolder(SLOW));
    await server.type("never");
    expect(await server.stop()).toBe(0);
  });

  it("keeps serving after the end of its input, until a signal", async () => {
    const server = await startProcess();
    server.child.stdin.end("say the last line\n");
    await server.waitFor(/the last line/);
    const robin = await SocketPlayer.join(server.url, "Robin");
    expect(await server.kill("SIGINT")).toBe(0);
    expect((await robin.next("kick")).reason).not.toBe("");
  });

  it("keeps serving when nobody reads its output any more", async () => {
    const server = await startProcess();
    server.child.stdout.destroy();
    const robin = await SocketPlayer.join(server.url, "Robin");
    for (const text of ["one", "two"]) {
      robin.send({ type: "chat", text });
      await robin.hear(new RegExp(text));
    }
    expect(await server.kill("SIGTERM")).toBe(0);
  });

  it("writes JSON on every line, and to the file, when asked", async () => {
    const server = await startConfigured({ log: { format: "json" } });
    await server.type("say §aHello", /Hello/);
    await server.stop();
    const file = readFileSync(join(server.directory, "logs/latest.log"), "utf8");
    for (const text of [server.output, file]) {
      const entries = text
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line));
      expect(entries).toContainEqual({
        time: expect.stringMatching(/^\d{4}-.*Z$/),
        level: "info",
        name: "Server",
        message: expect.stringMatching(/ Hello$/),
      });
    }
  });
});

describe("a port that cannot be had", () => {
  it("is one clear line when it is in use", async () => {
    const other = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void other.close());
    await once(other, "listening");
    const { port } = other.address() as AddressInfo;
    const server = new CliProcess(["start", tempFolder(), "--port", `${port}`]);
    expect(await server.exited).toBe(1);
    expect(server.output).toContain(`Port ${port} on 127.0.0.1 is already in use.`);
    expect(server.output).not.toMatch(/^\s+at |EADDRINUSE|Listening/m);
  });
});
