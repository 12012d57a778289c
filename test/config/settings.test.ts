import { join } from "node:path";
import {
  readSettings,
  setting,
  type Overrides,
  type SettingsOf,
} from "#internal/config/settings.js";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";

const schema = {
  motd: setting.text("Hi"),
  port: setting.integer(8080, { max: 65535 }),
  open: setting.boolean(false),
  requiredPlugins: setting.list(),
  limits: { messageBytes: setting.integer(100) },
  java: setting.optional({ auth: setting.choice("online", ["online", "offline"]) }),
};

function read(
  content: string | Uint8Array,
  env: Record<string, string> = {},
  overrides: Overrides<SettingsOf<typeof schema>> = {},
) {
  return readSettings({
    file: join(tempFolder({ "server.yml": content }), "server.yml"),
    schema,
    env,
    overrides,
  });
}

describe("a file as people save it", () => {
  const clean =
    "# A comment\nmotd: Café “€5” — …\nport: 9000\nopen: true\nlimits:\n  message-bytes: 5\n";
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  const legacy = "Caf\xe9 \x93\x805\x94 \x97 \x85";
  const utf32 = Buffer.from(
    Uint32Array.from(`\ufeff${clean}`, (char) => char.charCodeAt(0)).buffer,
  );

  test.each([
    ["a byte-order mark", `\ufeff${clean}`],
    ["UTF-16 LE", utf16(`\ufeff${clean}`)],
    ["UTF-16 BE", utf16(`\ufeff${clean}`).swap16()],
    ["UTF-16 LE with no mark", utf16(clean)],
    ["UTF-16 BE with no mark", utf16(clean).swap16()],
    ["UTF-32", utf32],
    ["Windows-1252", Buffer.from(clean.replace(/Café.*/, legacy), "latin1")],
    [
      "UTF-8 with a Windows-1252 line",
      Buffer.concat([Buffer.from(clean), Buffer.from("# \xe9\n", "latin1")]),
    ],
    [
      "a stray byte in a line of UTF-8",
      Buffer.concat([
        Buffer.from(clean.split("é")[0]),
        Buffer.from([0xe9]),
        Buffer.from(clean.split("é")[1]),
      ]),
    ],
    ["no-break spaces for layout", clean.replaceAll(": ", ":\u00a0").replace("  ", "\u00a0\u00a0")],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["yes", clean.replace("true", "yes")],
    ["On", clean.replace("true", "On")],
    ["TRUE", clean.replace("true", "TRUE")],
    ["a quoted boolean", clean.replace("true", '"true"')],
    ["a quoted number", clean.replace("9000", "'9000'")],
  ])("with %s reads like a clean one", (_name, content) => {
    const settings = { motd: "Café “€5” — …", port: 9000, open: true, limits: { messageBytes: 5 } };
    expect(read(content)).toEqual({
      settings: { ...settings, requiredPlugins: [], java: null },
      warnings: [],
    });
  });

  test.each([
    ["port: many", /server.yml:1: port: expected a whole number from 0 to 65535, but found "many"/],
    ["port: 70000", /server.yml:1: port: .*"70000"/],
    ["port: 80.5", /server.yml:1: port: .*"80.5"/],
    ["\nlimits:\n  message-bytes: 1,000", /server.yml:3: limits.message-bytes: .*"1,000"/],
    ["open: maybe\nport: x", /:1: open: expected true or false[^]*:2: port: /],
    ["limits: 5", /server.yml:1: limits: expected "key: value" lines/],
    ["java: { auth: none }", /:1: java.auth: expected one of online, offline/],
    ["port: 1\n\n  open: true", /server.yml:3: open: .*indented further/],
    ["limits:\n    message-bytes: 1\n  other: 2", /server.yml:3: other: not valid YAML/],
    ["limits:\n\tmessage-bytes: 1", /server.yml:2: message-bytes: .*Indent with spaces/],
    ["motd: Note: hi", /server.yml:1: motd: .*put the value in quotes/],
    ["motd: *waves*", /server.yml:1: motd: .*put it in quotes/],
    ["motd: {player} joined", /server.yml:1: motd: .*in quotes/],
    ['motd: "Hi\nport: 1\nopen: true\n', /server.yml:1: motd: .*quote/],
    ["motd: a\nport:80\nopen: true", /server.yml:2: port: .*space/],
    ["```yaml\nport: 1\n```", /server.yml:1: .*Markdown/],
    ["motd: &a [*a]", /contains itself/],
  ])("names the file, line and key of %j", (content, error) => {
    expect(() => read(content)).toThrow(error);
  });

  test("with aliases that multiply is refused", () => {
    const levels = Array.from(
      { length: 12 },
      (_, n) => `k${n + 1}: &k${n + 1} [${Array(9).fill(`*k${n}`)}]`,
    );
    expect(() => read(["k0: &k0 x", ...levels].join("\n"))).toThrow(/aliases expand too far/);
  });

  test("gets a warning for an unknown key, with the nearest known one", () => {
    expect(read("limits:\n  mesage-bytes: 1").warnings).toEqual([
      expect.stringMatching(/server.yml:2: limits.mesage-bytes: .*Did you mean "message-bytes"/),
    ]);
  });

  test("gets a warning for a code page that is not Windows-1252", () => {
    const cyrillic = Buffer.from("port: 1\nmotd: \xcf\xf0\xe8\xe2\xe5\xf2", "latin1");
    expect(read(cyrillic).warnings).toEqual([
      expect.stringMatching(/server.yml:2: .*Save the file as UTF-8/),
    ]);
    const german = read(Buffer.from("motd: \xa7a\xa7l\x84Gr\xfc\xdfe, Gru\xdf\x93", "latin1"));
    expect(german).toMatchObject({ settings: { motd: "§a§l„Grüße, Gruß“" }, warnings: [] });
  });

  test("gets a warning where YAML would swallow a colour code", () => {
    expect(read("motd: &aHello there").warnings).toEqual([
      expect.stringMatching(/:1: motd: .*"&aHello".*quotes/),
    ]);
  });

  test("keeps text that looks like something else", () => {
    for (const motd of ["no", "1.10", "007", "2024-01-02", "12:30", "!hi all"]) {
      expect(read(`motd: ${motd}`).settings.motd).toBe(motd);
    }
  });
});

