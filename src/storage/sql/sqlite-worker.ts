import { parentPort } from "node:worker_threads";
import { messageOf } from "../../common/errors.js";
import { ConflictError, type Row } from "./sql.js";
import { SqliteConnection, type SqliteRequest } from "./sqlite-connection.js";

export type SqliteReply = { rows: Row[] } | { conflict: number } | { error: string };

const connection = new SqliteConnection();

function answer(request: SqliteRequest): SqliteReply {
  try {
    return { rows: connection.handle(request) };
  } catch (error) {
    return error instanceof ConflictError ? { conflict: error.index } : { error: messageOf(error) };
  }
}

parentPort?.on("message", (request: SqliteRequest) => parentPort?.postMessage(answer(request)));
