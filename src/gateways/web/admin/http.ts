import type { IncomingMessage } from "node:http";

const LARGEST_BODY = 64 * 1024;

/** A request that is turned down, with the words for whoever sent it. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}

/**
 * Refuses what a browser sends for another site. Such a site has no session, which is never a cookie,
 * but its guesses would get the owner's address throttled.
 */
export function requireSameOrigin({ headers }: IncomingMessage): void {
  // Browsers send Sec-Fetch-Site only to secure addresses. It holds even if a proxy rewrites Host.
  const site = headers["sec-fetch-site"];
  const isOwn = site
    ? site === "same-origin"
    : headers.origin === undefined || headers.origin.split("://")[1] === headers.host;
  if (!isOwn) throw new Refusal(403, "Only the admin page itself may send this.");
}

/** The string under `field` of a request's JSON body. */
export async function readField(request: IncomingMessage, field: string): Promise<string> {
  // No other site can send this type without asking first, and no such question is answered.
  if (!/^application\/json\s*(;|$)/i.test(request.headers["content-type"] ?? "")) {
    throw new Refusal(415, "Send the body as application/json.");
  }
  const body = await readBody(request);
  let value: unknown;
  try {
    value = (JSON.parse(body) as Record<string, unknown> | null)?.[field];
  } catch {
    throw new Refusal(400, "The body is not JSON.");
  }
  if (typeof value !== "string") throw new Refusal(400, `"${field}" must be a string.`);
  return value;
}

function readBody(request: IncomingMessage): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      if ((size += chunk.length) <= LARGEST_BODY) chunks.push(chunk);
      else
        reject(
          new Refusal(413, `The body is over ${LARGEST_BODY} bytes.`, { Connection: "close" }),
        );
    });
    request.on("end", () => resolve(Buffer.concat(chunks).toString()));
    request.on("error", () => reject(new Refusal(400, "The request broke off.")));
  });
}
