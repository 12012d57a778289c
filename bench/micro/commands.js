// A command with a word, an integer and a boolean, among 500 that each need a permission.
import { rmSync } from "node:fs";
import {
  argument,
  BoolArgumentType,
  CommandDispatcher,
  IntegerArgumentType,
  literal,
  word,
} from "brigadier-ts";
import { Args, command } from "../../dist/index.js";
import { TestServer } from "../../dist/testing/index.js";
import { timeRounds } from "../support/micro.js";

const [COMMANDS, CALLS] = [500, 200_000];
const names = Array.from({ length: COMMANDS }, (_, index) => `command${index}`);
const lines = names.map((name) => `${name} Robin 5 true`);
let sum = 0;
const run = (target, amount, loud) => void (sum += loud && target === "Robin" ? amount : 0);

let dispatch;
if (process.argv[2] === "pailkit") {
  const server = await TestServer.start();
  const plugin = await server.addPlugin();
  for (const name of names) {
    plugin.registerCommands(
      command(name, { permission: `bench.${name}` })
        .argument("target", Args.word())
        .argument("amount", Args.int({ min: 1, max: 64 }))
        .argument("loud", Args.bool())
        .executes(({ args }) => run(args.target, args.amount, args.loud)),
    );
  }
  const { player } = await server.join("Sam", { permissions: ["bench.*"] });
  dispatch = (line) => server.server.dispatchCommand(player, line);
  process.on("exit", () => rmSync(server.directory, { recursive: true }));
} else {
  const dispatcher = new CommandDispatcher();
  const sender = { permissions: new Set(names.map((name) => `bench.${name}`)) };
  for (const name of names) {
    const permission = `bench.${name}`;
    const last = argument("loud", new BoolArgumentType()).executes((context) =>
      run(context.get("target"), context.get("amount"), context.get("loud")),
    );
    dispatcher.register(
      literal(name)
        .requires((source) => source.permissions.has(permission))
        .then(
          argument("target", word()).then(
            argument("amount", new IntegerArgumentType(1, 64)).then(last),
          ),
        ),
    );
  }
  dispatch = (line) => dispatcher.execute(line, sender);
}

await timeRounds(CALLS, () => {
  sum = 0;
  for (let call = 0; call < CALLS; call++) dispatch(lines[call % COMMANDS]);
  if (sum !== CALLS * 5) throw new Error("A command did not run.");
});
