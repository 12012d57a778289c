export type SqlValue = string | number | Uint8Array | null;
export type Row = Readonly<Record<string, unknown>>;

/** SQL that both databases understand, with `?` for each parameter. */
export interface Statement {
  readonly sql: string;
  readonly params?: readonly SqlValue[];
  /** Runs a statement that has one `VALUES (?, …)` for each of these rows. */
  readonly each?: readonly (readonly SqlValue[])[];
  /** Rolls the transaction back with a `ConflictError` unless exactly these rows come back. */
  readonly expect?: readonly Row[];
  /**
   * For a last statement on PostgreSQL: it is sent with the commit, so a pause of this process cannot
   * keep its row locked. It gives a `ConflictError` if its key is taken.
   */
  readonly withCommit?: boolean;
}

/** A statement's `expect` did not hold. */
export class ConflictError extends Error {
  override readonly name = "ConflictError";

  constructor(readonly index: number) {
    super("The data changed before the transaction could commit.");
  }
}

export function checkExpectation(statement: Statement, rows: readonly Row[], index: number): void {
  if (statement.expect && JSON.stringify(rows) !== JSON.stringify(statement.expect)) {
    throw new ConflictError(index);
  }
}

/** The little that differs between SQLite and PostgreSQL. */
export interface Dialect {
  /** Whether several servers can use the database at once. */
  readonly shared: boolean;
  /** The column types of text that sorts by its bytes, and of bytes. */
  readonly text: string;
  readonly bytes: string;
  /** The database's clock, in seconds. */
  readonly now: string;
  /** Returns a row if the table named by its parameter exists. */
  readonly findTable: string;
  /** A query for the strings of its parameter, which is a JSON list. */
  readonly eachOf: string;
  /** Makes other transactions that take the same lock wait for this one. */
  lock(name: string): Statement[];
}

/** A database connection. No call keeps the main thread waiting. */
export interface Sql {
  readonly dialect: Dialect;
  query<R = Row>(sql: string, ...params: SqlValue[]): Promise<R[]>;
  /** A query without a `LIMIT` that may read many rows, where that needs another connection. */
  scan?<R = Row>(sql: string, ...params: SqlValue[]): Promise<R[]>;
  /** Runs all the statements or none. Once it resolves they are durable. */
  transact(statements: readonly Statement[]): Promise<void>;
  close(): Promise<void>;
}

/** The statement that runs `sql` for each of `rows`, or none if there are no rows. */
export function forEachRow(sql: string, rows: readonly (readonly SqlValue[])[]): Statement[] {
  return rows.length > 0 ? [{ sql, each: rows }] : [];
}

/** Escapes what a text column cannot hold (NUL, half a surrogate pair). Prefixes stay prefixes. */
export function encodeText(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

export function decodeText(stored: string): string {
  return JSON.parse(`"${stored}"`) as string;
}

/** The bounds for `column >= ? AND column < ?`, which unlike LIKE has no wildcards. */
export function prefixRange(prefix: string): [string, string] {
  const encoded = encodeText(prefix);
  return [encoded, encoded + "\u{10FFFF}".repeat(2)];
}
