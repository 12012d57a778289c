import { ServerResponse, type IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { TokenBuckets } from "../../common/token-bucket.js";
import { networkOf } from "../../server/addresses.js";
import type { Gatekeeper } from "../../server/gatekeeper.js";
import type { Proxies } from "./proxies.js";

const MOST_PER_SOCKET = 128;
/** For each connection that an address may have. */
const PIPELINED_PER_CONNECTION = 25;
// More than the above and an address's sockets together, so that only a proxy can bring as many.
const MOST_PER_CONNECTION = 50;

/** Bounds the requests whose answers have not been taken, for each socket and each address. */
export class PendingRequests {
  /** Each socket's unfinished responses, with the address that each counts against. */
  readonly #bySocket = new WeakMap<Socket, Map<ServerResponse, string>>();
  readonly #byNetwork = new Map<string, number>();
  /** An address that has had a socket dropped may not pipeline for a minute. */
  readonly #trust = new TokenBuckets(1 / 60, 1);

  constructor(
    private readonly gatekeeper: Gatekeeper,
    private readonly proxies: Proxies,
  ) {}

  /** For the server's options. Unlike a listener, it also sees the requests that Node answers itself. */
  responseClass(): typeof ServerResponse {
    const add = (response: ServerResponse): void => this.#add(response);
    return class<Request extends IncomingMessage> extends ServerResponse<Request> {
      constructor(...args: [Request]) {
        super(...args);
        add(this);
      }
    };
  }

  #add(response: ServerResponse): void {
    const { socket, headers } = response.req;
    const address = this.proxies.addressOf(response.req);
    const network = networkOf(address);
    const pending = this.#pendingOn(socket);
    const count = this.#byNetwork.get(network) ?? 0;
    const share = pending.size > 0 ? PIPELINED_PER_CONNECTION : MOST_PER_CONNECTION;
    const limit = share * this.gatekeeper.limits.connectionsPerIp;
    // A body in tiny chunks takes a hundred times its size while it waits.
    const mayPipeline = (): boolean =>
      !headers["transfer-encoding"] && (limit === 0 || this.#trust.of(network).used === 0);
    const isFull = pending.size >= MOST_PER_SOCKET || (limit > 0 && count >= limit);
    // The next request may come a moment before Node has finished with the last answer.
    if (isFull || (pending.size > 1 && !mayPipeline())) {
      this.#trust.of(network).take();
      this.gatekeeper.refuse("unread-responses", address);
      return drop(socket);
    }
    pending.set(response, network);
    this.#byNetwork.set(network, count + 1);
    response.once("finish", () => this.#release(pending, [response]));
  }

  #pendingOn(socket: Socket): Map<ServerResponse, string> {
    const known = this.#bySocket.get(socket);
    if (known) return known;
    const pending = new Map<ServerResponse, string>();
    this.#bySocket.set(socket, pending);
    socket.once("close", () => this.#release(pending, pending.keys()));
    return pending;
  }

  #release(pending: Map<ServerResponse, string>, responses: Iterable<ServerResponse>): void {
    for (const response of responses) {
      const network = pending.get(response);
      if (network === undefined) continue;
      pending.delete(response);
      const left = this.#byNetwork.get(network)! - 1;
      if (left === 0) this.#byNetwork.delete(network);
      else this.#byNetwork.set(network, left);
    }
  }
}

function drop(socket: Socket): void {
  // Node would go on to parse all that it has read, which can be thousands of requests.
  const { parser } = socket as { parser?: { onIncoming: () => number } };
  if (parser) parser.onIncoming = () => -1;
  socket.destroy();
}
