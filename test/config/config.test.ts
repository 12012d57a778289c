import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { IsInt, IsString, Max, Min, ValidateNested } from "class-validator";
import fc from "fast-check";
import { ConfigError } from "pailkit";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { plugin, serverWith } from "../support/plugins.js";

async function start(defaults: string | null, own: string | Uint8Array | null = null) {
  const server = await serverWith({
    ...plugin("A", "onDisable() { this.saveConfig(); }"),
    ...(defaults === null ? {} : { "plugins/A/config.yml": defaults }),
    ...(own === null ? {} : { "data/plugins/A/config.yml": own }),
  });
  const main = server.plugin("A");
  const path = join(main.dataFolder, "config.yml");
  const warnings = () => server.log.filter((line) => line.startsWith("WARN"));
  return {
    server,
    main,
    config: main.config,
    path,
    warnings,
    text: () => readFileSync(path, "utf8"),
  };
}

describe("config.get", () => {
  test("gives the owner's value, else the default, else the fallback, else null", async () => {
    const { config } = await start("a: { b: 1, c: 2 }", "a:\n  b: 10\n  d:");
    expect([
      config.get("a.b", 0),
      config.get("a.c", 0),
      config.get("a.d", 3),
      config.get("x.y"),
    ]).toEqual([10, 2, 3, null]);
    expect([config.has("a.c"), config.has("a.d"), config.has("toString")]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("keeps x, y, n and on as four string keys", async () => {
    const { config } = await start(
      null,
      "x: 1\ny: 2\nn: 3\non: 4\nall: { x: 1, y: 2, n: 3, on: 4 }",
    );
    expect(config.keys()).toEqual(["x", "y", "n", "on", "all"]);
    expect(config.get("all")).toEqual({ x: 1, y: 2, n: 3, on: 4 });
    expect(config.get("on")).toBe(4);
  });

  test("reads a value as the type of its fallback or its default", async () => {
    const own =
      'pvp: "Yes"\nsize: "5"\nlanguage: no\nversion: 1.10\nworlds: 2024\nsizes: { a: "1", b: "2" }';
    const expected = {
      pvp: true,
      size: 5,
      language: "no",
      version: "1.10",
      worlds: ["2024"],
      sizes: { a: 1, b: 2 },
    };
    const examples = {
      pvp: false,
      size: 1,
      language: "en",
      version: "1",
      worlds: ["w"],
      sizes: { a: 0 },
    };
    const [withDefaults, without] = [
      await start(JSON.stringify(examples), own),
      await start(null, own),
    ];
    for (const [key, value] of Object.entries(expected)) {
      expect(withDefaults.config.get(key)).toEqual(value);
      expect(without.config.get(key, examples[key as "size"])).toEqual(value);
    }
    expect([...withDefaults.warnings(), ...without.warnings()]).toEqual([]);
  });

  test("with no type to go by, reads what is written", async () => {
    const { config } = await start(
      null,
      'all: [On, n, "yes", 0x10, 1.5, 123456789012345678901, 2024-01-02, ~]',
    );
    expect(config.get("all")).toEqual([
      true,
      "n",
      "yes",
      16,
      1.5,
      "123456789012345678901",
      "2024-01-02",
      null,
    ]);
  });

  test("passes over a value of the wrong type, and says so once", async () => {
    const { config, warnings } = await start("size: 3", "# Size\nsize: lots");
    expect([config.get("size", 1), config.get("size", 1)]).toEqual([3, 3]);
    expect(warnings()).toEqual([
      expect.stringMatching(/config.yml:2: size: expected a number, but found "lots"/),
    ]);
  });

  test("does not bring back an entry that the owner removed from a section", async () => {
    const { config } = await start("kits: { basic: 1, vip: 2 }", "kits: { vip: 3 }");
    expect([config.get("kits"), config.keys("kits")]).toEqual([{ vip: 3 }, ["vip"]]);
    expect(config.get("kits", { extra: 4 })).toEqual({ vip: 3, extra: 4 });
  });

  test("gives what was set, whatever the default's type", async () => {
    const { main, config } = await start("spawn: none\nlimit: 5");
    config.set("spawn", { x: 1 });
    config.set("limit", "none");
    expect(config.get("limit")).toBe("none");
    main.saveConfig();
    main.reloadConfig();
    expect(config.get("spawn")).toEqual({ x: 1 });
  });

  test("follows anchors and merges, and finds a key that holds dots", async () => {
    const { config } = await start(
      null,
      "base: &base { a: 1, b: 2 }\nmore: { <<: *base, b: 3 }\nshop.open: true",
    );
    expect([config.get("more"), config.get("shop.open")]).toEqual([{ a: 1, b: 3 }, true]);
  });
});

test("a misspelt key draws a warning, and a key of the owner's own does not", async () => {
  const { warnings } = await start(
    "greeting: Hi\nwarps: { spawn: 1 }",
    "greting: Yo\nwarps: { mine: 2 }",
  );
  expect(warnings()).toEqual([
    expect.stringMatching(/config.yml:1: greting: .*Did you mean "greeting"/),
  ]);
});

test("a broken file is named by line, its last good values stay, and it is never overwritten", async () => {
  const { server, main, config, path, text } = await start(
    "a: 0",
    "limits:\n  homes: 3\n  warps: 4\n",
  );
  const broken = "limits:\n  homes: 5\n   warps: 6\n";
  writeFileSync(path, broken);
  expect(() => main.reloadConfig()).toThrow(ConfigError);
  expect(() => main.reloadConfig()).toThrow(`${path}:3: warps: `);
  expect(config.get("limits")).toEqual({ homes: 3, warps: 4 });
  config.set("a", 1);
  main.saveDefaultConfig();
  expect(main.saveConfig()).toBe(false);
  await server.console("plugin disable A");
  expect(server.log).toContainEqual(
    expect.stringMatching(/^ERROR \[A\] The config was not saved.*config.yml:3/),
  );
  expect(text()).toBe(broken);
});

describe("saving", () => {
  test("the defaults copies them with their comments, once", async () => {
    const { main, path, text } = await start("# Mine\na:   1\n");
    expect(existsSync(path)).toBe(false);
    main.saveDefaultConfig();
    expect(text()).toBe("# Mine\na:   1\n");
    writeFileSync(path, "a: 2");
    main.saveDefaultConfig();
    main.reloadConfig();
    expect(main.config.get("a")).toBe(2);
  });

  test("keeps the owner's comments, spelling, indentation and line endings", async () => {
    const own = `# Top

id: 123456789012345678901 # long
pvp: On
limits:
    # How many
    homes: 3 # a player
    old: 1
worlds:
    - a # first
tags: [x, y]
`.replaceAll("\n", "\r\n");
    const { main, config, text } = await start(null, own);
    config.set("limits", { homes: 4 });
    config.set("limits.answer", "yes");
    expect(main.saveConfig()).toBe(true);
    expect(text()).toBe(own.replace("homes: 3", "homes: 4").replace("old: 1", 'answer: "yes"'));
  });

  test("keeps what the owner has edited meanwhile", async () => {
    const { main, config, path, text } = await start(null, "a: 1\nb: 1\n");
    writeFileSync(path, "a:\n- 2 # edited\nb: 1\n");
    config.set("b", 5);
    main.saveConfig();
    expect(text()).toBe("a:\n- 2 # edited\nb: 5\n");
  });

  test("keeps a file of nothing but comments", async () => {
    const { main, config, text } = await start(null, "# Notes\n");
    config.set("a.b", 1);
    main.saveConfig();
    expect(text()).toMatch(/^# Notes\n+a:\n {2}b: 1\n$/);
  });

  test("turns another encoding into marked UTF-8", async () => {
    const { main, config, text } = await start(null, Buffer.from("price: 5 \x80\n", "latin1"));
    config.set("name", "✓");
    main.saveConfig();
    expect(text()).toBe("\ufeffprice: 5 €\nname: ✓\n");
  });

  test("changes no other key that shares an anchor", async () => {
    const { main, config } = await start(
      null,
      "a: &s { n: 1 }\nb: *s\nc: &t 1\nd: *t\ne: &u [1]\nf: *u\ng: { <<: *s, m: 1 }\n",
    );
    config.set("g.n", null);
    config.set("b.n", 2);
    config.set("c", 2);
    config.set("e", null);
    main.saveConfig();
    main.reloadConfig();
    expect(config.get("")).toEqual({ a: { n: 1 }, b: { n: 2 }, c: 2, d: 1, f: [1], g: { m: 1 } });
  });

  test("replaces the file in one step, through a link and with its mode", async () => {
    const { server, main, config, path } = await start(null, "");
    const target = join(server.directory, "shared.yml");
    writeFileSync(target, "a: 1\n");
    chmodSync(target, 0o600);
    rmSync(path);
    symlinkSync(target, path);
    const before = statSync(target);
    config.set("a", 2);
    main.saveConfig();
    expect([lstatSync(path).isSymbolicLink(), readFileSync(target, "utf8")]).toEqual([
      true,
      "a: 2\n",
    ]);
    expect(statSync(target).mode).toBe(before.mode);
    expect(statSync(target).ino).not.toBe(before.ino);
    expect(readdirSync(server.directory).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  });

  test("gives back any JSON value that was set", async () => {
    const { main, config } = await start(null);
    const tricky = fc.constantFrom(
      "yes",
      "oN",
      "null",
      "~",
      "",
      "1_000",
      " 5",
      "−5",
      "0o7",
      "a\r\nb",
      "a\n\ufeffb",
      "<<",
      "__proto__",
      "a.b",
      "!x",
      "&a",
      "#",
    );
    const text = fc.oneof(tricky, fc.string(), fc.string({ unit: "grapheme" }));
    const leaf = fc.oneof(text, fc.boolean(), fc.double({ noNaN: true, noDefaultInfinity: true }));
    const value = fc.oneof(
      leaf,
      fc.array(fc.option(leaf)),
      fc.dictionary(text, fc.oneof(leaf, fc.array(leaf))),
    );
    fc.assert(
      fc.property(value, (given) => {
        config.set("section.value", given);
        expect(config.get("section.value")).toEqual(JSON.parse(JSON.stringify(given)));
        main.saveConfig();
        main.reloadConfig();
        expect(config.get("section.value")).toEqual(JSON.parse(JSON.stringify(given)));
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test("refuses what JSON cannot hold, and takes __proto__ as a key", async () => {
    const { config } = await start(null);
    expect(() => config.set("a", { when: new Date() })).toThrow("a.when is a Date");
    config.set("__proto__.polluted", true);
    expect([config.get("__proto__.polluted"), "polluted" in {}]).toEqual([true, false]);
  });
});

describe("config.bind", () => {
  class Database {
    @IsString() host = "localhost";
    @Max(65535) port = 5432;
  }
  class Settings {
    @IsInt() @Min(1) maxHomes = 3;
    @IsString() greeting!: string;
    pvp = false;
    worlds: string[] = [];
    banned = new Set<string>();
    prices = new Map([["dirt", 1]]);
    messages = { hi: "Hi", bye: "Bye" };
    @ValidateNested() database = new Database();
  }

  test("fills a class from the file, the defaults and its own initial values", async () => {
    const own =
      'max-homes: "5"\npvp: yes\nworlds: lobby\nbanned: [a]\nprices: { gold: "9" }\nmessages: { hi: 123 }\ndatabase: { port: 1 }';
    const { config, warnings } = await start("greeting: Hello\nmax-homes: 4", own);
    const settings = config.bind(Settings);
    expect(settings).toBeInstanceOf(Settings);
    expect(settings).toEqual({
      maxHomes: 5,
      greeting: "Hello",
      pvp: true,
      worlds: ["lobby"],
      banned: new Set(["a"]),
      prices: new Map([["gold", 9]]),
      messages: { hi: "123", bye: "Bye" },
      database: { host: "localhost", port: 1 },
    });
    expect(config.bind(Database, "database")).toEqual({ host: "localhost", port: 1 });
    expect(warnings()).toEqual([]);
  });

  test("names the file, line and key of each wrong value, once", async () => {
    const { config, path } = await start(null, "maxHomes: 0\npvp: maybe\ndatabase:\n  port: 70000");
    const lines = [
      `${path}: greeting: greeting must be a string.`,
      `${path}:1: maxHomes: maxHomes must not be less than 1.`,
      `${path}:2: pvp: expected true or false, but found "maybe".`,
      `${path}:4: database.port: port must not be greater than 65535.`,
    ];
    expect(() => config.bind(Settings)).toThrow(
      expect.objectContaining({ message: lines.join("\n") }),
    );
  });

  test("takes a class with no rules, and warns of a key that it lacks", async () => {
    const { config, warnings } = await start(null, "sise: 2");
    expect(
      config.bind(
        class {
          size = 1;
        },
      ),
    ).toEqual({ size: 1 });
    expect(warnings()).toEqual([
      expect.stringMatching(/config.yml:1: sise: .*Did you mean "size"/),
    ]);
  });
});

test.each([null, "own: 2"])(
  "a start parses each config.yml once (the owner's: %s)",
  async (own) => {
    const parse = vi.spyOn(createRequire(import.meta.url)("yaml").Parser.prototype, "parse");
    onTestFinished(() => parse.mockRestore());
    const { config } = await start("standard: 1", own);
    const texts = parse.mock.calls
      .map(([text]) => text)
      .filter((text) => /^(own|standard):/.test(text));
    expect(texts).toEqual(own ? ["standard: 1", own] : ["standard: 1"]);
    expect(config.get("standard")).toBe(1);
  },
);
