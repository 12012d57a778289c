// The rules for players' names.

const PLAIN = /^\w{3,16}$/;
const MOST_UNITS = 16;
/** All but the letters and digits of any script, and the `#` before a gamertag's number. */
const NOT_IN_GAMERTAG = /[^\p{L}\p{M}\p{N}_#]|\p{Default_Ignorable_Code_Point}/gu;

export const NAME_RULE = "A name is 3 to 16 letters, digits or underscores.";

/** Whether anybody but a Bedrock player may have this name. */
export function isPlainName(name: string): boolean {
  return PLAIN.test(name);
}

/**
 * A gamertag as a name. No other kind of name starts with a dot, and nothing that commands, colours
 * or markup give a meaning to is left in it.
 */
export function bedrockName(gamertag: string): string {
  const tag = gamertag.normalize().replace(NOT_IN_GAMERTAG, "_");
  return cut(`.${tag || "_"}`, MOST_UNITS);
}

export function isBedrockName(name: string): boolean {
  return name === bedrockName(name.slice(1));
}

/** A valid name near `wanted`: the name itself for suffix 0, then `Name_1`, `Name_2`… */
export function withSuffix(wanted: string, suffix: number, isBedrock: boolean): string {
  const end = suffix === 0 ? "" : `_${suffix}`;
  const base = isBedrock ? wanted : wanted.replace(/\W/gu, "_").padEnd(3, "_");
  return cut(base, MOST_UNITS - end.length) + end;
}

/** The UUID that Floodgate makes for an Xbox account, or null if `xuid` is not the id of one. */
export function bedrockUuid(xuid: string): string | null {
  if (!/^\d{1,20}$/.test(xuid)) return null;
  const uuid = toUuid(BigInt(xuid).toString(16).padStart(32, "0"));
  return xuidIn(uuid) === null ? null : uuid;
}

/** The Xbox account of a UUID that Floodgate made, or null. Nobody else's starts with 64 zeros. */
export function xuidIn(uuid: string): string | null {
  const [, hex] = /^0{16}([\da-f]{16})$/.exec(uuid.replaceAll("-", "")) ?? [];
  return hex && /[^0]/.test(hex) ? String(BigInt(`0x${hex}`)) : null;
}

/** Writes 32 hex digits as a UUID. */
export function toUuid(hex: string): string {
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** The game counts UTF-16 units, and half a character cannot be stored. */
function cut(text: string, units: number): string {
  return text.slice(0, units).replace(/[\ud800-\udbff]$/, "");
}
