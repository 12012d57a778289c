import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of the Pailkit that is running. */
export const PACKAGE_ROOT = resolve(fileURLToPath(new URL("../../..", import.meta.url)));

export interface OwnPackage {
  readonly version: string;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly devDependencies: Readonly<Record<string, string>>;
}

export function ownPackage(): OwnPackage {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as OwnPackage;
}

/**
 * How a `package.json` asks for this very Pailkit: by the tarball, the git commit or the published
 * version that npm installed it from, or else by its folder.
 */
export function ownSpecifier(): string {
  const modules = dirname(PACKAGE_ROOT);
  const lockFile = join(modules, ".package-lock.json");
  let origin = "";
  if (basename(modules) === "node_modules" && existsSync(lockFile)) {
    const lock = JSON.parse(readFileSync(lockFile, "utf8")) as {
      packages?: Record<string, { resolved?: string }>;
    };
    origin = lock.packages?.[`node_modules/${basename(PACKAGE_ROOT)}`]?.resolved ?? "";
  }
  if (/^https?:.*\/pailkit\/-\/pailkit-[^/]+\.tgz$/.test(origin)) return ownPackage().version;
  if (/^(git|https?:)/.test(origin)) return origin;
  const tarball =
    origin.startsWith("file:") && resolve(dirname(modules), origin.slice("file:".length));
  return `file:${tarball && existsSync(tarball) ? tarball : PACKAGE_ROOT}`;
}
