import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { describeInBrowser, PHONE } from "../support/browser.js";
import { pluginFiles, writeFiles } from "../support/folder.js";
import { SocketPlayer } from "../support/socket.js";
import {
  adminLinkOf,
  eventually,
  hear,
  MARKUP,
  overflows,
  play,
  say,
  startStage,
} from "./stage.js";

const plugin = (onEnable: string) =>
  `import { ServerPlugin } from "pailkit"; export default class extends ServerPlugin { onEnable() { ${onEnable} } }`;

const show = (page: Page, view: string) => page.getByRole("link", { name: view }).click();
const row = (page: Page, name: string) =>
  page.getByRole("listitem").filter({ has: page.getByRole("heading", { name }) });

/** Presses a row's button, and confirms in the dialog. */
async function confirm(page: Page, verb: string, name: string, text?: string) {
  await page.getByRole("button", { name: `${verb} ${name}`, exact: true }).click();
  if (text) await page.getByRole("dialog").getByRole("textbox").fill(text);
  await page.getByRole("dialog").getByRole("button", { name: verb }).click();
}

describeInBrowser("the admin page", (open) => {
  it("logs in by the link or the secret, and out again", async () => {
    const server = await startStage();
    const { link, secret } = await adminLinkOf(server);
    const page = await open(link);
    await page.getByRole("log").getByText("Listening on").waitFor();
    expect(page.url()).toBe(`${server.http}/admin`);
    await page.reload();
    await page.getByRole("button", { name: "Log out" }).click();

    await page.getByLabel("Secret").fill("a wrong secret");
    await page.keyboard.press("Enter");
    expect(await page.getByRole("alert").innerText()).toBe("That is not the secret.");
    await page.getByLabel("Secret").fill(secret);
    await page.keyboard.press("Enter");
    await page
      .getByRole("log")
      .getByText("A login to the admin page from 127.0.0.1 failed.")
      .waitFor();

    await server.stop();
    expect(await page.getByRole("alert").innerText()).toContain("The connection is lost");
  });

  it("kicks a player, who is told why and can come back", async () => {
    const server = await startStage();
    const game = await play(await open(server.http), "Robin");
    const admin = await open((await adminLinkOf(server)).link);
    await show(admin, "Players");
    await confirm(admin, "Kick", "Robin", "Take a <b>break</b>");

    await game.getByRole("heading", { name: "Disconnected by the server" }).waitFor();
    expect(await game.getByRole("alert").innerText()).toContain("Take a <b>break</b>");
    await admin.getByText("Nobody is playing").waitFor();
    await server.waitFor(/Admin page \(127\.0\.0\.1\) ran: kick Robin Take a <b>break<\/b>/);
    await game.keyboard.press("Enter");
    await row(admin, "Robin").waitFor();

    await say(game, "/markup chat");
    await show(admin, "Overview");
    await hear(admin, MARKUP);
    expect(await admin.locator("main img, main b").count()).toBe(0);
  });

  it("ops, deops and bans a player, at phone width", async () => {
    const server = await startStage();
    const sam = await SocketPlayer.join(server.url, "Sam");
    const page = await open((await adminLinkOf(server)).link, PHONE);
    await page.getByRole("log").waitFor();
    expect(await overflows(page)).toBe(false);
    await show(page, "Players");
    await confirm(page, "Op", "Sam");
    await row(page, "Sam").getByText("Operator").waitFor();
    expect(await overflows(page)).toBe(false);
    await confirm(page, "Deop", "Sam");
    await row(page, "Sam").getByText("Operator").waitFor({ state: "detached" });
    await confirm(page, "Ban", "Sam", "Griefing");
    expect((await sam.next("kick")).reason).toContain("Griefing");
    await expect(
      SocketPlayer.join(server.url, "Sam", { token: sam.welcome.token }),
    ).rejects.toThrow(/banned/i);
  });

  it("completes and runs a command, and charts the server", async () => {
    const server = await startStage();
    const page = await open((await adminLinkOf(server)).link);
    await SocketPlayer.join(server.url, "Sam");
    const figure = (name: string) =>
      page.getByRole("figure", { name }).locator("strong").innerText();
    await eventually(() => figure("Players")).toBe("1");
    expect(await figure("Tick time")).toMatch(/^[\d.]+ ms$/);
    expect(parseInt(await figure("Memory"))).toBeGreaterThan(20);
    const line = page.getByRole("figure", { name: "Players" }).locator("polyline");
    await eventually(
      async () => (await line.getAttribute("points"))!.split(" ").length,
    ).toBeGreaterThan(2);

    await page.getByRole("combobox").pressSequentially("vers");
    await page.keyboard.press("Tab");
    await eventually(() => page.getByRole("combobox").inputValue()).toBe("version");
    await page.keyboard.press("Enter");
    await page.locator(".reply", { hasText: /Pailkit 1\./ }).waitFor();
    await page.getByLabel("Search the log").fill("ran: ");
    await eventually(() => page.getByRole("log").locator("p").allInnerTexts()).toEqual([
      expect.stringContaining("ran: version"),
    ]);
  });

  it("shows why a plugin failed, and reloads, disables, enables, unloads and loads it", async () => {
    const server = await startStage(
      {},
      pluginFiles("Faulty", plugin('throw new Error("No <b>luck</b>");')),
    );
    const page = await open((await adminLinkOf(server)).link);
    const state = () => row(page, "Faulty").locator(".badge").innerText();
    await show(page, "Plugins");
    expect(await state()).toBe("Failed");
    expect(await row(page, "Faulty").innerText()).toContain("No <b>luck</b>");
    expect(await row(page, "Stage").innerText()).toContain("Shows <b>everything</b>");

    writeFiles(server.directory, pluginFiles("Faulty", plugin("")));
    await page.getByRole("button", { name: "Reload Faulty" }).click();
    await eventually(state).toBe("Enabled");
    await confirm(page, "Disable", "Faulty");
    await eventually(state).toBe("Disabled");
    await page.getByRole("button", { name: "Enable Faulty" }).click();
    await eventually(state).toBe("Enabled");
    await confirm(page, "Unload", "Faulty");
    await row(page, "Faulty").waitFor({ state: "detached" });
    await page.getByRole("button", { name: "Load…" }).click();
    await page.keyboard.type("Faulty\n");
    await eventually(state).toBe("Enabled");

    writeFiles(server.directory, pluginFiles("Fresh", plugin("")));
    await page.getByRole("button", { name: "Reload all" }).click();
    await row(page, "Fresh").waitFor();
    await page
      .getByRole("status")
      .getByText(/^Reloaded .*Stage/)
      .waitFor();
  });
});
