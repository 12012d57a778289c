import { resolve } from "node:path";
import { chromium } from "playwright-core";
import { compare, target } from "../support/report.js";
import { startPailkit, withServer } from "../support/server-process.js";

const { PAILKIT_BENCH_MAP: map, PAILKIT_CHROMIUM: executablePath = "/usr/bin/chromium" } =
  process.env;
const CHANGES = 50;

/** The figures that F3 shows, once every chunk in view has its mesh. */
async function statistics(page) {
  await page.waitForTimeout(400);
  await page.getByText("chunks waiting: 0").waitFor();
  return shownStatistics(page);
}

async function shownStatistics(page) {
  const text = await page.getByLabel("Statistics").innerText();
  return Object.fromEntries(
    [...text.matchAll(/(.+): (\d+)/g)].map(([, name, value]) => [name, Number(value)]),
  );
}

/** Runs `work` with a new server, and a new browser that has joined it. */
function withPage(settings, work) {
  return withServer(startPailkit({ settings, plugins: null }), async (server) => {
    const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
    try {
      const page = await browser.newPage({ viewport: { width: 800, height: 450 } });
      page.setDefaultTimeout(120_000);
      const sizes = [];
      page.on("requestfinished", (request) => sizes.push(request.sizes()));
      await page.goto(`http://127.0.0.1:${server.port}/`);
      await page.getByLabel("Your name").fill("Robin");
      await page.evaluate('addEventListener("submit", () => performance.mark("play"), true)');
      await page.getByRole("button", { name: "Play" }).click();
      await page.waitForFunction(() => performance.getEntriesByName("world drawn").length > 0);
      const firstFrame = await page.evaluate(
        () => performance.measure("", "play", "world drawn").duration,
      );
      await page.keyboard.press("F3");
      await statistics(page);
      const bytes = (await Promise.all(sizes)).reduce(
        (sum, size) => sum + size.responseBodySize + size.responseHeadersSize,
        0,
      );
      return await work({ page, server, firstFrame, bytes });
    } finally {
      await browser.close();
    }
  });
}

async function turning({ page, firstFrame, bytes }, seconds) {
  await page.keyboard.down("ArrowRight");
  await page.waitForTimeout(1000 * seconds);
  const shown = await shownStatistics(page);
  return {
    "KB transferred": bytes / 1000,
    "ms to the first frame": firstFrame,
    "frames a second": shown.fps,
    triangles: shown.triangles,
    "draw calls": shown["draw calls"],
    "chunks of view": shown["view distance"],
  };
}

async function changingWorlds({ page, server }) {
  const session = await page.context().newCDPSession(page);
  await server.ask("world create other flat", /other/);
  async function heldAfter(changes) {
    for (let change = 0; change < changes; change++) {
      const name = change % 2 ? "world" : "other";
      server.child.stdin.write(`world tp ${name} Robin\n`);
      await page.getByText(name, { exact: true }).waitFor();
      await statistics(page);
    }
    await session.send("HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize = 0 } = await session.send("Runtime.getHeapUsage");
    const { geometries, textures } = await statistics(page);
    return { megabytes: (usedSize + backingStorageSize) / 1e6, objects: geometries + textures };
  }
  const [before, after] = [await heldAfter(6), await heldAfter(CHANGES)];
  return {
    "MB grown": after.megabytes - before.megabytes,
    "more geometries and textures": after.objects - before.objects,
  };
}

export default async function ({ runs, seconds }) {
  const world = map ? `map: ${JSON.stringify(resolve(map))}` : "";
  const { page } = await compare(
    `The game page, drawn in software, in ${map ?? "a flat world"}`,
    runs,
    {
      page: () => withPage(`world: { ${world} }`, (visit) => turning(visit, seconds)),
    },
  );
  target("KB transferred", page["KB transferred"], 400);
  target("ms to the first frame", page["ms to the first frame"], 3000);
  const { memory } = await compare(`${CHANGES} changes of world`, 1, {
    memory: () => withPage("world: { view-distance: 2 }", changingWorlds),
  });
  target("MB grown", memory["MB grown"], 2);
  target("more geometries and textures", memory["more geometries and textures"], 0);
}
