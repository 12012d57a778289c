import { it } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { lobby } from "../support/maps.js";
import { eventually, MARKUP, startStage } from "./stage.js";

describeInBrowser("signs on the game page", (open) => {
  it("shows both sides of the sign aimed at, and edits one as plain text", async () => {
    const server = await startStage({ world: { map: "hub" } }, lobby("hub/"));
    await server.type("world rule signEditing true", /Turned/);
    await server.type("world setspawn 34.5 81 4.2", /Set the spawn/);
    const page = await open(server.http);
    await page.getByLabel("Your name").fill("Robin");
    await page.keyboard.press("Enter");
    const text = () => page.getByRole("complementary", { name: "Sign" }).innerText();
    await page.getByRole("group", { name: "Position" }).getByText("34, 81, 4").waitFor();
    await server.type("face Robin 0 40");
    await eventually(text).toMatch(/Shop\s+Exit/);

    await page.keyboard.press("f");
    await page.getByLabel("Line 2").fill(MARKUP);
    await page.keyboard.press("Enter");
    await eventually(text).toContain(`Shop\n${MARKUP}`);
  });
});
