import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { SignJWT } from "jose";
import type { Page } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { colorOfName } from "../../web/shared/color.js";
import { describeInBrowser, PHONE } from "../support/browser.js";
import { startProcess } from "../support/process.js";
import {
  eventually,
  face,
  gazeOf,
  hear,
  MARKUP,
  overflows,
  paintedAt,
  play,
  positionOf,
  say,
  startStage,
} from "./stage.js";

async function slotsOf(page: Page, group: string, count: number) {
  const slots = page.getByRole("group", { name: group, exact: true }).getByRole("button");
  return (await slots.evaluateAll((all) => all.map((slot) => slot.ariaLabel))).slice(0, count);
}

const slot = (page: Page, index: number) => page.locator(`[data-slot="${index}"]`);

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

describeInBrowser("the game page", (open) => {
  const join = async (url: string, name = "Robin") => play(await open(url), name);

  it("shows two players each other, moving and chatting", async () => {
    const server = await startStage();
    const robin = await join(server.http, "Robin");
    const sam = await join(server.http, "Sam");
    expect(colorOfName("Robin")).not.toBe(colorOfName("Sam"));

    /** Where `watcher` sees the walker after one more short step. */
    const step = (walker: Page, key: string, watcher: Page, name: string) =>
      eventually(async () => {
        await walker.keyboard.press(key, { delay: 100 });
        return paintedAt(watcher, name);
      });
    await server.type("tp Robin 0.5 64 5.5");
    await eventually(() => robin.getByLabel("Nearby players").innerText()).toMatch(/Sam\s+5 m/);
    await eventually(async () => Math.abs(await paintedAt(sam, "Robin"))).toBeLessThan(30);
    await step(robin, "d", sam, "Robin").toBeGreaterThan(50);
    await server.type("tp Robin 0.5 64 5.5");
    await face(server, robin, 180, 0);
    await eventually(async () => Math.abs(await paintedAt(robin, "Sam"))).toBeLessThan(30);
    await step(sam, "d", robin, "Sam").toBeLessThan(-50);

    await say(robin, "Hello, §cSam");
    await hear(sam, /Robin.*Hello, Sam/);
  });

  it("completes a command, shows its usage, and remembers the line", async () => {
    const server = await startStage();
    await join(server.http, "Sam");
    const page = await join(server.http);
    const line = page.getByRole("combobox");
    await page.keyboard.press("/");
    await line.pressSequentially("pa");
    await page.getByRole("option", { name: /^pay/ }).waitFor();
    await page.keyboard.press("Tab");
    await eventually(() => line.inputValue()).toBe("/pay");
    await line.pressSequentially(" S");
    await eventually(() => page.getByLabel("Usage").innerText()).toMatch(/^\/pay <\w+.*> <amount/);
    await eventually(() => page.getByRole("option").allInnerTexts()).toEqual(["Sam"]);
    await press(page, "ArrowDown", "Enter");
    await line.pressSequentially(" 5");
    await page.keyboard.press("Enter");
    await hear(page, /Sam.*5 coins|5 coins.*Sam/);
    await press(page, "t", "ArrowUp");
    expect(await line.inputValue()).toBe("/pay Sam 5");
  });

  it("buys from the shop through its menu and modal", async () => {
    const page = await join((await startStage()).http);
    await say(page, "/shop");
    const apples = page
      .getByRole("dialog", { name: /Shop/ })
      .getByRole("button", { name: "Apple × 8" });
    await apples.hover();
    expect(await page.getByRole("tooltip").innerText()).toMatch(/Apple\s+5 coins\s+Click to buy/);
    await apples.click();
    await page.getByRole("button", { name: "Buy" }).waitFor();
    // The first press goes to the slot, and the key then repeats on whatever has the focus.
    await page.getByRole("button", { name: "Cancel" }).click();
    await apples.waitFor();
    await page.keyboard.down("Enter");
    await page.getByRole("button", { name: "Buy" }).waitFor();
    await page.keyboard.down("Enter");
    await page.keyboard.up("Enter");
    await page
      .getByRole("dialog", { name: "Confirm your purchase" })
      .getByRole("button", { name: "Buy" })
      .click();
    await hear(page, "Bought 8 x Apple for 5 coins.");
    await eventually(() => slotsOf(page, "Hotbar", 2)).toEqual(["Apple × 8", "Empty"]);
    await page.keyboard.press("Escape");
    await page.getByRole("toolbar").getByRole("button", { name: "Apple × 8" }).waitFor();
    expect(await page.getByRole("dialog").count()).toBe(0);
  });

  it("fills in a class form by keyboard, and shows it again when a rule is broken", async () => {
    const page = await join((await startStage()).http);
    await say(page, "/survey");
    await page.getByRole("heading", { name: "Your order" }).waitFor();
    await press(
      page,
      "M",
      "Tab",
      "End",
      "Tab",
      "ArrowRight",
      "Tab",
      "ArrowDown",
      "Tab",
      "Space",
      "Tab",
      "Enter",
    );
    await page.getByText("Name a flavour.").waitFor();
    await press(page, "End", "i", "n", "t", "Enter");
    await hear(
      page,
      'Survey: {"flavour":"Mint","scoops":5,"size":"medium","cone":"waffle","sprinkles":true}',
    );
    await say(page, "/survey");
    await page.getByRole("dialog").waitFor();
    await page.keyboard.press("Escape");
    await hear(page, "Survey: null");
  });

  it("loads a button's image only from a host that the owner allows", async () => {
    const asked: string[] = [];
    const hosts = await Promise.all(
      ["allowed", "other"].map(async (name) => {
        const host = createServer((_request, response) => {
          asked.push(name);
          response.setHeader("Content-Type", "image/svg+xml");
          response.end('<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>');
        }).listen(0, "127.0.0.1");
        onTestFinished(() => void host.close());
        await once(host, "listening");
        return `http://127.0.0.1:${(host.address() as AddressInfo).port}`;
      }),
    );
    const page = await join((await startStage({ pages: { "image-hosts": [hosts[0]] } })).http);
    await say(page, `/pick ${hosts[0]}/a.svg`);
    await eventually(() =>
      page.locator("dialog img").evaluate((image: HTMLImageElement) => image.naturalWidth),
    ).toBe(7);
    await page.getByRole("button", { name: "Far away" }).click();
    await hear(page, "Picked: far");
    await say(page, `/pick ${hosts[1]}/b.svg`);
    await eventually(() => page.problems.join()).toContain(hosts[1]);
    await page.getByRole("button", { name: "Lime" }).click();
    await hear(page, "Picked: lime");
    page.problems.length = 0;
    expect(asked).toEqual(["allowed"]);
  });

  it("makes every click action with the mouse", async () => {
    const server = await startStage();
    const page = await join(server.http);
    const menu = (...amounts: number[]) =>
      eventually(() => slotsOf(page, "Menu", amounts.length)).toEqual(
        amounts.map((n) => ["Empty", "Shiny"][n] ?? `Shiny × ${n}`),
      );
    await say(page, "/chest");
    await slot(page, 0).click({ button: "right" });
    await menu(6);
    await slot(page, 1).hover();
    await page.mouse.down();
    await slot(page, 2).hover();
    await page.mouse.up();
    await menu(6, 3, 3);
    await slot(page, 1).click();
    await menu(6, 0, 3);
    await slot(page, 3).click({ button: "right" });
    await menu(6, 0, 3, 1);
    await slot(page, 4).click();
    await menu(6, 0, 3, 1, 2);
    await slot(page, 2).hover();
    await page.keyboard.press("2");
    await eventually(() => slotsOf(page, "Hotbar", 2)).toEqual(["Empty", "Shiny × 3"]);
    await slot(page, 3).hover();
    await page.keyboard.press("q");
    await hear(page, "Dropped 1");
    await slot(page, 28).click({ modifiers: ["Shift"] });
    await menu(9, 0, 0, 0, 2);
    await slot(page, 4).dblclick();
    await page.getByRole("status", { name: "Carrying Shiny × 11" }).waitFor();
    await page.mouse.click(5, 400);
    await hear(page, "Dropped 11");
  });

  it("works a menu by keyboard alone", async () => {
    const page = await join((await startStage()).http);
    await say(page, "/chest");
    await slot(page, 0).waitFor();
    expect(await page.getByRole("tooltip").innerText()).toMatch(/Shiny\s+Very rare/);
    await press(page, "Enter", "ArrowRight");
    await page.getByRole("status", { name: "Carrying Shiny × 12" }).waitFor();
    await page.keyboard.down("Shift");
    await press(page, "ArrowRight", "ArrowRight");
    await page.keyboard.up("Shift");
    await eventually(() => slotsOf(page, "Menu", 4)).toEqual([
      "Empty",
      ...Array(3).fill("Shiny × 4"),
    ]);
    await press(page, "r", "g");
    await page.getByRole("status", { name: "Carrying Shiny × 12" }).waitFor();
    await press(page, "ArrowUp", "Enter", "e");
    await page.getByRole("toolbar").getByRole("button", { name: "Shiny × 12" }).waitFor();
    await page.keyboard.press("e");
    await page.getByRole("dialog", { name: "Inventory" }).waitFor();
  });

  it("places, breaks and interacts, by keyboard and by mouse", async () => {
    const server = await startStage();
    const page = await join(server.http);
    await server.type("give Robin stone 5");
    await page.getByRole("button", { name: "Stone × 5" }).waitFor();
    await face(server, page, 0, 50);
    await page.keyboard.press("f");
    await say(page, "/block 0 64 1");
    await hear(page, "Block 0 64 1: stone");

    await face(server, page, -90, 39);
    await page.mouse.click(550, 200);
    await page.waitForFunction(() => document.pointerLockElement);
    await page.mouse.down();
    await page.mouse.up();
    await say(page, "/block 2 63 0");
    await hear(page, "Block 2 63 0: air");
    await face(server, page, 90, 10);
    await page.mouse.down({ button: "right" });
    await page.mouse.up({ button: "right" });
    await hear(page, "The guide nods.");
  });

  it("shows titles, tips, popups, toasts, and chat with colours and actions", async () => {
    const page = await join((await startStage()).http);
    await say(page, "/notices");
    const shown = () =>
      page
        .getByRole("status")
        .evaluateAll((all) =>
          Object.fromEntries(all.map((each) => [each.ariaLabel, each.textContent])),
        );
    await eventually(shown).toEqual({
      Title: "Round 2Get ready",
      Tip: "A tip",
      Popup: "A popup",
      Notices: "Quest doneYou found the well",
    });
    const style = await page
      .getByText("bold", { exact: true })
      .evaluate((run) => [getComputedStyle(run).color, getComputedStyle(run).fontWeight]);
    expect(style).toEqual(["rgb(255, 85, 85)", "700"]);
    expect(await page.locator("a").count()).toBe(0);
    await page.keyboard.press("t");
    await page.getByTitle("Choose a team").click();
    await page.getByRole("dialog", { name: "Teams" }).waitFor();
  });

  it("keeps markup as text", async () => {
    const page = await join((await startStage({ pages: { title: `</title>${MARKUP}$&` } })).http);
    const expectText = async (times: number) => {
      await eventually(() => page.locator(".title, .chat, dialog").getByText(MARKUP).count()).toBe(
        times,
      );
      expect(await page.locator("img, b").count()).toBe(0);
    };
    await say(page, MARKUP);
    await say(page, "/markup chat");
    await expectText(3);
    await say(page, "/markup form");
    await expectText(7);
    await page.keyboard.press("Escape");
    await say(page, "/markup menu");
    await expectText(6);
    expect(await page.title()).toBe(`</title>${MARKUP}$&`);
  });

  it("remembers the token, and tells a stranger that the name is taken", async () => {
    const server = await startStage();
    const page = await join(server.http);
    await page.reload();
    expect(await page.getByLabel("Your name").inputValue()).toBe("Robin");
    await play(page, "robin");
    await page.keyboard.press("h");
    await page.getByRole("button", { name: "My token" }).click();
    const token = await page.getByRole("textbox").inputValue();
    await page.getByRole("button", { name: "Leave" }).click();

    const other = await open(server.http);
    await other.getByLabel("Your name").fill("Robin");
    await other.keyboard.press("Enter");
    expect(await other.getByRole("alert").innerText()).toMatch(/token/);
    await other.getByRole("button", { name: "I have a token" }).click();
    await other.getByLabel("Token").fill(token);
    await play(other, "Robin");
  });

  it("joins at once with a JWT from the owner's site, and wipes it from the address", async () => {
    const secret = "a secret that the site and the server share";
    const server = await startStage({ login: { mode: "jwt", secret } });
    const claims = new SignJWT({ name: "Robin" }).setSubject("user-1").setExpirationTime("5m");
    const jwt = await claims.setProtectedHeader({ alg: "HS256" }).sign(Buffer.from(secret));
    const page = await open(`${server.http}/#jwt=${jwt}`);
    await hear(page, "Robin joined");
    expect(page.url()).toBe(`${server.http}/`);
  });

  it("says when the connection is lost, comes back with the server, and gives up in the end", async () => {
    const server = await startStage();
    const page = await join(server.http);
    await server.kill();
    await page.getByRole("heading", { name: /^Reconnecting/ }).waitFor();
    const again = await startProcess(server.directory, ["--port", String(server.port)]);
    await page.getByRole("heading", { name: /^Reconnecting/ }).waitFor({ state: "detached" });
    await say(page, "Back again");
    await again.waitFor(/Back again/);

    await page.clock.install();
    await again.kill();
    await eventually(async () => {
      await page.clock.fastForward(8000);
      return page.getByRole("heading").innerText();
    }).toBe("Connection lost");
    await page.getByRole("button", { name: "Join again" }).click();
    await page.getByRole("alert").getByText("The server cannot be reached.").waitFor();
  });

  it("plays by touch at phone width", async () => {
    const server = await startStage();
    const page = await open(server.http, PHONE);
    expect(await overflows(page)).toBe(false);
    await play(page, "Robin");
    await face(server, page, 180, 39);
    await page.getByRole("button", { name: "Break" }).tap();
    await say(page, "/block 0 63 -2");
    await hear(page, "Block 0 63 -2: air");
    await face(server, page, 105, 10);
    await eventually(async () => {
      await page.touchscreen.tap(85, 360);
      return page.getByRole("log").innerText();
    }).toContain("The guide nods.");
    await face(server, page, 0, 0);

    const { x, y, height } = (await page.getByLabel("Walking stick").boundingBox())!;
    const input = await page.context().newCDPSession(page);
    await input.send("Input.dispatchTouchEvent", {
      type: "touchStart",
      touchPoints: [{ x: x + 10, y: y + height / 2 }],
    });
    await eventually(async () => parseInt(await positionOf(page))).toBeGreaterThan(1);
    await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await input.send("Input.dispatchTouchEvent", {
      type: "touchStart",
      touchPoints: [{ x: 100, y: 300 }],
    });
    await input.send("Input.dispatchTouchEvent", {
      type: "touchMove",
      touchPoints: [{ x: 200, y: 300 }],
    });
    await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await eventually(() => gazeOf(server)).toEqual([30, 0]);

    await page.getByRole("button", { name: "Chat" }).tap();
    await page.getByRole("combobox").fill("/chest");
    await page.getByRole("button", { name: "Send" }).tap();
    await page.getByRole("button", { name: "Look" }).tap();
    await slot(page, 0).tap();
    expect(await page.getByRole("tooltip").innerText()).toContain("Very rare");
    await page.getByRole("button", { name: "Move" }).tap();
    await slot(page, 0).tap();
    await eventually(() => slotsOf(page, "Hotbar", 9)).toContain("Shiny × 12");
    expect(await overflows(page)).toBe(false);
  });
});
