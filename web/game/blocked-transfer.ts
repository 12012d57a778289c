import type { Client } from "pailkit/client";

interface Transfer {
  readonly name: string;
  readonly address: string;
}

/**
 * The page may connect only to the servers that were up when it was loaded. If a transfer leads to
 * a newer one, this loads the page again, for a policy that names it. The history entry carries the
 * transfer across, as no link from elsewhere can write that.
 */
export function reloadOnBlockedTransfer(client: Client, jwt: string | undefined): void {
  client.on("transfer", ({ address }) => {
    const listening = new AbortController();
    for (const end of ["welcome", "close"] as const) client.once(end, () => listening.abort());
    addEventListener(
      "securitypolicyviolation",
      ({ effectiveDirective }) => {
        if (effectiveDirective !== "connect-src") return;
        const transfer: Transfer = { name: client.name, address };
        history.replaceState(transfer, "", jwt ? `#jwt=${jwt}` : undefined);
        location.reload();
      },
      { signal: listening.signal },
    );
  });
}

export function takeTransfer(): Transfer | null {
  const transfer = history.state as Transfer | null;
  history.replaceState(null, "");
  return transfer;
}
