import { Cancellable, EventHandler, EventPriority, GameEvent, ServerPlugin } from "pailkit";
import { describe, expect, test } from "vitest";
import { startServer } from "../support/server.js";

const { LOWEST, LOW, NORMAL, HIGH, HIGHEST, MONITOR } = EventPriority;

class Damage extends Cancellable(GameEvent) {}
class FallDamage extends Damage {}
class Plain extends GameEvent {}

async function setUp() {
  const server = await startServer();
  const plugin = await server.addPlugin();
  return { server, plugin, events: server.server.events, seen: [] as unknown[] };
}

describe("order", () => {
  test("is by priority, then registration, across the hierarchy", async () => {
    const { plugin, events, seen } = await setUp();
    plugin.on(FallDamage, () => seen.push("monitor"), { priority: MONITOR });
    plugin.on(Damage, () => seen.push("normal 1"));
    plugin.on(FallDamage, () => seen.push("normal 2"), { priority: NORMAL });
    plugin.on(GameEvent, () => seen.push("normal 3"));
    plugin.on(Damage, () => seen.push("highest"), { priority: HIGHEST });
    plugin.on(FallDamage, () => seen.push("high"), { priority: HIGH });
    plugin.on(FallDamage, () => seen.push("low"), { priority: LOW });
    plugin.on(Damage, () => seen.push("lowest"), { priority: LOWEST });
    events.call(new FallDamage());
    expect(seen.splice(0).join()).toBe(
      "lowest,low,normal 1,normal 2,normal 3,high,highest,monitor",
    );
    events.call(new Damage());
    expect(seen.join()).toBe("lowest,normal 1,normal 3,highest");
  });

  test("callAsync awaits each handler, then starts the non-blocking ones together", async () => {
    const { plugin, events, seen } = await setUp();
    const never = (name) => () => (seen.push(name), new Promise(() => {}));
    plugin.on(Damage, never("background 1"), { blocking: false, priority: LOWEST });
    plugin.on(Damage, never("background 2"), { blocking: false });
    plugin.on(Damage, async (event) => {
      await new Promise(setImmediate);
      event.cancel();
      seen.push("first");
    });
    plugin.on(Damage, (event) => seen.push(event.cancelled), { priority: MONITOR });
    expect((await events.callAsync(new Damage())).cancelled).toBe(true);
    expect(seen).toEqual(["first", true, "background 1", "background 2"]);
  });

  test("a handler added during a dispatch waits for the next, and a removed one is skipped", async () => {
    const { plugin, events, seen } = await setUp();
    const first = plugin.on(Plain, () => {
      seen.push("first");
      first.cancel();
      second.cancel();
      plugin.on(Plain, () => seen.push("added"));
    });
    const second = plugin.on(Plain, () => seen.push("second"));
    events.call(new Plain());
    expect(seen).toEqual(["first"]);
    events.call(new Plain());
    expect(seen).toEqual(["first", "added"]);
  });

  test("holds for every dispatch, also those that are timed", async () => {
    const { server, plugin, events } = await setUp();
    let calls = 0;
    plugin.on(Damage, (event) => event.cancel(), { priority: LOW });
    plugin.on(Damage, () => (calls += 1000), { ignoreCancelled: true });
    plugin.on(Damage, () => calls++);
    for (let i = 0; i < 600; i++) events.call(new Damage());
    await server.console("timings on");
    events.call(new Damage());
    expect(calls).toBe(601);
  });
});

