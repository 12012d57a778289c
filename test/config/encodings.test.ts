import { expect, test } from "vitest";
import { plugin, serverWith } from "../support/plugins.js";
import { startEditing } from "./support.js";

/** The bytes of a text in a code page, found with Node's own decoder. */
function encode(text: string, codePage: string) {
  const decoder = new TextDecoder(codePage);
  const table = new Map<string, number[]>();
  const isWide = /jis|euc|gbk|big5/.test(codePage);
  for (let lead = 0xff; lead >= 0; lead--) {
    for (let trail = 0x40; isWide && lead > 0x80 && trail <= 0xff; trail++) {
      table.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
    }
    table.set(decoder.decode(Uint8Array.of(lead)), [lead]);
  }
  return Buffer.from([...text].flatMap((character) => table.get(character)!));
}

const FOREIGN = {
  "windows-1251": ["да", "Да", "я", "в лобби", "5 р.", "PvP и", "§aОк", "№1", "ще"],
  "koi8-r": ["да", "нет"],
  ibm866: ["да", "нет"],
  "windows-1250": [
    "żółty",
    "się",
    "Łukasz",
    "zł",
    "być",
    "dzień",
    "čas",
    "hráč",
    "tři",
    "země",
    "dům",
    "erő",
    "fű",
    "bună",
    "proszę",
    "może?",
  ],
  "iso-8859-2": ["żółty", "śnieg", "są"],
  "windows-1253": ["ναι"],
  "windows-1254": ["Hoş", "hayır", "dağ"],
  "windows-1255": ["כן"],
  "windows-1257": ["ačiū", "ne, dėkui"],
  shift_jis: ["円", "100円", "日本", "はい", "金", "ｺｲﾝ"],
  "euc-jp": ["円"],
  gbk: ["元", "钱", "你好", "是", "金币"],
  big5: ["元", "是"],
  "euc-kr": ["원", "예"],
  macintosh: ["café", "señor", "Größe"],
};

test.each(Object.entries(FOREIGN))("a short text in %s draws a warning", async (page, texts) => {
  const { load } = await startEditing();
  const lines = encode(texts.map((text) => `a: 1\nb: '${text}'\n`).join("\0"), page);
  lines
    .toString("latin1")
    .split("\0")
    .forEach((file, index) => {
      expect
        .soft(load(Buffer.from(file, "latin1")), texts[index])
        .toEqual([
          expect.stringMatching(
            /^WARN .*config.yml:2: the file's encoding .*Save the file as UTF-8/,
          ),
        ]);
    });
});

test("Western text in Windows-1252 is read with no warning", async () => {
  const { config, load } = await startEditing();
  for (const text of [
    "Größe ändern",
    "Bienvenue à la fête, très chère élève",
    "¡Hola, señor! ¿Qué más?",
    "Você não tem permissão",
    "Il server è più veloce, però",
    "Køb på én gang",
    "§6» §aShop « 5 £, 20 °C",
  ]) {
    expect.soft(load(Buffer.from(`a: ${text}`, "latin1")).join(), text).not.toMatch(/WARN|ERROR/);
    expect(config.get("a")).toBe(text);
  }
});

test("a syntax error that a code page causes names the encoding", async () => {
  const { load } = await startEditing();
  // The second byte of 表 is a backslash.
  expect(() => load(encode('a: "表"\nb: 1\n', "shift_jis"))).toThrow(/:1: the file's encoding/);
});

test("a plugin's code and its language files draw the warning too", async () => {
  const files = plugin("A", 'yes = "да";');
  const server = await serverWith({
    ...files,
    "plugins/A/main.ts": encode(files["plugins/A/main.ts"], "windows-1251"),
    "plugins/A/lang/pl.yml": encode("a: żółty", "windows-1250"),
  });
  expect(server.log.filter((line) => line.startsWith("WARN"))).toEqual([
    expect.stringMatching(/pl.yml:1: the file's encoding .*"¿ó³ty"/),
    expect.stringMatching(/main.ts:3: the file's encoding .*"äà"/),
  ]);
});

test("a save keeps the file's encoding", async () => {
  const { edit } = await startEditing();
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  const utf32 = (text: string) =>
    Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)!).buffer);
  for (const write of [
    (text: string) => utf16(`\ufeff${text}😀`),
    (text: string) => utf16(text).swap16(),
    (text: string) => utf32(`\ufeff# 😀\n${text}`),
    (text: string) => utf32(text).swap32(),
    (text: string) => Buffer.from(text, "latin1"),
    (text: string) =>
      Buffer.concat([Buffer.from("# caf\xe9\n", "latin1"), Buffer.from(`# ✓😀\n${text}`)]),
  ]) {
    expect(edit(write("a: für\nb: 1 # é"), { b: "süß" })).toEqual(write("a: für\nb: süß # é"));
  }
});

test("a save does not garble a file in an unknown code page", async () => {
  const { config, edit } = await startEditing();
  const saved = edit(encode("a: да # нет\nb: 1\nc: x\n", "windows-1251"), { b: 2, c: "é✓" });
  expect(saved).toEqual(encode('a: да # нет\nb: 2\nc: "\\u00e9\\u2713"\n', "windows-1251"));
  config.reload();
  expect(config.get("c")).toBe("é✓");
});

test("a word that passes for a Western one still gets a line that names the encoding", async () => {
  // Lithuanian for "fire", in the accusative. Windows-1252 has á for the last byte.
  const word = encode("ugnį", "windows-1257");
  const yaml = (key: string) => Buffer.concat([Buffer.from(`# ✓\n${key}: `), word]);
  const server = await serverWith({
    ...plugin("A", 'kits = this.config.file("kits.yml");'),
    "server.yml": yaml("motd"),
    "plugins/A/lang/lt.yml": yaml("a"),
    "data/plugins/A/lang/lt_lt.yml": yaml("a"),
    "data/plugins/A/config.yml": yaml("a"),
    "data/plugins/A/kits.yml": yaml("a"),
  });
  const named = server.log.flatMap(
    (line) => /(\w+\.yml):2: the file's encoding .*Windows-1252.*"ugná"/.exec(line)?.[1] ?? [],
  );
  expect(named.sort()).toEqual(["config.yml", "kits.yml", "lt.yml", "lt_lt.yml", "server.yml"]);
});