describe("settings", () => {
  test("are the defaults with no file, an empty one or empty keys", () => {
    const defaults = {
      motd: "Hi",
      port: 8080,
      open: false,
      requiredPlugins: [],
      limits: { messageBytes: 100 },
      java: null,
    };
    expect(readSettings({ file: join(tempFolder(), "server.yml"), schema }).settings).toEqual(
      defaults,
    );
    expect(read("").settings).toEqual(defaults);
    expect(read("port:\nlimits:\njava: ~").settings).toEqual(defaults);
  });

  test("come from overrides, then the environment, then the file", () => {
    const env = {
      PAILKIT_PORT: "2",
      PAILKIT_LIMITS_MESSAGE_BYTES: "2",
      PAILKIT_REQUIRED_PLUGINS: "A, B",
    };
    expect(
      read("motd: file\nport: 1\nlimits: { message-bytes: 1 }", env, { port: 3 }).settings,
    ).toMatchObject({
      motd: "file",
      port: 3,
      limits: { messageBytes: 2 },
      requiredPlugins: ["A", "B"],
    });
  });

  test("have an optional section once any source mentions it", () => {
    expect(read("java: {}").settings.java).toEqual({ auth: "online" });
    expect(read("", { PAILKIT_JAVA_AUTH: "OFFLINE" }).settings.java).toEqual({ auth: "offline" });
    expect(read("", {}, { java: { auth: "offline" } }).settings.java).toEqual({ auth: "offline" });
  });

  test("name a wrong or misspelt variable, and pass over those of Kubernetes", () => {
    expect(() => read("", { PAILKIT_PORT: "x" })).toThrow(
      /environment: PAILKIT_PORT: expected a whole number/,
    );
    expect(read("", { PAILKIT_PROT: "1" }).warnings).toEqual([
      expect.stringContaining('Did you mean "PAILKIT_PORT"'),
    ]);
    const service = { PAILKIT_PORT: "tcp://10.0.0.1:80", PAILKIT_SERVICE_HOST: "10.0.0.1" };
    expect(read("port: 1", service)).toMatchObject({ settings: { port: 1 }, warnings: [] });
  });
});
