import { signal } from "@preact/signals";
import type { AdminEvent } from "../../src/gateways/web/admin/protocol";
import { recall, remember } from "../shared/stored";

const SESSION_KEY = "admin-session";
/** The server sends a sample each second, so a longer silence is a dead connection. */
const SILENCE_MS = 15_000;

/** The session's token. It is no cookie, so the browser never sends it for another site or port. */
export const session = signal(recall(SESSION_KEY));

function keepSession(token: string | null): void {
  remember(SESSION_KEY, token);
  session.value = token;
}

async function request(action: string, init: RequestInit): Promise<Response> {
  const token = session.value;
  const headers = {
    "Content-Type": "application/json",
    ...(token && { Authorization: `Bearer ${token}` }),
  };
  const response = await fetch(`admin/api/${action}`, { ...init, headers }).catch(() => {
    throw new Error("The server cannot be reached.");
  });
  if (response.ok) return response;
  if (response.status === 401 && action !== "login" && session.value === token) keepSession(null);
  const { error } = await response.json().catch(() => ({}));
  throw new Error(error ?? `The server answered with status ${response.status}.`);
}

export async function post<Answer>(action: string, body: object = {}): Promise<Answer> {
  return (await request(action, { method: "POST", body: JSON.stringify(body) })).json();
}

export async function logIn(secret: string): Promise<void> {
  keepSession((await post<{ session: string }>("login", { secret })).session);
}

export async function logOut(): Promise<void> {
  // This browser forgets the session even if the server cannot be told.
  await post("logout").catch(() => {});
  keepSession(null);
}

/** The server's events, in the batches that they arrive in, until the stream ends or fails. */
export async function* events(stop: AbortSignal): AsyncGenerator<AdminEvent[]> {
  const silence = new AbortController();
  const response = await request("events", { signal: AbortSignal.any([stop, silence.signal]) });
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (;;) {
    const timer = setTimeout(() => silence.abort(), SILENCE_MS);
    const { value, done } = await reader.read().finally(() => clearTimeout(timer));
    if (done) return;
    const lines = (rest + value).split("\n");
    rest = lines.pop()!;
    yield lines.map((line) => JSON.parse(line) as AdminEvent);
  }
}
