/** Scheduled work. It is cancelled when its plugin is disabled. */
export interface Task {
  /** True until the task has finished or been cancelled. */
  readonly active: boolean;
  /** Stops the task, also from inside it. Does nothing if it is not active. */
  cancel(): void;
}

/** Long work, cut into steps by `yield`. */
export type Job = Iterator<unknown, unknown, undefined>;

/**
 * Runs a plugin's work on the server's tick, 20 a second. A delay of 0 means the next tick, as 1
 * does, and a fraction is rounded up. Tasks that are due together run in the order they were made.
 */
export abstract class Scheduler {
  /** Runs `work` on the next tick. */
  abstract run(work: (task: Task) => unknown): Task;
  /** Runs `work` once, after `delay` ticks. */
  abstract runLater(delay: number, work: (task: Task) => unknown): Task;
  /** Runs `work` after `delay` ticks and then every `period`, even if it throws. */
  abstract runTimer(delay: number, period: number, work: (task: Task) => unknown): Task;
  /** Steps a generator from the next tick on. All jobs share 5 ms a tick, and each gets a step. */
  abstract runJob(job: Job | (() => Job)): Task;
  /** Resolves after `ticks`. Rejects with an `AbortError`, which is not logged, on disable. */
  abstract wait(ticks: number): Promise<void>;
}
