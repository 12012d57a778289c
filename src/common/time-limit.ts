import { isDebugging } from "./debugger.js";

const STEP_MS = 100;

export class TimeLimitError extends Error {
  override readonly name = "TimeLimitError";
}

/** Settles as `work` does, or rejects after `ms`. The work itself goes on: nothing can stop it. */
export async function withTimeLimit<T>(work: T | Promise<T>, ms: number, what: string): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise<never>((_resolve, reject) => {
    // Counted in steps, any stay at a breakpoint uses up only one.
    const step = isDebugging() ? STEP_MS : ms;
    const wait = (left: number): void => {
      const expire = (): void =>
        left > step
          ? wait(left - step)
          : reject(new TimeLimitError(`${what} did not finish within ${ms / 1000} s`));
      timer = setTimeout(expire, Math.min(left, step));
    };
    wait(ms);
  });
  try {
    return await Promise.race([work, limit]);
  } finally {
    clearTimeout(timer);
  }
}
