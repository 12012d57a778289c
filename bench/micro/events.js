// A new event object through 5 handlers, with 12 event types taking turns.
import { EventEmitter } from "node:events";
import { rmSync } from "node:fs";
import { Cancellable, GameEvent } from "../../dist/index.js";
import { TestServer } from "../../dist/testing/index.js";
import { timeRounds } from "../support/micro.js";

const [TYPES, HANDLERS, CALLS] = [12, 5, 2_400_000];
const isPailkit = process.argv[2] !== "node";
const tally = { sum: 0 };

// Compiled apart, so that the engine sees different classes and functions, as it would in plugins.
const compile = (source, ...values) => new Function("Base", "tally", `return ${source}`)(...values);
const Base = { node: class {}, plain: GameEvent, cancellable: Cancellable(GameEvent) }[
  process.argv[2]
];
const kinds = Array.from({ length: TYPES }, (_, index) => {
  const type = compile(`class Event${index} extends Base { amount = 1; field${index} = 0; }`, Base);
  const handlers = Array.from({ length: HANDLERS }, (_, each) =>
    compile(`function on${index}_${each}(event) { tally.sum += event.amount; }`, Base, tally),
  );
  return {
    type,
    name: type.name,
    handlers,
    make: compile(`function make${index}() { return new Base(); }`, type),
  };
});

let fire;
if (isPailkit) {
  const server = await TestServer.start();
  const plugin = await server.addPlugin();
  for (const { type, handlers } of kinds) for (const handler of handlers) plugin.on(type, handler);
  const { events } = server.server;
  fire = (kind) => events.call(kind.make());
  process.on("exit", () => rmSync(server.directory, { recursive: true }));
} else {
  const emitter = new EventEmitter();
  for (const { name, handlers } of kinds) for (const handler of handlers) emitter.on(name, handler);
  fire = (kind) => emitter.emit(kind.name, kind.make());
}

await timeRounds(CALLS, () => {
  tally.sum = 0;
  for (let call = 0; call < CALLS; call++) fire(kinds[call % TYPES]);
  if (tally.sum !== CALLS * HANDLERS) throw new Error("A handler was missed.");
});
