import { parentPort } from "node:worker_threads";
import { SqliteConnection, type SqliteRequest } from "./sqlite-connection.js";
import { replyOfFailure, type ThreadReply } from "./thread.js";

const connection = new SqliteConnection();

function answer(request: SqliteRequest): ThreadReply {
  try {
    return { rows: connection.handle(request) };
  } catch (error) {
    return replyOfFailure(error);
  }
}

parentPort?.on("message", (request: SqliteRequest) => parentPort?.postMessage(answer(request)));
