import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageOf, SetupError } from "../../../common/errors.js";

const SHORTEST = 16;

export function randomSecret(): string {
  return randomBytes(24).toString("base64url");
}

/** The owner's own secret, or the one in `data/admin-secret`, which the first start makes. */
export function loadSecret(directory: string, configured: string | null): string {
  if (configured !== null)
    return checked(configured, "admin.secret", "Lengthen it, or remove it to have one made.");
  const file = join(directory, "data", "admin-secret");
  return checked(readOrMake(file), file, "Delete the file to have a new one made.");
}

function readOrMake(file: string): string {
  try {
    if (!existsSync(file)) {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, `${randomSecret()}\n`, { mode: 0o600 });
    }
    return readFileSync(file, "utf8").trim();
  } catch (error) {
    throw new SetupError(
      `Cannot keep the admin page's secret in ${file} (${messageOf(error)}). Set admin.secret, or set admin.enabled to false.`,
    );
  }
}

function checked(secret: string, source: string, remedy: string): string {
  if (secret.length >= SHORTEST) return secret;
  throw new SetupError(
    `The admin page's secret (${source}) needs at least ${SHORTEST} characters. ${remedy}`,
  );
}
