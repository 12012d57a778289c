import type { Job, Task } from "../api/scheduler.js";
import { getOrAdd } from "../common/maps.js";
import type { Scope } from "../common/scope.js";
import type { Meter } from "../common/usage.js";

const JOB_SLICE_MS = 5;

class QueuedTask implements Task {
  active = true;
  due = 0;
  readonly during: string;
  readonly meter: Meter;
  readonly #forget: () => void;

  constructor(
    readonly order: number,
    readonly scope: Scope,
    label: string,
    readonly work: (task: Task) => unknown,
    /** Ticks between runs; 0 for a task that runs once. */
    readonly period: number,
    private readonly remove: (task: QueuedTask) => void,
  ) {
    this.#forget = scope.add(this.cancel);
    this.during = `task ${label}`;
    this.meter = scope.meter("task", label);
  }

  // An arrow, so that `task.cancel` can be passed as a callback.
  readonly cancel = (): void => {
    if (!this.active) return;
    this.active = false;
    this.#forget();
    this.remove(this);
  };
}

/** One server's tick count, and the tasks and jobs of all its plugins. */
export class Timeline {
  currentTick = 0;
  /** How many `scheduler.wait` calls are pending, and how many were ever made. */
  waiting = 0;
  waitsBegun = 0;
  readonly #due = new Map<number, Set<QueuedTask>>();
  readonly #jobs = new Set<QueuedTask>();
  #made = 0;
  #sliceEnd = 0;

  schedule(
    scope: Scope,
    label: string,
    delay: number,
    period: number,
    work: (task: Task) => unknown,
  ): Task {
    const task = new QueuedTask(this.#made++, scope, label, work, period, this.#remove);
    this.#enqueue(task, delay);
    return task;
  }

  startJob(scope: Scope, label: string, job: Job): Task {
    const runSlice = (task: Task): void => {
      let finished = true;
      try {
        while (task.active && !job.next().done) {
          if (performance.now() < this.#sliceEnd) continue;
          finished = false;
          break;
        }
      } finally {
        if (finished) task.cancel();
      }
    };
    const task = new QueuedTask(this.#made++, scope, label, runSlice, 1, () => {
      this.#jobs.delete(task);
      // Runs the generator's `finally` blocks. It cannot be closed from inside its own step.
      queueMicrotask(() => scope.guard(task.during, () => job.return?.()));
    });
    this.#jobs.add(task);
    return task;
  }

  tick(): void {
    const due = this.#due.get(++this.currentTick) ?? [];
    this.#due.delete(this.currentTick);
    const jobs = [...this.#jobs];
    for (const task of [...due].sort((a, b) => a.order - b.order)) {
      this.#run(task);
      if (task.period === 0) task.cancel();
      else if (task.active) this.#enqueue(task, task.period);
    }
    for (const job of jobs) {
      this.#sliceEnd = performance.now() + JOB_SLICE_MS / jobs.length;
      this.#run(job);
    }
  }

  #run(task: QueuedTask): void {
    const { work } = task;
    if (task.active) task.scope.guard(task.during, () => work(task), task.meter);
  }

  #enqueue(task: QueuedTask, delay: number): void {
    task.due = this.currentTick + delay;
    getOrAdd(this.#due, task.due, () => new Set()).add(task);
  }

  readonly #remove = (task: QueuedTask): void => {
    const tasks = this.#due.get(task.due);
    if (tasks?.delete(task) && tasks.size === 0) this.#due.delete(task.due);
  };
}
