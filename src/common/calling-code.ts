import { createHook, executionAsyncResource } from "node:async_hooks";

const keepSites = (_error: Error, sites: NodeJS.CallSite[]): unknown => sites;

/** The files of the nearest `depth` callers, from the engine's call sites. It formats no trace. */
export function callingFiles(depth: number, below: (...args: never[]) => unknown): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder = { stack: [] as NodeJS.CallSite[] };
  try {
    Error.prepareStackTrace = keepSites;
    Error.stackTraceLimit = depth;
    Error.captureStackTrace(holder, below);
    return holder.stack.map((site) => site.getFileName() ?? "node:");
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

const STARTER = Symbol("starter");
type Resource = { [STARTER]?: object };
let running: object | undefined;

/** The tag of the `startAs` that led here, through any number of promises, timers and sockets. */
export function starter(): object | undefined {
  return running ?? (executionAsyncResource() as Resource)[STARTER];
}

/** Slows every promise of the process, so it is enabled only once a plugin needs it. */
export const followStarters = createHook({
  init: (_id, _type, _trigger, resource: Resource) => void (resource[STARTER] = starter()),
});

/** Like `AsyncLocalStorage.run`, which on Node 20 costs as much as a whole event. */
export function startAs<A, T>(tag: object, call: (argument: A) => T, argument: A): T {
  const outer = running;
  running = tag;
  try {
    return call(argument);
  } finally {
    running = outer;
  }
}
