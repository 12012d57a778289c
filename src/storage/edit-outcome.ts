import type { Sql } from "./sql/sql.js";

/** Whether an edit across servers was committed. Asking first makes sure that it never will be. */
export async function wasCommitted(sql: Sql, edit: string): Promise<boolean> {
  const [row] = await sql.query<{ committed: number }>(
    `INSERT INTO edits VALUES (?, 0, ${sql.dialect.now}) ON CONFLICT (id) DO UPDATE SET id = excluded.id RETURNING committed`,
    edit,
  );
  return row?.committed === 1;
}
