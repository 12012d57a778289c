import { Scheduler, type Job, type Task } from "../api/scheduler.js";
import type { Scope } from "../common/scope.js";
import type { Timeline } from "./timeline.js";

/** Checks one plugin's requests and puts them on the server's timeline. */
export class PluginScheduler extends Scheduler {
  constructor(
    private readonly timeline: Timeline,
    private readonly scope: Scope,
  ) {
    super();
  }

  run(work: (task: Task) => unknown): Task {
    return this.runLater(0, work);
  }

  runLater(delay: number, work: (task: Task) => unknown): Task {
    const ticks = wholeTicks(delay, "delay");
    return this.timeline.schedule(this.scope, labelOf(work), ticks, 0, work);
  }

  runTimer(delay: number, period: number, work: (task: Task) => unknown): Task {
    const first = wholeTicks(delay, "delay");
    const every = wholeTicks(period, "period");
    return this.timeline.schedule(this.scope, labelOf(work), first, every, work);
  }

  runJob(job: Job | (() => Job)): Task {
    const steps = typeof job === "function" ? job() : job;
    if (typeof steps?.next !== "function" || Symbol.asyncIterator in steps) {
      throw new TypeError("A job must be a generator that is not async: function* () { … yield; }");
    }
    const label = typeof job === "function" ? labelOf(job) : "job";
    return this.timeline.startJob(this.scope, label, steps);
  }

  wait(ticks: number): Promise<void> {
    const { scope, timeline } = this;
    return new Promise((resolve, reject) => {
      const delay = wholeTicks(ticks, "delay");
      const forget = scope.add(() => {
        timeline.waiting--;
        reject(scope.signal.reason);
      });
      timeline.waiting++;
      timeline.waitsBegun++;
      timeline.schedule(scope, "wait", delay, 0, () => {
        timeline.waiting--;
        forget();
        resolve();
      });
    });
  }
}

function wholeTicks(ticks: number, name: string): number {
  if (!Number.isFinite(ticks) || ticks < 0) {
    const given = typeof ticks === "function" ? "a function (it comes last)" : String(ticks);
    throw new RangeError(`A task's ${name} must be a number of ticks, 0 or more, not ${given}.`);
  }
  return Math.max(1, Math.ceil(ticks));
}

/** A name for logs and timings. Most tasks are anonymous, and are known by how they begin. */
function labelOf(work: (task: Task) => unknown): string {
  if (typeof work !== "function") throw new TypeError(`A task must be a function, not ${work}.`);
  return work.name || `"${String(work).slice(0, 100).replace(/\s+/g, " ").slice(0, 48)}…"`;
}
