import { SetupError } from "../common/errors.js";

/** Lets a debugger on this machine attach, and gives the function that ends that. */
export async function openInspector(port: number, wait: boolean): Promise<() => void> {
  const inspector = await import("node:inspector");
  // An editor that launched the server has opened it already.
  if (inspector.url() === undefined) inspector.open(port, "127.0.0.1");
  if (inspector.url() === undefined)
    throw new SetupError(`--inspect: port ${port} is in use. Name another, as in --inspect=9230.`);
  if (wait) {
    console.log("Waiting for a debugger to attach.");
    inspector.waitForDebugger();
  }
  // Node would otherwise stay until the debugger lets go.
  return () => inspector.close();
}
