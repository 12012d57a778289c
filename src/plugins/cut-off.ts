import { createContext, Script, type Context } from "node:vm";
import { isDebugging } from "../common/debugger.js";
import { TimeLimitError, withTimeLimit } from "../common/time-limit.js";

const script = new Script("work()", { filename: "pailkit:time-limit" });
let context: Context | undefined;

/** Calls `work` and gives up after `ms`, whether it waits for ever or loops before its first await. */
export async function cutOff<T>(ms: number, what: string, work: () => T | Promise<T>): Promise<T> {
  context ??= createContext();
  context.work = work;
  try {
    // Only V8 can stop a loop, and Node offers that only for a script.
    const result = script.runInContext(context, {
      // Its clock would run on at a breakpoint.
      timeout: isDebugging() ? undefined : Math.ceil(ms),
      displayErrors: false,
    }) as T;
    return withTimeLimit(result, ms, what);
  } catch (error) {
    if ((error as NodeJS.ErrnoException | null)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT")
      throw error;
    throw new TimeLimitError(`${what} did not finish within ${ms / 1000} s`);
  } finally {
    context.work = null;
  }
}
