import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { tempFolder } from "../support/folder.js";
import { CLI } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";

const hasTmux = spawnSync("tmux", ["-V"]).status === 0;

/** The built CLI in a real terminal of 60 columns, in a tmux server of its own. */
async function startTerminal(directory = tempFolder()) {
  const socket = join(tempFolder(), "tmux");
  const tmux = (...args: string[]) =>
    execFileSync("tmux", ["-u", "-S", socket, "-f", "/dev/null", ...args], { encoding: "utf8" });
  const start = `"${process.execPath}" "${CLI}" start "${directory}" --port 0`;
  const script = `unset CI NO_COLOR FORCE_COLOR; ${start}; echo "Exit code $?"; read -r _`;
  tmux("new-session", "-d", "-x", "60", "-y", "50", "sh", "-c", script);
  onTestFinished(() => void tmux("kill-server"));

  const screen = (...flags: string[]) => tmux("capture-pane", "-p", "-J", ...flags).trimEnd();
  const shows = (pattern: RegExp) =>
    until(
      () => pattern.exec(screen()),
      () => `${pattern} in:\n${screen()}`,
    );
  const [, port] = await shows(/Listening on http:\S+:(\d+)[^]*^>$/m);
  const keys = (...names: string[]) => void tmux("send-keys", ...names);
  return { directory, screen, shows, keys, url: `ws://127.0.0.1:${port}/play` };
}

describe.skipIf(!hasTmux && !process.env.TEST_REQUIRE_SERVICES)("the console on a terminal", () => {
  it("keeps a half-typed line, and its cursor, below the log", async () => {
    const { screen, shows, keys, url } = await startTerminal();
    const long = `say ${"wide ".repeat(14)}`;
    keys(`${long}ed`, "Left");
    await shows(/wide ed$/);
    const robin = await SocketPlayer.join(url, "Robin");
    for (const text of ["one", "two"]) robin.send({ type: "chat", text });
    await shows(/two\n> say (wide ){14}ed$/);
    expect(screen()).toMatch(/Listening on[^]*Robin[^\n]*\n[^\n]* one\n[^\n]* two\n> say/);
    expect(screen().match(/> say/g)).toHaveLength(1);
    keys("n", "Enter");
    await robin.hear(/wide end$/);
  });

  it("completes with Tab, and shows colours", async () => {
    const { screen, shows, keys, url } = await startTerminal();
    const robin = await SocketPlayer.join(url, "Robin");
    keys("kic", "Tab");
    await shows(/> kick$/);
    keys("ro", "Tab");
    await shows(/> kick Robin$/);
    keys("Enter", "status", "Enter");
    await robin.next("kick");
    await shows(/Uptime/);
    expect(screen("-e")).toContain("\x1b[33mUptime:");
  });

  it("outlives Ctrl-D, stops on Ctrl-C, and remembers its history", async () => {
    const first = await startTerminal();
    first.keys("C-d");
    first.keys("say remembered", "Enter");
    await first.shows(/INFO.*remembered/);
    first.keys("C-c");
    await first.shows(/^Exit code 0$/m);

    const second = await startTerminal(first.directory);
    second.keys("Up");
    await second.shows(/> say remembered$/);
    second.keys("C-u", "stop", "Enter");
    await second.shows(/^Exit code 0$/m);
  });
});
