import type { Sql, Statement } from "./sql/sql.js";

/** Aborts an edit across servers, unless it has been committed. The first to insert its row decides. */
export function abortEdit({ dialect }: Sql, edit: string): Statement {
  return {
    sql: `INSERT INTO edits VALUES (?, 0, ${dialect.now}) ON CONFLICT (id) DO UPDATE SET id = excluded.id RETURNING committed`,
    params: [edit],
  };
}

/** Whether an edit across servers was committed. Asking first makes sure that it never will be. */
export async function wasCommitted(sql: Sql, edit: string): Promise<boolean> {
  const [row] = await sql.query<{ committed: number }>(abortEdit(sql, edit).sql, edit);
  return row?.committed === 1;
}
