import { expect, it } from "vitest";
import { KEY, keyFile } from "../java/bedrock-support.js";
import { GeyserPlayer } from "../java/stand-ins/geyser.js";
import { StrictClient } from "../java/strict/client.js";
import { describeInBrowser } from "../support/browser.js";
import { adminLinkOf, hear, play, say, startStage } from "./stage.js";

const isApple = (item) => item?.type === "apple";

async function pickApples(client: StrictClient, button: number) {
  await client.until(() => client.game.window.slots.slice(0, -36).some(isApple));
  client.click(client.game.window.slots.findIndex(isApple), button, 0);
}

describeInBrowser("a Bedrock player", (open) => {
  it("buys from the shop by native forms, beside a Java and a browser player", async () => {
    const java = { auth: "offline", port: 0, "floodgate-key": keyFile() };
    const server = await startStage({ java, world: { "view-distance": 1 } });
    const port = Number((await server.waitFor(/Java Edition on \S+:(\d+)/))[1]);
    const page = await play(await open(server.http), "Sam");
    const robin = await new StrictClient(port).hello("Robin").spawned();
    const bo = await new GeyserPlayer(port, { key: KEY, gamertag: "Bø 勇者" }).join().spawned();
    const hasApples = (client: StrictClient, count: number) =>
      client.until(() => client.game.inventory.find(isApple)?.count === count);

    bo.command("shop");
    await pickApples(bo, 1);
    await bo.nextForm(({ type }) => type === "custom_form");
    bo.submit([2, ""]);
    expect(await bo.nextForm()).toMatchObject({ type: "modal", button1: "Buy" });
    bo.submit(true);
    await hasApples(bo, 16);

    // A reload takes an open form away, and the new code sells again.
    await pickApples(bo, 0);
    await bo.nextForm();
    await server.type("plugin reload Shop", /reloaded/i);
    await bo.until(() => bo.form === null);
    bo.command("shop");
    await pickApples(bo, 0);
    await bo.nextForm();
    bo.submit(true);
    await hasApples(bo, 24);
    expect(bo.all("show_dialog")).toEqual([]);

    robin.command("shop");
    await pickApples(robin, 0);
    robin.press((await robin.next("show_dialog")).buttons[0]);
    await hasApples(robin, 8);

    await say(page, "/pay .Bø_勇者 3");
    await bo.next("system_chat", ({ plain }) => /Sam.*3/.test(plain));
    bo.chat("Takk");
    await hear(page, /\.Bø_勇者.*Takk/);
    await robin.next("system_chat", ({ plain }) => /\.Bø_勇者.*Takk/.test(plain));

    const admin = await open((await adminLinkOf(server)).link);
    await admin.getByRole("link", { name: "Players" }).click();
    await admin.getByRole("button", { name: "Ban .Bø_勇者", exact: true }).click();
    await admin.getByRole("dialog").getByRole("button", { name: "Ban" }).click();
    expect(await bo.kicked()).toMatch(/banned/);
    expect(server.output).not.toMatch(/ERROR|WARN/);
  });
});
