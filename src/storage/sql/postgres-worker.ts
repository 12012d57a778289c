import { parentPort, workerData } from "node:worker_threads";
import { Postgres } from "./postgres.js";
import type { PostgresRequest, PostgresThreadData } from "./postgres-thread.js";
import type { Row } from "./sql.js";
import { replyOfFailure } from "./thread.js";

const { url, options, port, answered } = workerData as PostgresThreadData;
const postgres = new Postgres(url, options);

async function run(request: PostgresRequest): Promise<Row[]> {
  if ("query" in request) return postgres.query(request.query.sql, ...(request.query.params ?? []));
  await postgres.transact(request.statements);
  return [];
}

async function answer(request: PostgresRequest): Promise<void> {
  const reply = await run(request).then((rows) => ({ rows }), replyOfFailure);
  if (!("query" in request) || request.ticket === undefined) return parentPort?.postMessage(reply);
  port.postMessage(reply);
  Atomics.store(answered, 0, request.ticket);
  Atomics.notify(answered, 0);
}

let tail = Promise.resolve();
parentPort?.on("message", (request: PostgresRequest) => (tail = tail.then(() => answer(request))));
