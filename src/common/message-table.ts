/** A function for each type of a union of messages. The compiler names the types that it lacks. */
export type MessageTable<M extends { type: string }, Context> = {
  readonly [T in M["type"]]: (context: Context, message: M & { readonly type: T }) => unknown;
};

export function route<M extends { type: string }, C>(
  table: MessageTable<M, C>,
  context: C,
  message: M,
): void {
  table[message.type as M["type"]](context, message);
}
