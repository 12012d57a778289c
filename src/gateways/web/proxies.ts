import type { IncomingMessage } from "node:http";
import { messageOf, SetupError } from "../../common/errors.js";
import { normalizeAddress, plainAddress } from "../../server/addresses.js";

/** Tells a client's address, believing `X-Forwarded-For` only from the proxies that are listed. */
export interface Proxies {
  trusts(address: string): boolean;
  addressOf(request: IncomingMessage): string;
}

/** Throws `SetupError` for an entry that is no address or range. */
export async function loadProxies(trusted: readonly string[]): Promise<Proxies> {
  const trusts = trusted.length === 0 ? () => false : await compile(trusted);
  return {
    trusts,
    addressOf(request) {
      let address = plainAddress(request.socket.remoteAddress ?? "");
      const hops = String(request.headers["x-forwarded-for"] ?? "").split(",");
      // Each proxy appends its peer, so whatever is left of the first stranger may be forged.
      while (trusts(address) && hops.length > 0) {
        const hop = normalizeAddress(withoutPort(hops.pop()!.trim()));
        if (hop === null) break;
        address = hop;
      }
      return address;
    },
  };
}

async function compile(trusted: readonly string[]): Promise<(address: string) => boolean> {
  const { default: proxyAddr } = await import("proxy-addr");
  try {
    const trusts = proxyAddr.compile([...trusted]);
    return (address) => trusts(address, 0);
  } catch (error) {
    throw new SetupError(
      `trusted-proxies: ${messageOf(error)}. Write an address, or a range such as 10.0.0.0/8.`,
    );
  }
}

function withoutPort(hop: string): string {
  const match = /^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/.exec(hop);
  return match?.[1] ?? match?.[2] ?? hop;
}
