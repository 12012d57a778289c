import fc from "fast-check";
import { Args, command, type ArgumentType } from "pailkit";
import { expect, test } from "vitest";
import { FUZZ, FUZZ_TIMEOUT } from "../support/fuzz.js";
import { setUp, Visitor } from "./support.js";

const { enum: oneOf, group, repeat, custom, ...plain } = Args;
const types: Record<string, ArgumentType<unknown>> = {
  ...Object.fromEntries(Object.entries(plain).map(([name, make]) => [name, make()])),
  custom: custom({ expected: "a character", parse: (reader) => reader.read() }),
  enum: oneOf(["on", "off"]),
  group: group({ who: Args.offlinePlayer(), at: Args.position() }),
  repeat: repeat(group({ text: Args.string(), who: Args.offlinePlayer() })),
};

const PIECES = [
  ..."\"'\\[]{}=,!~.-:@#§/ \t\0😀\ud800",
  ..."@s @a @p @r @e @a[ @e[type= name= limit= distance= .. 1 0 -1 1e999 5s on true null".split(
    " ",
  ),
  ..."Robin Nobody __proto__ constructor stone oak_stairs[ facing= minecraft: player group set".split(
    " ",
  ),
  ...Array<string>(12).fill(" "),
];
const text = fc
  .array(
    fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...PIECES) }, fc.string({ unit: "binary" })),
  )
  .map((pieces) => pieces.join(""));

test("no typed line throws out of dispatch or completion", { timeout: FUZZ_TIMEOUT }, async () => {
  const ran = new Set<string>();
  const { server, plugin, robin, run } = await setUp(
    ...Object.entries(types).flatMap(([name, type]) =>
      [`t${name}`, "any"].map((label) =>
        command(label)
          .argument(name, type)
          .executes(() => ran.add(label)),
      ),
    ),
  );
  const admin = await server.join("Admin", { op: true });
  const labels = [
    ...Object.keys(types).map((name) => `t${name} `),
    "any ",
    "help ",
    "tell ",
    "permission ",
    "/",
    "",
  ];
  const statuses = new Set<string>();
  const senders = [robin.player, admin.player, new Visitor(["pailkit.command.selector"])];

  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...labels),
      text,
      fc.constantFrom(...senders),
      async (label, rest, sender) => {
        const line = label + rest;
        const result = await run(line, sender);
        expect(result).not.toHaveProperty("error");
        statuses.add(result.status);
        const { start } = await plugin.commands.complete(sender, line);
        expect(start).toBeGreaterThanOrEqual(0);
        expect(start).toBeLessThanOrEqual(line.length);
        expect(server.takeErrors()).toEqual([]);
      },
    ),
    FUZZ,
  );
  expect([...statuses]).toEqual(
    expect.arrayContaining(["success", "invalid", "unknown", "denied"]),
  );
  expect(ran.size).toBeGreaterThan(5);
});

test("any text survives quoting", async () => {
  let got: string | undefined;
  const { run } = await setUp(
    command("q")
      .argument("text", Args.string())
      .executes(({ args }) => (got = args.text)),
  );
  await fc.assert(
    fc.asyncProperty(text, async (wanted) => {
      await run(`q "${wanted.replace(/["\\]/g, "\\$&")}"`);
      expect(got).toBe(wanted);
    }),
    { ...FUZZ, numRuns: 300 },
  );
});
