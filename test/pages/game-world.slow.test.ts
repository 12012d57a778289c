import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { joinBot } from "../java/bot.js";
import { describeInBrowser } from "../support/browser.js";
import {
  eventually,
  face,
  gazeOf,
  hear,
  paintedAt,
  play,
  positionOf,
  say,
  startStage,
} from "./stage.js";

const SMALL = { viewport: { width: 640, height: 420 } };

/** Goes from sneaking to a sprint jump in one instant, which several calls on a busy machine would not. */
function leap(page: Page) {
  return page.evaluate(() => {
    const events = ["KeyR", "Space"].map((code) => new KeyboardEvent("keydown", { code }));
    events.push(new KeyboardEvent("keyup", { code: "ShiftLeft" }));
    for (const event of events) dispatchEvent(event);
  });
}

describeInBrowser("the world on the game page", (open) => {
  it("runs a course under fairPlay, builds and buys, while a Java bot watches", async () => {
    const server = await startStage({ java: { auth: "offline", port: 0 } });
    const [, port] = await server.waitFor(/Java Edition on \S+:(\d+)/);
    const bot = await joinBot(Number(port), "Watcher", { physicsEnabled: false });
    const page = await open(server.http, SMALL);
    let teleports = 0;
    page.on("websocket", (socket) =>
      socket.on(
        "framereceived",
        ({ payload }) => (teleports += Number(payload.includes('"type":"teleport"'))),
      ),
    );
    await play(page, "Robin");
    const { keyboard } = page;
    const seen = () => bot.players.Robin?.entity?.position;
    await say(page, "/course");
    await eventually(() => positionOf(page)).toBe("10, 64, 0");
    const path: { y: number; z: number }[] = [];
    bot.on(
      "entityMoved",
      ({ username, position }) => username === "Robin" && path.push(position.clone()),
    );

    await keyboard.down("Shift");
    await keyboard.down("w");
    await eventually(() => seen()?.z).toBeGreaterThan(2.24);
    await leap(page);
    await eventually(() => seen()?.z).toBeCloseTo(9.075, 1);
    for (const key of ["Space", "Shift", "r", "w"]) await keyboard.up(key);
    await eventually(() => seen()?.y).toBe(64);
    expect(Math.min(...path.map(({ y }) => y))).toBe(64);
    expect(Math.max(...path.map(({ z }) => z))).toBeLessThan(9.1);

    await keyboard.down("a");
    await eventually(() => [seen()?.x.toFixed(1), seen()?.y]).toEqual(["15.7", 67]);
    await keyboard.up("a");
    // The join and the start of the course. A refused move would be one more.
    expect(teleports).toBe(2);

    const wall = () => bot.blockAt(seen()!.offset(1, 1, 0))?.name;
    await face(server, page, -90, 0);
    expect(wall()).toBe("dirt");
    await keyboard.press("x");
    await eventually(wall).toBe("air");
    await server.type("clear Robin");
    await server.type("give Robin gold_block 1");
    await page.getByRole("button", { name: "Gold Block" }).waitFor();
    await keyboard.press("f");
    await eventually(wall).toBe("gold_block");

    await face(server, page, 180, 10);
    await page.mouse.click(320, 210, { button: "right" });
    await page
      .getByRole("dialog", { name: /Shop/ })
      .getByRole("button", { name: "Apple × 8" })
      .click();
    await page.getByRole("button", { name: "Buy" }).click();
    await eventually(() => bot.players.Robin!.entity.heldItem?.name).toBe("apple");
  });

  it("looks around by keys and by a captured mouse, is launched, and keeps its settings", async () => {
    const server = await startStage();
    const page = await play(await open(server.http, SMALL), "Robin");
    await say(page, "/launch");
    await eventually(() => positionOf(page)).toMatch(/^0, 64, 1\d$/);
    await page.keyboard.down("ArrowDown");
    await eventually(() => gazeOf(server)).toEqual([0, 90]);
    await page.keyboard.up("ArrowDown");

    await page.mouse.click(320, 150);
    await page.waitForFunction(() => document.pointerLockElement);
    await face(server, page, 0, 0);
    await page.locator("canvas").dispatchEvent("pointermove", { movementX: 100, movementY: -50 });
    await eventually(() => gazeOf(server)).toEqual([14, -7]);

    await page.keyboard.press("h");
    await page.waitForFunction(() => !document.pointerLockElement);
    await page.getByLabel("View distance").fill("2");
    await page.getByLabel("Sensitivity").fill("200");
    await page.getByLabel("Volume").fill("0");
    await page.reload();
    await play(page, "Robin");
    await page.keyboard.press("h");
    const values = page
      .getByRole("slider")
      .evaluateAll((all) => all.map((each: HTMLInputElement) => each.value));
    expect(await values).toEqual(["200", "2", "0"]);
  });

  it("shows the HUD, moves armour, and draws a bow", async () => {
    const server = await startStage();
    const page = await play(await open(server.http, SMALL), "Robin");
    const valueOf = (name: string) =>
      page.getByLabel(name, { exact: true }).getAttribute("aria-valuenow");
    await say(page, "/boards");
    await eventually(() => page.getByLabel("Sidebar").innerText()).toMatch(
      /^Lobby\s+Coins: 5\s+<b>Wins<\/b>$/,
    );
    await eventually(() => Promise.all(["Round 1", "Level 3", "Food"].map(valueOf))).toEqual([
      "25",
      "50",
      "12",
    ]);
    await page.keyboard.down("Tab");
    await eventually(() => page.getByRole("region", { name: "Players" }).innerText()).toMatch(
      /^Sky Games\s+\[R\] Robin\s+\d+ ms\s+Have fun$/,
    );
    await page.keyboard.up("Tab");

    await page.getByLabel("Off hand: Arrow × 2").waitFor();
    await face(server, page, 0, 40);
    await eventually(async () => {
      await page.keyboard.press("f", { delay: 600 });
      return page.getByLabel("Off hand: Arrow × 2").count();
    }).toBe(0);

    await page.keyboard.press("e");
    const helmet = page
      .getByRole("group", { name: "Equipment" })
      .getByRole("button", { name: "Iron Helmet" });
    await helmet.hover();
    expect(await page.getByRole("tooltip").innerText()).toMatch(/Iron Helmet\s+Protection IV/);
    expect(await helmet.locator(".glint").count()).toBe(1);
    await helmet.click();
    await page.getByRole("status", { name: "Carrying Iron Helmet" }).waitFor();
  });

  it("shows the player from behind, also after the context was lost", async () => {
    const page = await play(await open((await startStage()).http, SMALL), "Sam");
    expect(await paintedAt(page, "Sam")).toBeNaN();
    await page.keyboard.press("F5");
    await eventually(async () => Math.abs(await paintedAt(page, "Sam"))).toBeLessThan(20);
    const context = await page.evaluateHandle(() =>
      document.querySelector("canvas")!.getContext("webgl2")!.getExtension("WEBGL_lose_context")!,
    );
    await context.evaluate((each) => each.loseContext());
    await page.getByText("The picture was lost").waitFor();
    await context.evaluate((each) => each.restoreContext());
    await eventually(async () => Math.abs(await paintedAt(page, "Sam"))).toBeLessThan(20);
  });

  it("says that WebGL is missing, and still chats and opens menus", async () => {
    const page = await open((await startStage()).http, SMALL);
    await page.evaluate(
      () =>
        void (HTMLCanvasElement.prototype.getContext = new Proxy(
          HTMLCanvasElement.prototype.getContext,
          {
            apply: (real, canvas, args) =>
              args[0] === "2d" ? Reflect.apply(real, canvas, args) : null,
          },
        )),
    );
    await play(page, "Robin");
    await page.getByRole("alert").getByText("no WebGL").waitFor();
    await say(page, "Hello");
    await hear(page, /Robin.*Hello/);
    await say(page, "/shop");
    await page.getByRole("button", { name: "Apple × 8" }).click();
    await page.getByRole("button", { name: "Buy" }).click();
    await hear(page, "Bought 8 x Apple");
  });
});
