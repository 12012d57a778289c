// Preloaded into every measured process, so that all report their CPU time and memory alike.
import { isMainThread } from "node:worker_threads";

if (isMainThread) {
  process.on("message", (question) => {
    if (question === "collect") globalThis.gc();
    const { user, system } = process.cpuUsage();
    process.send({ cpuMicros: user + system, ...process.memoryUsage() });
  });
  process.on("disconnect", () => process.exit());
}
