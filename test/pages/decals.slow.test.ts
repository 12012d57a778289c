import type { Page } from "playwright-core";
import { it } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { pluginFiles } from "../support/folder.js";
import { eventually, face, play, startStage } from "./stage.js";

const PICTURE = "textures.minecraft.net/texture/abc123";
const PLUGIN = `
import { ServerPlugin } from "pailkit";
export default class extends ServerPlugin {
  onEnable() {
    const world = this.server.defaultWorld;
    const [banner, head] = [{ x: -1, y: 64, z: -2 }, { x: 1, y: 65, z: -2 }];
    world.setBlock(banner, "white_banner[rotation=0]");
    world.setBlockData(banner, { banner: [{ pattern: "half_vertical", color: "red" }, { pattern: "circle", color: "black" }] });
    world.setBlock(head, "player_head[rotation=8]");
    const textures = btoa(JSON.stringify({ textures: { SKIN: { url: "http://${PICTURE}" } } }));
    world.setBlockData(head, { skin: { textures } });
  }
}`;

/** A skin in which one side of the head alone is magenta. */
function skinWithMagentaAt(x: number, y: number) {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64">
  <rect width="32" height="16" fill="#00f"/><rect x="${x}" y="${y}" width="8" height="8" fill="#f0f"/></svg>`;
}

/** Answers the request for the picture here, so that nothing leaves the machine. */
function answerWith(page: Page, body: string) {
  const headers = { "access-control-allow-origin": "*" };
  return page.route(`https://${PICTURE}`, (route) =>
    route.fulfill({ body, contentType: "image/svg+xml", headers }),
  );
}

/** Which of the two colours fill a patch of the screen. */
async function colorsOn(page: Page) {
  const png = (await page.screenshot()).toString("base64");
  return page.evaluate(async (png) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(png), (each) => each.charCodeAt(0))]),
    );
    const pen = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
    pen.drawImage(image, 0, 0);
    // The middle of the screen, where there are no hearts.
    const { data } = pen.getImageData(0, image.height * 0.3, image.width, image.height * 0.45);
    let [red, magenta] = [0, 0];
    for (let at = 0; at < data.length; at += 4) {
      const [r, g, b] = data.subarray(at, at + 3);
      if (r > 130 && g < 70) red += Number(b < 70);
      if (r > 200 && g < 40) magenta += Number(b > 200);
    }
    return { red: red > 500, magenta: magenta > 500 };
  }, png);
}

describeInBrowser("block data on the game page", (open) => {
  it.each([[["textures.minecraft.net"]], [[]]])(
    "draws a banner's patterns, and a head's skin if its host is among %j",
    async (hosts) => {
      const server = await startStage(
        { pages: { "image-hosts": hosts } },
        pluginFiles("Decor", PLUGIN),
      );
      const page = await open(server.http);
      await answerWith(page, skinWithMagentaAt(8, 8));
      await play(page, "Robin");
      await face(server, page, 180, 5);
      await eventually(() => colorsOn(page)).toEqual({ red: true, magenta: hosts.length > 0 });
    },
  );

  it("draws the back of a banner and the underside of a head", async () => {
    const turned = PLUGIN.replace("banner[rotation=0]", "banner[rotation=8]")
      .replace("y: 65", "y: 66")
      .replace("player_head[rotation=8]", "player_wall_head[facing=south]");
    const server = await startStage(
      { pages: { "image-hosts": ["textures.minecraft.net"] } },
      pluginFiles("Decor", turned),
    );
    const page = await open(server.http);
    await answerWith(page, skinWithMagentaAt(16, 0));
    await play(page, "Robin");
    await face(server, page, 180, -10);
    await eventually(() => colorsOn(page)).toEqual({ red: true, magenta: true });
  });
});
