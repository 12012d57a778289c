import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const DESKTOP = { viewport: { width: 1100, height: 700 } };
export const PHONE = { viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true };

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const chosen = process.env.PAILKIT_CHROMIUM;
  return (chosen ? [chosen] : onPath).find((file) => {
    try {
      accessSync(file, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/**
 * Opens `url` in a browser profile of its own. The test fails if the page throws, or if it breaks the
 * content security policy, unless the test takes that from `problems`.
 */
export type Open = (
  url: string,
  options?: BrowserContextOptions,
) => Promise<Page & { problems: string[] }>;

/** A suite that needs Chromium. Without one it says that it is skipped, or fails where CI demands it. */
export function describeInBrowser(name: string, suite: (open: Open) => void) {
  const executablePath = findChromium();
  if (!executablePath) {
    const why = "no Chromium is on the PATH or at PAILKIT_CHROMIUM";
    if (process.env.TEST_REQUIRE_SERVICES === "1") throw new Error(`Cannot test ${name}: ${why}.`);
    process.stderr.write(`Skipped the browser tests of ${name}: ${why}.\n`);
  }

  describe.skipIf(!executablePath)(name, { timeout: 120_000 }, () => {
    let browser: Browser;
    beforeAll(async () => void (browser = await chromium.launch({ executablePath, args: FLAGS })));
    afterAll(() => browser?.close());

    suite(async (url, options = DESKTOP) => {
      const context = await browser.newContext(options);
      const page = await context.newPage();
      const problems: string[] = [];
      page.on("pageerror", (error) => problems.push(String(error.stack)));
      page.on("console", (message) => {
        if (/Content.Security.Policy|Trusted/i.test(message.text())) problems.push(message.text());
      });
      onTestFinished(async () => {
        await context.close();
        expect(problems).toEqual([]);
      });
      await page.goto(url);
      return Object.assign(page, { problems });
    });
  });
}
