import { join } from "node:path";
import { checkPlugin } from "#internal/plugins/check.js";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";

const HEAD = "name: Demo\nversion: 1.0.0\n";

async function read(text: string) {
  const folder = tempFolder({ "plugin.yml": text });
  const report = await checkPlugin(join(folder, "plugin.yml"), "1.0.0");
  const short = (lines: readonly string[]) => lines.map((line) => line.slice(folder.length + 1));
  return {
    manifest: report.manifest!,
    warnings: short(report.warnings),
    errors: short(report.errors),
  };
}

async function readClean(text: string) {
  const { manifest, ...problems } = await read(text);
  expect(problems).toEqual({ warnings: [], errors: [] });
  return manifest;
}

describe("a manifest", () => {
  test("is read in the Bukkit and the PocketMine dialect", async () => {
    const bukkit = await readClean(
      `${HEAD}main: org.example.Demo\napi-version: 1.13\nlibraries: [a:b:1]`,
    );
    expect(bukkit).toMatchObject({ main: "org.example.Demo", api: [], load: "POSTWORLD" });
    const pocketMine = await readClean(
      `---\n${HEAD}main: A\\Demo\nsrc-namespace-prefix: A\napi: [4.0.0, 5.1.0]\n...`,
    );
    expect(pocketMine).toMatchObject({ main: "A\\Demo", api: ["4.0.0", "5.1.0"] });
  });

  test.each(["1.10", "1.9.10 (beta)", "2", "1.0", "1e3", "007"])(
    "keeps the version %s as written",
    async (version) => {
      expect((await readClean(`name: Demo\nversion: ${version}`)).version).toBe(version);
    },
  );

  test("takes one value for a list, author beside authors, and load in any case", async () => {
    const text = `${HEAD}depend: Economy@^2\nsoftdepend: A, B\nauthor: first\nauthors: [second]\nload: startup`;
    expect(await readClean(text)).toMatchObject({
      depend: ["Economy@^2"],
      softdepend: ["A", "B"],
      authors: ["first", "second"],
      load: "STARTUP",
    });
  });

  test("warns of an unknown key with its line and the nearest known one", async () => {
    const { warnings } = await read(`${HEAD}softdepends: [A]`);
    expect(warnings).toEqual([
      expect.stringMatching(/^plugin.yml:3: softdepends: .*Did you mean "softdepend"/),
    ]);
  });

  test("warns of a key given twice, and takes the last", async () => {
    const { manifest, warnings } = await read(`${HEAD}version: 2.0.0`);
    expect(manifest.version).toBe("2.0.0");
    expect(warnings).toEqual([
      expect.stringMatching(/^plugin.yml:3: version: .*twice, first on line 2/),
    ]);
  });

  test("keeps a build placeholder in the version, with a warning", async () => {
    const { manifest, warnings, errors } = await read("name: Demo\nversion: ${build.version}");
    expect([manifest.version, errors]).toEqual(["${build.version}", []]);
    expect(warnings).toEqual([expect.stringMatching(/^plugin.yml:2: .*placeholder.*unfilled/)]);
  });

  test.each([
    ["name: ${build.name}\nversion: 1", /^plugin.yml:1: name: .*placeholder.*unfilled/],
    [
      "name: Demo\nversion: @build@",
      /^plugin.yml:2: version: .*placeholder @build@ was left unfilled/,
    ],
    ["version: 1", /^plugin.yml: name: it is missing/],
    ["name: Demo", /^plugin.yml: version: it is missing/],
    ["name: ../up\nversion: 1", /^plugin.yml:1: name: "..\/up" is not a plugin's name/],
    ["name: [a]\nversion: 1", /^plugin.yml:1: name: expected text, but found a list/],
    [`${HEAD}load: late`, /^plugin.yml:3: load: expected STARTUP or POSTWORLD/],
    [`${HEAD}depend: [Economy@soon]`, /^plugin.yml:3: depend: .*Economy@\^2/],
    ["- a\n- b", /expected "key: value" lines, but found a list/],
  ])("refuses %j", async (text, error) => {
    expect((await read(text)).errors).toEqual([expect.stringMatching(error)]);
  });
});

describe("a manifest's commands", () => {
  test("have lower-case keys, text aliases, and need no body", async () => {
    const { commands } = await readClean(`${HEAD}commands:
  csGive: { aliases: [2, n, on], usage: /<command> <item>, permission: a;b }
  bare:
  single: { aliases: s }
  __proto__: {}`);
    expect(Object.keys(commands)).toEqual(["csgive", "bare", "single", "__proto__"]);
    expect(commands.csgive).toMatchObject({
      aliases: ["2", "n", "on"],
      usage: "/<command> <item>",
      permission: "a;b",
    });
    expect(commands.bare).toMatchObject({ aliases: [], permission: null });
    expect(commands.single.aliases).toEqual(["s"]);
  });

  test.each(["permissions", "permision", "Permission", "premission", "perm"])(
    "may not spell permission as %s",
    async (key) => {
      const { errors } = await read(`${HEAD}commands:\n  wipe:\n    ${key}: demo.wipe`);
      expect(errors).toEqual([expect.stringMatching(/^plugin.yml:5: .*open to all.*"permission"/)]);
    },
  );

  test("may have typed usages, which are checked", async () => {
    const { commands } = await readClean(
      `${HEAD}commands:\n  pay:\n    usages: "/pay <amount: int>"`,
    );
    expect(commands.pay.usages).toEqual(["/pay <amount: int>"]);
    const { errors } = await read(
      `${HEAD}commands:\n  pay:\n    usages:\n      - /pay\n      - "/pay <amount"`,
    );
    expect(errors).toEqual([expect.stringMatching(/^plugin.yml:7: commands.pay.usages: /)]);
  });

  test("must be single words", async () => {
    const { errors } = await read(`${HEAD}commands:\n  set home: {}`);
    expect(errors).toEqual([expect.stringMatching(/^plugin.yml:4: .*"set home" cannot be typed/)]);
  });
});

describe("a manifest's permissions", () => {
  test("are flattened, and a nested one inherits its parent's default", async () => {
    const { permissions } = await readClean(`${HEAD}permissions:
  Top:
    default: true
    children:
      top.Mid:
        children:
          top.mid.own: { default: op }
          top.mid.leaf: { description: Leaf }
      elsewhere: false
  listed: { children: [A, b] }`);
    expect(permissions).toEqual({
      top: { description: null, default: "true", children: { "top.mid": true, elsewhere: false } },
      "top.mid": {
        description: null,
        default: "true",
        children: { "top.mid.own": true, "top.mid.leaf": true },
      },
      "top.mid.own": { description: null, default: "op", children: {} },
      "top.mid.leaf": { description: "Leaf", default: "true", children: {} },
      listed: { description: null, default: "op", children: { a: true, b: true } },
    });
  });

  test.each([
    ["TRUE", "true"],
    ["yes", "true"],
    ["'false'", "false"],
    ["Off", "false"],
    ["isop", "op"],
    ["not op", "not_op"],
    ["notop", "not_op"],
    ["!op", "not_op"],
    ["console", "console"],
  ])("read the default %s as %s", async (written, meant) => {
    const { permissions } = await readClean(`${HEAD}permissions:\n  p:\n    default: ${written}`);
    expect(permissions.p.default).toBe(meant);
  });

  test("follow default-permission", async () => {
    const { permissions } = await readClean(`${HEAD}default-permission: true\npermissions:\n  p:`);
    expect(permissions.p.default).toBe("true");
  });

  test("read {default:false} as meant, with a warning", async () => {
    const { manifest, warnings } = await read(`${HEAD}permissions:\n  p: {default:false}`);
    expect(manifest.permissions.p.default).toBe("false");
    expect(warnings).toEqual([expect.stringMatching(/^plugin.yml:4: .*needs a space/)]);
  });

  test("never take a misspelt default silently", async () => {
    const key = await read(`${HEAD}permissions:\n  p:\n    defualt: false`);
    expect(key.warnings).toEqual([
      expect.stringMatching(/^plugin.yml:5: .*Did you mean "default"/),
    ]);
    const value = await read(`${HEAD}permissions:\n  p:\n    default: flase`);
    expect(value.errors).toEqual([
      expect.stringMatching(/^plugin.yml:5: permissions.p.default: .*"flase"/),
    ]);
  });
});

describe("a plugin's folder", () => {
  async function errorsOf(
    manifest: string,
    files: Record<string, string> = { "main.ts": "" },
    server = "1.2.3",
  ) {
    const folder = tempFolder({ "plugin.yml": HEAD + manifest, ...files });
    return (await checkPlugin(folder, server)).errors.map((line) => line.slice(folder.length + 1));
  }

  test.each(["1.0.0", "1.1.9", "1.2.3", "1.2", "[0.9.0, 1.0.0, 2.0.0]"])(
    "on 1.2.3 may ask for api %s",
    async (api) => {
      expect(await errorsOf(`main: main.ts\napi: ${api}`)).toEqual([]);
    },
  );

  test.each(["0.9.0", "1.2.4", "1.3.0", "1.10.0", "2.0.0"])(
    "on 1.2.3 may not ask for api %s",
    async (api) => {
      expect(await errorsOf(`main: main.ts\napi: ${api}`)).toEqual([
        expect.stringContaining(
          `plugin.yml:4: api: the plugin was written for API ${api}, and this server has 1.2.3`,
        ),
      ]);
    },
  );

  test("needs an api and a main file", async () => {
    expect(await errorsOf("main: org.example.Demo")).toEqual([
      expect.stringContaining('Add the line "api: 1.2.3"'),
      expect.stringContaining('plugin.yml:3: main: there is no file "org.example.Demo"'),
    ]);
  });

  test("has every file compiled, and its config and translations read", async () => {
    const files = {
      "main.ts": 'import "./a";\nimport "./data.json";',
      "a.ts": "let a = 1;\n\nlet b = (;",
      "data.json": '{\n"a": 1,,\n}',
      "config.yml": "a: 1\n  b: 2",
      "lang/en_us.yml": "hi: [",
    };
    expect(await errorsOf("main: main.ts\napi: 1.0.0", files)).toEqual([
      expect.stringMatching(/^a.ts:3: does not compile: Expression expected\n[^]*3 \| let b = \(;/),
      expect.stringMatching(/^config.yml:2: b: .*indented further/),
      expect.stringMatching(/^data.json:2: not valid JSON/),
      expect.stringMatching(/^lang.en_us.yml:1: hi: not valid YAML/),
    ]);
  });

  test("has its imports followed, and none of its code run", async () => {
    const main = `import "./gone";
      import "not-installed";
      import "@plugins/Undeclared";
      import "@plugins/Declared";
      throw new Error("ran");`;
    expect(
      await errorsOf("main: main.ts\napi: 1.0.0\ndepend: Declared", { "main.ts": main }),
    ).toEqual([
      expect.stringMatching(/^main.ts:1: Cannot find the file ".\/gone"/),
      expect.stringMatching(
        /^main.ts:2: Cannot find the package "not-installed". Run "npm install"/,
      ),
      expect.stringMatching(/^main.ts:3: Undeclared is not a dependency of Demo/),
    ]);
  });
});
