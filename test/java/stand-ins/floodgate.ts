import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";

const HEADER = "^Floodgate^>";

/** Floodgate's names for devices. One's number is its place. */
export const DEVICES = [
  ...["UNKNOWN", "GOOGLE", "IOS", "OSX", "AMAZON", "GEARVR", "HOLOLENS", "UWP", "WIN32"],
  ...["DEDICATED", "TVOS", "PS4", "NX", "XBOX", "WINDOWS_PHONE", "LINUX"],
];

export interface JavaAccount {
  name: string;
  uuid: string;
}

export interface BedrockIdentity {
  gamertag: string;
  xuid: string;
  device: number;
  /** As Bedrock spells it, such as `de_DE`. */
  language: string;
  address: string;
  /** Only a proxy's Floodgate fills this in. Geyser itself knows of no links. */
  linked: JavaAccount | null;
  fromProxy: boolean;
}

export const bedrockUuid = (xuid: string) =>
  BigInt(xuid)
    .toString(16)
    .padStart(32, "0")
    .replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");

/** The account that Floodgate gives a player, with its default prefix. */
export const accountOf = ({ gamertag, xuid, linked }: BedrockIdentity): JavaAccount =>
  linked ?? { name: `.${gamertag.slice(0, 15).replaceAll(" ", "_")}`, uuid: bedrockUuid(xuid) };

/** The twelve fields of the plaintext. */
export function toFields(player: BedrockIdentity) {
  const { gamertag, xuid, device, language, address, linked, fromProxy } = player;
  const link = linked ? `${linked.name};${linked.uuid};${bedrockUuid(xuid)}` : "null";
  // Geyser writes the input mode (here touch) before the UI profile, and a proxy swaps them back.
  const modes = fromProxy ? [1, 2] : [2, 1];
  const fields = ["1.26.40", gamertag, xuid, device, language, ...modes, address, link];
  return [...fields, Number(fromProxy), 0, null].map(String);
}

/** The part of a handshake's host that comes after the name and a NUL. */
export function seal(key: Buffer, fields: string[]) {
  const iv = randomBytes(12);
  const cipher = createCipheriv("aes-128-gcm", key, iv);
  const sealed = [cipher.update(fields.join("\0")), cipher.final(), cipher.getAuthTag()];
  return `${HEADER}${iv.toString("base64")}!${Buffer.concat(sealed).toString("base64")}`;
}

/** The player that a host tells of, or null for a Java client. Throws if the key does not fit. */
export function unseal(key: Buffer, host: string): BedrockIdentity | null {
  const part = host.split("\0").find((each) => each.startsWith(HEADER));
  if (!part) return null;
  const [iv, sealed] = part
    .slice(HEADER.length)
    .split("!")
    .map((text) => Buffer.from(text, "base64"));
  const decipher = createDecipheriv("aes-128-gcm", key, iv).setAuthTag(sealed.subarray(-16));
  const plain = Buffer.concat([decipher.update(sealed.subarray(0, -16)), decipher.final()]);
  const [, gamertag, xuid, device, language, , , address, link, proxy] = `${plain}`.split("\0");
  const [name, uuid] = link.split(";");
  const linked = uuid ? { name, uuid } : null;
  return { gamertag, xuid, device: +device, language, address, linked, fromProxy: proxy === "1" };
}
