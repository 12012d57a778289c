import { StorageUnavailableError } from "../errors.js";
import { explainFault } from "./faults.js";
import { ConflictError, type Row, type Sql, type SqlValue, type Statement } from "./sql.js";

/** Counts a connection's calls in flight, and gives its failures the type that plugins know. */
export class WatchedSql implements Sql {
  inFlight = 0;

  constructor(readonly inner: Sql) {}

  get dialect(): Sql["dialect"] {
    return this.inner.dialect;
  }

  query<R = Row>(sql: string, ...params: SqlValue[]): Promise<R[]> {
    return this.watch(this.inner.query<R>(sql, ...params));
  }

  scan<R = Row>(sql: string, ...params: SqlValue[]): Promise<R[]> {
    return this.watch(this.inner.scan?.<R>(sql, ...params) ?? this.inner.query<R>(sql, ...params));
  }

  transact(statements: readonly Statement[]): Promise<void> {
    return this.watch(this.inner.transact(statements));
  }

  close(): Promise<void> {
    return this.inner.close();
  }

  async watch<T>(call: Promise<T>): Promise<T> {
    this.inFlight++;
    try {
      return await call;
    } catch (cause) {
      if (cause instanceof ConflictError) throw cause;
      throw unavailable(cause);
    } finally {
      this.inFlight--;
    }
  }
}

export function unavailable(cause: unknown): StorageUnavailableError {
  return new StorageUnavailableError(`The database failed: ${explainFault(cause)}`, { cause });
}
