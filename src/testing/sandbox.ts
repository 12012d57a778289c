import { runInThisContext } from "node:vm";

/**
 * Jest's own runner gives the server a second `Promise`, `Error` and `Number`, while plugins get
 * Node's. Their async errors then go unseen, and their parameters' types are not recognised.
 */
export function warnOfSandbox(): void {
  if (runInThisContext("Promise") === Promise) return;
  console.warn(
    'This test runner loads Pailkit in a sandbox, where async handlers and typed commands go wrong. For Jest, install jest-light-runner and set "runner": "jest-light-runner".',
  );
}
