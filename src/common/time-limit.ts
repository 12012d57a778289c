export class TimeLimitError extends Error {
  override readonly name = "TimeLimitError";
}

/** Settles as `work` does, or rejects after `ms`. The work itself goes on: nothing can stop it. */
export async function withTimeLimit<T>(work: T | Promise<T>, ms: number, what: string): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(
      () => reject(new TimeLimitError(`${what} did not finish within ${ms / 1000} s`)),
      ms,
    );
  });
  try {
    return await Promise.race([work, limit]);
  } finally {
    clearTimeout(timer);
  }
}
