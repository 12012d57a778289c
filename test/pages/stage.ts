import { cpSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { stringify } from "yaml";
import { colorOfName } from "../../web/shared/color.js";
import { EXAMPLES, ROOT, tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";

export const MARKUP = '<img src="x" onerror="document.title=1"><b>bold</b>';

/** The built CLI with the shop example, and a plugin that shows every kind of form and notice. */
export async function startStage(settings: object = {}, files: Record<string, string> = {}) {
  const directory = tempFolder({
    "server.yml": stringify({ world: { "view-distance": 2 }, ...settings }),
    ...files,
  });
  const plugins = [
    join(EXAMPLES, "economy"),
    join(EXAMPLES, "shop"),
    join(ROOT, "test/fixtures/pages/stage"),
    join(ROOT, "test/fixtures/pages/course"),
  ];
  plugins.forEach((plugin, index) =>
    cpSync(plugin, join(directory, "plugins", `${index}`), { recursive: true }),
  );
  return startProcess(directory);
}

export async function adminLinkOf(server: Awaited<ReturnType<typeof startProcess>>) {
  const [, link, secret] = await server.waitFor(/Admin page: (\S+#secret=(\S+))/);
  return { link, secret };
}

export function eventually<T>(probe: () => Promise<T> | T) {
  return expect.poll(probe, { timeout: 30_000 });
}

/** Joins from the join screen, by keyboard. */
export async function play<P extends Page>(page: P, name: string) {
  await page.getByLabel("Your name").fill(name);
  await page.keyboard.press("Enter");
  await eventually(() => positionOf(page)).toContain(", 64, ");
  return page;
}

export function positionOf(page: Page) {
  return page.getByRole("group", { name: "Position" }).innerText();
}

/** Opens the chat and sends a line. */
export async function say(page: Page, line: string) {
  await page.keyboard.press("t");
  await page.getByRole("combobox").fill(line);
  await page.keyboard.press("Enter");
}

export async function hear(page: Page, text: string | RegExp) {
  await page
    .getByRole("log")
    .locator("p", { hasText: text })
    .first()
    .waitFor({ state: "attached" });
}

/** Whether the page, or a dialog on it, is wider than the screen. */
export function overflows(page: Page) {
  return page.evaluate(() =>
    [...document.querySelectorAll("html, main, dialog, .dialog-body, .hotbar")].some((element) => {
      const { left, right } = element.getBoundingClientRect();
      return left < 0 || right > screen.width || element.scrollWidth > element.clientWidth;
    }),
  );
}

type Stage = Awaited<ReturnType<typeof startStage>>;

/** Turns Robin's head. */
export async function face(server: Stage, page: Page, yaw: number, pitch: number) {
  await server.type(`face Robin ${yaw} ${pitch}`);
  await hear(page, `Facing ${yaw} ${pitch}.`);
}

/** Robin's yaw and pitch, as the server knows them. */
export async function gazeOf(server: Stage) {
  return (await server.type("gaze Robin", /Gaze (\S+) (\S+)\./)).slice(1).map(Number);
}

/** The median x of the pixels that show a player's shirt, from the screen's middle. NaN if few do. */
export async function paintedAt(page: Page, name: string) {
  const shirt = [1, 3, 5].map((at) => parseInt(colorOfName(name).slice(at, at + 2), 16));
  const png = (await page.screenshot()).toString("base64");
  return page.evaluate(
    async ({ png, shirt }) => {
      const image = await createImageBitmap(
        new Blob([Uint8Array.from(atob(png), (each) => each.charCodeAt(0))]),
      );
      const pen = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
      pen.drawImage(image, 0, 0);
      const { data } = pen.getImageData(0, 0, image.width, image.height);
      const found: number[] = [];
      for (let at = 0; at < data.length; at += 4) {
        // An upright face is shaded, but keeps its hue.
        const shade = data[at + 1]! / shirt[1]!;
        const matches = shirt.every(
          (value, index) => Math.abs(data[at + index]! - shade * value) < 5,
        );
        if (matches && shade > 0.68 && shade < 0.93)
          found.push(((at / 4) % image.width) - image.width / 2);
      }
      return found.length < 200 ? NaN : found.sort((a, b) => a - b)[found.length >> 1]!;
    },
    { png, shirt },
  );
}
