import { Ticker } from "#internal/scheduler/ticker.js";
import { ServerPlugin, ServerTickEvent } from "pailkit";
import { expect, onTestFinished, test, vi } from "vitest";
import { startServer } from "../support/server.js";

async function setUp() {
  const server = await startServer();
  const plugin = await server.addPlugin();
  const seen: string[] = [];
  const note = (name: string) => () => seen.push(`${name}@${server.server.currentTick}`);
  return { server, plugin, scheduler: plugin.scheduler, seen, note };
}

test("a delay of 0 is the next tick, also from inside a task", async () => {
  const { server, scheduler, seen, note } = await setUp();
  scheduler.run(() => scheduler.runLater(0, note("inner")));
  scheduler.runLater(0, note("zero"));
  scheduler.runLater(1, note("one"));
  scheduler.runLater(2.5, note("fraction"));
  expect(seen).toEqual([]);
  await server.tick(3);
  expect(seen).toEqual(["zero@1", "one@1", "inner@2", "fraction@3"]);
});

test("tasks due together run in the order made, repeating ones too", async () => {
  const { server, plugin, scheduler, seen, note } = await setUp();
  plugin.on(ServerTickEvent, ({ tick }) => tick === 4 && seen.push("event"));
  scheduler.runTimer(2, 2, note("timer"));
  scheduler.runLater(4, note("later"));
  await server.tick(4);
  expect(seen).toEqual(["timer@2", "timer@4", "later@4", "event"]);
});

test("a task that cancels, schedules and throws disturbs no other", async () => {
  const { server, scheduler, seen, note } = await setUp();
  let count = 0;
  const finished = scheduler.run(() => {});
  scheduler.runLater(5, () => {
    finished.cancel();
    scheduler.run(note("cancelled")).cancel();
    throw new Error("broken");
  });
  scheduler.runTimer(0, 1, () => count++);
  const errors = await server.collectErrors(() => server.tick(100));
  expect({ count, seen, errors }).toEqual({ count: 100, seen: [], errors: [new Error("broken")] });
  expect(server.log.filter((line) => line.startsWith("ERROR"))).toHaveLength(1);
});

test("a task can cancel itself, or one that is due in the same tick", async () => {
  const { server, scheduler, seen, note } = await setUp();
  const timer = scheduler.runTimer(1, 1, (task) => {
    seen.push("once");
    task.cancel();
    victim.cancel();
  });
  const victim = scheduler.run(note("victim"));
  expect(timer.active).toBe(true);
  await server.tick(3);
  expect([seen, timer.active]).toEqual([["once"], false]);
});

test("a job gets a slice of each tick until it is done", async () => {
  const { server, scheduler } = await setUp();
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const ticks: number[] = [];
  const task = scheduler.runJob(function* () {
    for (let step = 0; step < 7; step++) {
      ticks.push(server.server.currentTick);
      now += 2;
      yield;
    }
  });
  await server.tick(4);
  expect([ticks, task.active]).toEqual([[1, 1, 1, 2, 2, 2, 3], false]);
});

test("a cancelled job runs its finally block, and one that throws ends", async () => {
  const { server, scheduler, seen } = await setUp();
  const endless = scheduler.runJob(
    (function* () {
      try {
        for (;;) yield;
      } finally {
        seen.push("closed");
      }
    })(),
  );
  const broken = scheduler.runJob(function* () {
    yield;
    throw new Error("broken");
  });
  expect(await server.collectErrors(() => server.tick(3))).toEqual([new Error("broken")]);
  endless.cancel();
  await server.settle();
  expect([seen, broken.active]).toEqual([["closed"], false]);
});

test("wait resolves on its tick, and is aborted silently by a disable", async () => {
  const { server, plugin, scheduler, seen, note } = await setUp();
  scheduler.run(async () => {
    await scheduler.wait(2);
    note("waited")();
    await scheduler.wait(100);
    note("never")();
  });
  scheduler.runTimer(10, 1, note("never"));
  const outcome = scheduler.wait(100).catch((error) => error.name);
  await server.tick(5);
  await server.server.plugins.disable("Test");
  await server.tick(110);
  expect([seen, await outcome, plugin.signal.aborted]).toEqual([["waited@3"], "AbortError", true]);
  expect(server.log.filter((line) => line.startsWith("ERROR"))).toEqual([]);
  expect(() => scheduler.run(() => {})).toThrow("Test is disabled");
});

test("onEnable can wait for ticks", async () => {
  const server = await startServer();
  class Slow extends ServerPlugin {
    override onEnable() {
      return this.scheduler.wait(3);
    }
  }
  await server.addPlugin({ name: "Slow" }, Slow);
  expect(server.server.currentTick).toBe(3);
});

test("bad arguments are refused with their name", async () => {
  const { scheduler } = await setUp();
  expect(() => scheduler.runLater(-1, () => {})).toThrow(/delay.*not -1/);
  expect(() => scheduler.runTimer(0, NaN, () => {})).toThrow(/period.*not NaN/);
  expect(() => scheduler.runLater((() => {}) as never, 20 as never)).toThrow(/it comes last/);
  expect(() => scheduler.runJob(async function* () {} as never)).toThrow(/not async/);
  await expect(scheduler.wait(Infinity)).rejects.toThrow(/not Infinity/);
});

test("the clock does not drift, catches up a short stall and skips a long one", () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  let stalled = 0;
  let elapsed = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => elapsed + stalled);
  onTestFinished(() => void (vi.useRealTimers(), clock.mockRestore()));
  const runUntil = (ms: number) => {
    for (; elapsed + stalled < ms; elapsed++) vi.advanceTimersByTime(1);
  };
  let ticks = 0;
  const skips: number[] = [];
  // Every tick makes the timers 7 ms late.
  const ticker = new Ticker(
    () => void (ticks++, (stalled += 7)),
    (count) => skips.push(count),
  );
  ticker.start();
  runUntil(10_025);
  expect(ticks).toBe(200);
  stalled += 1000;
  runUntil(12_025);
  expect([ticks, skips]).toEqual([240, []]);
  stalled += 60_000;
  runUntil(73_025);
  ticker.stop();
  expect(skips).toHaveLength(1);
  expect(ticks).toBeLessThan(265);
});
