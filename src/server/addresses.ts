import { isIP, isIPv6, SocketAddress } from "node:net";

/** What one IPv6 subscriber is given. */
const SUBSCRIBER_PREFIX = 64;
const MAPPED_PREFIX = 96;

/** One spelling for each address: no zone, and `::ffff:10.0.0.1` as `10.0.0.1`. Null for other text. */
export function normalizeAddress(text: string): string | null {
  if (isIP(text) === 4) return text;
  const [bare = ""] = text.split("%", 1);
  if (!isIPv6(bare)) return null;
  const { address } = new SocketAddress({ address: bare, family: "ipv6" });
  return address.replace(/^::ffff:(?=\d+\.)/, "");
}

/** Like `normalizeAddress`, but other text stays as it is. */
export function plainAddress(address: string): string {
  return normalizeAddress(address) ?? address;
}

/** What limits count by: an IPv4 address, or the /64 that one IPv6 subscriber is given. */
export function networkOf(address: string): string {
  const plain = plainAddress(address);
  return isIPv6(plain) ? rangeAround(plain, SUBSCRIBER_PREFIX) : plain;
}

/** One spelling for an address, or for a CIDR range such as `10.0.0.0/8`. Null for other text. */
export function normalizeRange(text: string): string | null {
  const [, written = "", digits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const address = normalizeAddress(written);
  if (address === null || digits === undefined) return address;
  const isMapped = written.includes(":") && !address.includes(":");
  const prefix = Number(digits) - (isMapped ? MAPPED_PREFIX : 0);
  if (prefix < 0 || prefix > widthOf(address)) return null;
  return prefix === 32 && !address.includes(":") ? address : rangeAround(address, prefix);
}

/** The addresses that a ban on an address, or on a range, keeps out. */
export class AddressRange {
  readonly #width: number;
  readonly #prefix: number;
  readonly #bits: bigint;

  /** `normalized` comes from `normalizeRange`. An IPv6 address stands for its subscriber's /64. */
  constructor(normalized: string) {
    const [address = "", prefix] = normalized.split("/");
    this.#width = widthOf(address);
    this.#prefix = prefix ? Number(prefix) : Math.min(this.#width, SUBSCRIBER_PREFIX);
    this.#bits = bitsOf(address);
  }

  /** The range of this one address. */
  static only(address: string): AddressRange {
    return new AddressRange(`${address}/${widthOf(address)}`);
  }

  contains(other: AddressRange): boolean {
    if (other.#width !== this.#width || other.#prefix < this.#prefix) return false;
    return (this.#bits ^ other.#bits) >> BigInt(this.#width - this.#prefix) === 0n;
  }

  equals(other: AddressRange): boolean {
    return this.contains(other) && other.contains(this);
  }
}

function widthOf(address: string): number {
  return address.includes(":") ? 128 : 32;
}

function bitsOf(address: string): bigint {
  if (!address.includes(":")) {
    return address.split(".").reduce((bits, byte) => (bits << 8n) | BigInt(byte), 0n);
  }
  // The URL parser writes a dotted ending as two groups.
  const hex = new URL(`http://[${address}]`).hostname.slice(1, -1);
  const [head = [], tail = []] = hex.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return BigInt(`0x${groups.map((group) => group.padStart(4, "0")).join("")}`);
}

function rangeAround(address: string, prefix: number): string {
  const width = widthOf(address);
  const spare = BigInt(width - prefix);
  const hex = ((bitsOf(address) >> spare) << spare).toString(16).padStart(width / 4, "0");
  const first =
    width === 32 ? Buffer.from(hex, "hex").join(".") : plainAddress(hex.match(/.{4}/g)!.join(":"));
  return `${first}/${prefix}`;
}
