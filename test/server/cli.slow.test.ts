import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLES, pluginFiles, tempFolder } from "../support/folder.js";
import { CliProcess, startProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";

test("two clients join the example server, chat and run a command, and the console stops it", async () => {
  const server = await startProcess(join(tempFolder(), "new"), ["--plugins", EXAMPLES]);
  // A busy machine may make it skip ticks, which says nothing of the plugins.
  expect(server.output).not.toMatch(/WARN(?!.*could not keep up)|ERROR/);
  const robin = await SocketPlayer.join(server.url, "Robin");
  const sam = await SocketPlayer.join(server.url, "Sam");
  await robin.hear(/^Welcome, Robin!$/);
  await sam.hear(/^Welcome, Sam!$/);
  robin.send({ type: "chat", text: "Hi there" });
  await sam.hear(/^<Robin> Hi there$/);
  sam.command("/hello Robin");
  await robin.hear(/^Sam waves at Robin\.$/);
  await server.type("list", /Robin, Sam/);
  expect(await server.stop()).toBe(0);
  expect(await robin.next("kick")).toMatchObject({
    reason: "The server is stopping.",
    retry: true,
  });
  for (const path of [
    "server.yml",
    "plugins",
    "data/pailkit.db",
    "data/plugins/Welcome/config.yml",
  ]) {
    expect(existsSync(join(server.directory, path)), path).toBe(true);
  }
});

test("an account outlives a restart, and its token is in no file", async () => {
  const first = await startProcess();
  const { id, token } = (await SocketPlayer.join(first.url, "Robin")).welcome;
  await first.stop();
  const files = readdirSync(first.directory, { recursive: true, withFileTypes: true }).filter(
    (each) => each.isFile(),
  );
  expect(files.map(({ name }) => name)).toContain("pailkit.db");
  for (const file of files)
    expect(readFileSync(join(file.parentPath, file.name)).includes(token)).toBe(false);

  const second = await startProcess(first.directory);
  await expect(SocketPlayer.join(second.url, "Robin")).rejects.toThrow(/token/);
  expect((await SocketPlayer.join(second.url, "robin", { token })).welcome).toMatchObject({
    id,
    token,
    name: "Robin",
  });
});

test("what a client sends right behind its hello is handled in order", async () => {
  const server = await startProcess();
  const robin = await SocketPlayer.open(server.url);
  robin.send({ type: "hello", protocol: 1, name: "Robin" });
  for (const text of ["one", "two"]) robin.send({ type: "chat", text });
  robin.send({ type: "chta" });
  await robin.hear(/two/);
  expect(robin.messages).toEqual(["Robin joined the game", "<Robin> one", "<Robin> two"]);
  expect((await robin.next("error")).message).toContain('Did you mean "chat"?');
});

test.each(["SIGINT", "SIGTERM"] as const)(
  "the end of input does not stop it, and %s does",
  async (signal) => {
    const server = await startProcess();
    server.child.stdin.end();
    const robin = await SocketPlayer.join(server.url, "Robin");
    expect(await server.kill(signal)).toBe(0);
    await robin.next("kick");
    expect(server.output).toContain("Stopped");
  },
);

test("no fault of a plugin ends the process, and each is logged with its line", async () => {
  const main = `import { ServerPlugin, command } from "pailkit";
    export default class extends ServerPlugin {
      onEnable() {
        this.scheduler.run(() => { throw new Error("in a task"); });
        void Promise.reject(new Error("left rejected"));
        process.nextTick(() => { throw new Error("in a callback"); });
        this.registerCommands(command("boom").executes(() => { throw new Error("in a command"); }));
        void Promise.reject("no trace");
      }
    }`;
  const server = await startProcess(tempFolder(pluginFiles("Clumsy", main)));
  await server.type("boom");
  const lines = { "in a task": 4, "left rejected": 5, "in a callback": 6, "in a command": 7 };
  for (const [message, line] of Object.entries(lines)) {
    await server.waitFor(new RegExp(`\\[Clumsy\\].*${message}\\n.*main\\.ts:${line}:`));
  }
  await server.waitFor(/no trace/);
  await SocketPlayer.join(server.url, "Robin");
  expect(await server.stop()).toBe(0);
});

test("a warning about the settings is in the log format that they ask for", async () => {
  const server = await startProcess(
    tempFolder({ "server.yml": "log: { format: json }\nprot: 1\n" }),
  );
  expect(JSON.parse(server.output.split("\n")[0])).toMatchObject({ level: "warn" });
});

test("a port in use is one clear line", async () => {
  const { port } = await startProcess();
  const second = new CliProcess(["start", tempFolder(), "--port", String(port)]);
  expect(await second.exited).toBe(1);
  expect(second.output.trim().split("\n").at(-1)).toMatch(new RegExp(`${port}.*in use`));
  expect(second.output).not.toMatch(/^\s+at /m);
});

test.each([
  [["--port", "http"], {}, /port is a whole number/],
  [["--plugins", "nowhere"], {}, /no folder .*nowhere/],
  [[], { "server.yml": "host: 127.0.0.1\nmax-players: lots\n" }, /server\.yml:2.*max-players/],
])("start %j with %j exits 1 and says why", async (args, files, message) => {
  const cli = new CliProcess(["start", tempFolder(files), ...args]);
  expect(await cli.exited).toBe(1);
  expect(cli.output).toMatch(message);
  expect(cli.output).not.toMatch(/^\s+at /m);
});
