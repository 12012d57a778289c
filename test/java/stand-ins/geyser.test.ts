import { randomBytes, webcrypto } from "node:crypto";
import { expect, test } from "vitest";
import { write } from "../strict/bytes.js";
import { writeCompound } from "../strict/nbt.js";
import type { Tags } from "../strict/registries.js";
import { readForm } from "./forms.js";
import { GeyserPlayer, type GeyserOptions } from "./geyser.js";
import { startScripted } from "./scripted-server.js";

const key = randomBytes(16);

function changeTags(tags: Tags) {
  tags
    .get("minecraft:block")!
    .set("minecraft:convertable_to_mud", [9])
    .set("minecraft:climbable", [1]);
  tags.get("minecraft:item")!.set("minecraft:signs", [1, 2]);
}

const payloadOf = (type: number, id: number, form: object) =>
  Buffer.concat([write.byte(type), write.short(id), Buffer.from(JSON.stringify(form))]);
const MENU = { title: "Shop", content: "", buttons: [{ text: "Apple" }] };

async function start(options: Partial<GeyserOptions> = {}) {
  const server = await startScripted({ changeTags });
  const player = new GeyserPlayer(server.port, { key, ...options }).join();
  await player.next("login");
  const [peer] = server.peers;
  const show = (type: number, id: number, form: object) => {
    peer.payload("floodgate:form", payloadOf(type, id, form));
    return player.nextForm((shown) => shown.id === id);
  };
  const answers = async (count: number) => {
    await player.until(() => server.payloads("floodgate:form").length >= count);
    return server
      .payloads("floodgate:form")
      .map((data) => `${data.readUInt16BE()}:${data.subarray(2)}`);
  };
  return { server, player, peer, show, answers };
}

test("the handshake has Floodgate's twelve fields, and channels are registered in play", async () => {
  const { server, player, peer } = await start({ gamertag: "Größe 7" });
  const [, iv, sealed] = /^localhost\0\^Floodgate\^>([\w+/]{16})!([\w+/=]+)$/.exec(peer.host)!;
  const plain = await webcrypto.subtle.decrypt(
    { name: "AES-GCM", iv: Buffer.from(iv, "base64") },
    await webcrypto.subtle.importKey("raw", key, "AES-GCM", false, ["decrypt"]),
    Buffer.from(sealed, "base64"),
  );
  expect(`${Buffer.from(plain)}`.replaceAll("\0", "|")).toBe(
    "1.26.40|Größe 7|2535412345678901|1|de_DE|2|1|192.0.2.44|null|0|0|null",
  );
  await player.until(() => server.payloads("minecraft:register").length === 2);
  expect(`${server.payloads("minecraft:register")[0]}`).toContain("\0floodgate:form\0");
});

test.each([
  [true, '1:[null,"Bo",3.0]\n'],
  [false, '1:["Bo",3.0]\n'],
])("a custom form's answer, with labels: %s", async (answersLabels, expected) => {
  const { player, show, answers } = await start({ answersLabels });
  const content = [
    { type: "label", text: "Hi" },
    { type: "input", text: "Name" },
    { type: "slider", text: "Count", min: 1, max: 5, step: 1, default: 1 },
  ];
  await show(2, 1, { title: "Order", content });
  player.submit(["Bo", 3]);
  expect(await answers(1)).toEqual([expected]);
});

test("a form that is replaced, closed or covered is answered with its id alone", async () => {
  const { player, peer, show, answers } = await start();
  await show(0, 1, MENU);
  await show(0, 2, MENU);
  peer.payload("floodgate:form", "");
  await show(0, 3, MENU);
  peer.send("open_screen", write.varInt(5), write.varInt(0), writeCompound({ text: "Chest" }));
  await show(0, 4, MENU);
  expect(player.game.window.window).toBe(0);
  player.submit(0);
  expect(await answers(4)).toEqual(["1:", "2:", "3:", "4:0\n"]);
});

test("floodgate:transfer takes the player away", async () => {
  const { player, peer } = await start();
  peer.payload(
    "floodgate:transfer",
    Buffer.concat([write.int(19132), Buffer.from("arena.example")]),
  );
  await player.until(() => player.closed);
  expect(player.transferredTo).toEqual({ host: "arena.example", port: 19132 });
});

const custom = (component: object) => ({ title: "", content: [{ text: "", ...component }] });
test.each([
  [3, 1, MENU, /no form of type 3/],
  [0, 0x8000, MENU, /proxy keeps/],
  [0, 1, { title: "", buttons: [] }, /"content" is undefined/],
  [0, 1, { ...MENU, buttons: [{ text: "", image: { type: "item", data: "" } }] }, /no image/],
  [1, 1, { title: "", content: "", button1: "Yes" }, /"button2"/],
  [2, 1, custom({ type: "header" }), /no component "header"/],
  [2, 1, custom({ type: "slider", min: 0, max: 5, default: 0 }), /"step"/],
  [2, 1, custom({ type: "dropdown", options: ["a"], default: 1 }), /default/],
])("a form of type %i and id %i is refused: %j", (type, id, form, fault) => {
  expect(() => readForm(payloadOf(type, id, form))).toThrow(fault);
});

test("a server without the tags that Geyser reads is refused", async () => {
  const server = await startScripted();
  const player = new GeyserPlayer(server.port, { key }).join();
  expect(await player.refusal()).toMatch(/convertable_to_mud/);
});

test("Java's transfer packet is refused", async () => {
  const { player, peer } = await start();
  peer.send("transfer", write.string("arena.example"), write.varInt(25565));
  expect(await player.refusal()).toMatch(/disconnects a Bedrock player/);
});