test("a busy event class behaves on every dispatch as it did on the first", async () => {
  const { server, plugin, events, seen } = await setUp();
  const cancelLate = (event) => expect(() => event.cancel()).toThrow(/Cannot change/);
  plugin.on(Damage, (event) => seen.push(`low ${(event.cancelled = true)}`), { priority: LOW });
  plugin.on(Damage, () => seen.push("skipped"), { ignoreCancelled: true });
  plugin.on(Damage, () => {
    throw new Error("thrown");
  });
  plugin.on(Damage, () => Promise.reject(new Error("rejected")));
  plugin.on(Damage, () => isLast && victim.cancel());
  const victim = plugin.on(Damage, () => seen.push("victim"));
  plugin.on(Damage, cancelLate, { priority: MONITOR });
  plugin.on(Damage, cancelLate, { blocking: false });
  let isLast = false;
  const errors = await server.collectErrors(() => {
    for (let i = 1; i <= 300; i++) {
      isLast = i === 300;
      cancelLate(events.call(new FallDamage()));
      expect(seen.splice(0)).toEqual(isLast ? ["low true"] : ["low true", "victim"]);
    }
  });
  expect(errors.map(({ message }) => message).sort()).toEqual([
    ...Array(300).fill("rejected"),
    ...Array(300).fill("thrown"),
  ]);
});

describe("cancelling", () => {
  test("a parent's handler cancels for a subclass's handler of another plugin", async () => {
    const { server, plugin, events, seen } = await setUp();
    const other = await server.addPlugin({ name: "Other" });
    other.on(FallDamage, () => seen.push("skipped"), { ignoreCancelled: true });
    other.on(FallDamage, () => seen.push("still called"));
    plugin.on(Damage, (event) => event.cancel(), { priority: LOW });
    expect(events.call(new FallDamage()).cancelled).toBe(true);
    expect(seen).toEqual(["still called"]);
  });

  test("a later handler can undo it", async () => {
    const { plugin, events } = await setUp();
    plugin.on(Damage, (event) => event.cancel());
    plugin.on(Damage, (event) => (event.cancelled = false), { priority: HIGH });
    expect(events.call(new Damage()).cancelled).toBe(false);
  });

  test.each([
    [{ priority: MONITOR }, /MONITOR handler only watches/],
    [{ blocking: false }, /dispatch is over/],
  ])("is refused to a handler with %o", async (options, message) => {
    const { server, plugin, events } = await setUp();
    plugin.on(Damage, (event) => event.cancel(), options);
    const [first, second] = [new Damage(), new Damage()];
    const errors = await server.collectErrors(() =>
      events.callAsync(first).then(() => events.call(second)),
    );
    expect([first.cancelled, second.cancelled]).toEqual([false, false]);
    expect(errors.map(String)).toEqual([
      expect.stringMatching(message),
      expect.stringMatching(message),
    ]);
  });

  test("throws once the dispatch is over", async () => {
    const { events } = await setUp();
    expect(() => events.call(new Damage()).cancel()).toThrow(/Damage.*dispatch is over/);
  });
});

describe("faults", () => {
  test("a throw and a rejection are logged for their plugin, and the rest still run", async () => {
    const { server, plugin, events, seen } = await setUp();
    plugin.on(Plain, function broken() {
      throw new Error("thrown");
    });
    plugin.on(Plain, () => Promise.reject(new Error("rejected")));
    plugin.on(Plain, () => seen.push("ran"));
    const errors = await server.collectErrors(() => events.call(new Plain()));
    expect(errors.map(String)).toEqual(["Error: thrown", "Error: rejected"]);
    expect(seen).toEqual(["ran"]);
    expect(server.log.join("\n")).toContain(
      "ERROR [Test] Error in broken for Plain: Error: thrown",
    );
  });

  test("runaway recursion is stopped with one error, even where it branches", async () => {
    const { server, plugin, events } = await setUp();
    const loop = plugin.on(Plain, () => [events.call(new Plain()), events.call(new Plain())]);
    const errors = await server.collectErrors(() => events.call(new Plain()));
    expect(errors.map(String)).toEqual([expect.stringContaining("Runaway recursion: Plain")]);
    loop.cancel();
    expect(events.call(new Plain())).toBeInstanceOf(Plain);
  });

  test.each([
    ["at once", false],
    ["after an await", true],
  ])("so is recursion through callAsync %s", async (_, pause) => {
    const { server, plugin, events } = await setUp();
    const loop = plugin.on(Plain, async () => {
      if (pause) await null;
      await events.callAsync(new Plain());
      await events.callAsync(new Plain());
    });
    const errors = await server.collectErrors(() => events.callAsync(new Plain()));
    expect(errors.map(String)).toEqual([expect.stringContaining("Runaway recursion: Plain")]);
    loop.cancel();
    expect(await events.callAsync(new Plain())).toBeInstanceOf(Plain);
  });

  test("what is not an event is refused", async () => {
    const { plugin, events } = await setUp();
    expect(() => events.call(Plain as never)).toThrow(/instance of a class that extends GameEvent/);
    expect(() => plugin.on(Date as never, () => {})).toThrow(/extends GameEvent/);
    expect(() => plugin.on(Plain, () => {}, { priority: "HIGH" as never })).toThrow(
      /EventPriority/,
    );
  });
});

