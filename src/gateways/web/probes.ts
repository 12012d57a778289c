import { STATUS_CODES, type IncomingMessage, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import type { GatewayHost } from "../../server/gateway.js";
import { sameSecret } from "./secrets.js";

export interface Answer {
  readonly status: number;
  readonly body: string;
  readonly headers?: Readonly<Record<string, string>>;
}

type Probe = (host: GatewayHost, request: IncomingMessage) => Answer | Promise<Answer>;

/** The paths that monitors ask for. */
export const PROBES: ReadonlyMap<string, Probe> = new Map<string, Probe>([
  ["/health/live", () => ({ status: 200, body: "ok\n" })],
  [
    "/health/ready",
    ({ health: { problem } }) => ({ status: problem ? 503 : 200, body: `${problem ?? "ok"}\n` }),
  ],
  ["/metrics", metrics],
]);

async function metrics(
  { settings, monitor }: GatewayHost,
  request: IncomingMessage,
): Promise<Answer> {
  const token = settings.metrics.token;
  if (!token) return { status: 404, body: "Set metrics.token in server.yml to turn this on.\n" };
  const [, given = ""] = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? "") ?? [];
  if (!sameSecret(given, token)) {
    const body = "Send the metrics token as a bearer token.\n";
    return { status: 401, body, headers: { "WWW-Authenticate": "Bearer" } };
  }
  const headers = { "Content-Type": "text/plain; version=0.0.4; charset=utf-8" };
  return { status: 200, body: await monitor.metrics(), headers };
}

/** Sends a plain-text answer that nothing may cache. */
export function answer(response: ServerResponse, reply: Answer): void {
  response.writeHead(reply.status, headersOf(reply)).end(reply.body);
}

/** Like `answer`, for a request to upgrade, of which Node hands over only the socket. */
export function answerUpgrade(socket: Duplex, reply: Answer): void {
  const head = [
    `HTTP/1.1 ${reply.status} ${STATUS_CODES[reply.status]}`,
    "Connection: close",
    ...Object.entries(headersOf(reply)).map(([name, value]) => `${name}: ${value}`),
  ];
  socket.end(`${head.join("\r\n")}\r\n\r\n${reply.body}`, () => socket.destroy());
}

function headersOf({ body, headers }: Answer): Record<string, string | number> {
  return {
    "Content-Type": "text/plain; charset=utf-8",
    "Content-Length": Buffer.byteLength(body),
    "Cache-Control": "no-store",
    ...headers,
  };
}
