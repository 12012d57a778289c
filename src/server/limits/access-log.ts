import { TokenBuckets } from "../../common/token-bucket.js";
import type { Log } from "../../logging/log.js";
import { networkOf, normalizeAddress } from "../addresses.js";

const REFUSALS_PER_SECOND = 1;
const REFUSAL_BURST = 30;
const LONGEST_DETAIL = 200;

/**
 * Logs who came from where, and who was refused. Owners' fail2ban filters match these lines, so their
 * form is fixed, and the address stands before anything that a client chose.
 */
export class AccessLog {
  /** Keeps a flood from filling the disk. A filter has seen enough by then. */
  readonly #refusals = new TokenBuckets(REFUSALS_PER_SECOND, REFUSAL_BURST);

  constructor(private readonly log: Log) {}

  accepted(address: string, client: string, name: string): void {
    this.log.logger().info(`Accepted ${address} (${client}): ${name}`);
  }

  /** It is a warning, as chat never is, so no player can forge the line. */
  refused(address: string, kind: string, detail: string): void {
    const plain = normalizeAddress(address);
    if (plain === null || !this.#refusals.of(networkOf(plain)).take()) return;
    const oneLine = detail.slice(0, LONGEST_DETAIL).replace(/\s+/g, " ");
    this.log.print(`Refused ${plain} (${kind}): ${oneLine}`, "warn");
  }
}