describe("@EventHandler", () => {
  test("works in each of its forms", async () => {
    const { plugin, events, seen } = await setUp();
    class Listener {
      @EventHandler bare(_event: Damage) {
        seen.push("bare");
      }
      @EventHandler() called(_event: Damage) {
        seen.push("called");
      }
      @EventHandler(LOWEST) first(event: Damage) {
        event.cancel();
        seen.push("first");
      }
      @EventHandler(HIGH, true) skipped(_event: Damage) {
        seen.push("skipped");
      }
      @EventHandler({ event: Damage, priority: LOW }) named() {
        seen.push("named");
      }
    }
    plugin.registerEvents(new Listener());
    events.call(new Damage());
    expect(seen).toEqual(["first", "named", "bare", "called"]);
  });

  test("is inherited, an override runs once, and registering twice changes nothing", async () => {
    const { plugin, events, seen } = await setUp();
    class Base {
      @EventHandler() kept(_event: Plain) {
        seen.push("kept");
      }
      @EventHandler() replaced(_event: Plain) {
        seen.push("base");
      }
    }
    class Derived extends Base {
      @EventHandler(LOW) override replaced(_event: Plain) {
        seen.push("derived");
      }
    }
    plugin.registerEvents(Derived, Derived, plugin.container.resolve(Derived));
    events.call(new Plain());
    expect(seen).toEqual(["derived", "kept"]);
  });

  test("on the plugin's class needs no registering, and ends with the plugin", async () => {
    const { server, events, seen } = await setUp();
    class Own extends ServerPlugin {
      override onEnable() {
        this.registerEvents(this);
      }
      @EventHandler() onPlain(_event: Plain) {
        seen.push(this.name);
      }
    }
    await server.addPlugin({ name: "Own" }, Own);
    events.call(new Plain());
    await server.server.plugins.disable("Own");
    events.call(new Plain());
    expect(seen).toEqual(["Own"]);
    expect(events.hasHandlers(Plain)).toBe(false);
  });

  test("names the class, the method and the remedy when the type is not reflected", async () => {
    const { plugin, events } = await setUp();
    class Vague {
      @EventHandler() fine(_event: Plain) {}
      @EventHandler() either(_event: Damage | Plain) {}
    }
    class Wrong {
      @EventHandler() text(_event: string) {}
    }
    expect(() => plugin.registerEvents(Vague)).toThrow(/Vague\.either.*@EventHandler\(\{ event: /);
    expect(() => plugin.registerEvents(Wrong)).toThrow(/Wrong\.text takes a String/);
    expect(events.hasHandlers(Plain)).toBe(false);
  });
});

test("two servers in one process share no handlers", async () => {
  const [one, two] = [await setUp(), await setUp()];
  one.plugin.on(Damage, (event) => event.cancel());
  expect(two.events.call(new Damage()).cancelled).toBe(false);
  expect(one.events.call(new Damage()).cancelled).toBe(true);
});
