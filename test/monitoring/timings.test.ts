import { Command, EventHandler, PlayerJoinEvent, ServerPlugin } from "pailkit";
import { describe, expect, it } from "vitest";
import { TickTimes } from "#internal/monitoring/ticks.js";
import { startServer } from "../support/server.js";

function work(ms: number) {
  for (const end = performance.now() + ms; performance.now() < end;);
}

class Busy extends ServerPlugin {
  @EventHandler() quickJoin(_event: PlayerJoinEvent) {}

  @EventHandler() slowJoin(_event: PlayerJoinEvent) {
    work(150);
  }

  @Command("crunch") crunch() {
    work(150);
    this.scheduler.run(function sweepFloors() {
      work(150);
    });
  }
}

async function startBusy() {
  const server = await startServer();
  await server.addPlugin({ name: "Busy" }, Busy);
  const owner = await server.join("Owner");
  await server.console("op Owner");
  const run = async (line: string) => {
    const from = owner.messages.length;
    await owner.command(line);
    return owner.messages.slice(from).join("\n");
  };
  return { server, run };
}

describe("timings and status", () => {
  it("name the slowest handler, command and task first, with their plugin", async () => {
    const { server, run } = await startBusy();
    await run("timings on");
    await server.join("Robin");
    await run("crunch");
    await server.tick(1);
    for (const report of [await run("timings"), await run("status")]) {
      expect(report).toMatch(
        /Slowest event handlers:\n {2}Busy .*slowJoin.*: \d{3,} ms in 1 call /,
      );
      expect(report).toMatch(/Slowest commands:\n {2}Busy .*crunch/);
      expect(report).toMatch(/Slowest tasks:\n {2}Busy .*sweepFloors/);
    }
    expect(await run("timings")).toMatch(/Every handler call is timed[^]*quickJoin/);
    expect(await run("status")).toMatch(/Players: 2 of 1000[^]*Tick time: .*longest \d{3,} ms/);

    await run("timings off");
    await run("timings reset");
    const afresh = await run("timings");
    expect(afresh).toContain("estimates from a sample");
    expect(afresh).not.toContain("Busy");
  });

  it("are not for ordinary players", async () => {
    const { server, run } = await startBusy();
    const robin = await server.join("Robin");
    for (const line of ["status", "timings on"]) await robin.command(line);
    expect(robin.messages.join()).not.toMatch(/Uptime|timed/);
    expect(await run("timings")).toContain("estimates from a sample");
  });
});

describe("tick times", () => {
  it("sum up the stretch that is asked for", () => {
    const ticks = new TickTimes();
    for (let tick = 1; tick <= 2000; tick++) ticks.record(1, tick * 50);
    expect(ticks.summary(60, 100_000)).toEqual({ perSecond: 20, meanMs: 1, p99Ms: 1, maxMs: 1 });
    for (let tick = 1; tick <= 100; tick++) ticks.record(tick, 100_000 + tick * 100);
    expect(ticks.summary(10, 110_000)).toEqual({
      perSecond: 10,
      meanMs: 50.5,
      p99Ms: 99,
      maxMs: 100,
    });
    expect(ticks.summary(10, 130_000).perSecond).toBe(0);
  });
});
