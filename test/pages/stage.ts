import { cpSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { stringify } from "yaml";
import { EXAMPLES, ROOT, tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";

export const MARKUP = '<img src="x" onerror="document.title=1"><b>bold</b>';

/** The built CLI with the shop example, and a plugin that shows every kind of form and notice. */
export async function startStage(settings: object = {}, files: Record<string, string> = {}) {
  const directory = tempFolder({ "server.yml": stringify(settings), ...files });
  const plugins = [
    join(EXAMPLES, "economy"),
    join(EXAMPLES, "shop"),
    join(ROOT, "test/fixtures/pages/stage"),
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
