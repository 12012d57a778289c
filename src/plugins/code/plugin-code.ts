import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { messageOf } from "../../common/errors.js";
import { ConfigError, type Place, type Problems } from "../../config/problems.js";
import type { CompiledFile } from "./compiled-file.js";
import type { Compiler } from "./compiler.js";
import { findFile } from "./find-file.js";
import { lint } from "./lint.js";
import { findPackage, packageFolder, resolvePackage, type PackageLoader } from "./packages.js";

/** Imports that the server answers itself. */
export const SUPPLIED =
  /^(pailkit|tsyringe|brigadier-ts|class-validator|reflect-metadata|@plugins\/.*)$/;

/** What an import leads to: a file of the plugin, an npm package, or nothing. */
export type ImportTarget = CompiledFile | PackageLoader | null;

/** Every file that a plugin's main file leads to, compiled, and what each import of theirs means. */
export class PluginCode {
  readonly main: CompiledFile;
  /** The folders of the packages that it imports from outside its own node_modules. */
  readonly sharedPackages = new Set<string>();
  readonly #files = new Map<string, CompiledFile>();
  readonly #links = new Map<CompiledFile, Map<string, ImportTarget>>();

  private constructor(
    readonly directory: string,
    main: string,
    private readonly compiler: Compiler,
  ) {
    this.main = this.#file(main);
  }

  /** Null, with the reason in `problems`, if the main file does not compile. */
  static async read(
    directory: string,
    main: string,
    compiler: Compiler,
    problems: Problems,
    find = findPackage,
  ): Promise<PluginCode | null> {
    const report = (file: string, error: unknown): void => {
      if (error instanceof ConfigError) problems.errors.push(...error.problems);
      else problems.error({ file, line: null, key: null }, messageOf(error));
    };
    let code: PluginCode;
    try {
      code = new PluginCode(directory, main, compiler);
    } catch (error) {
      report(main, error);
      return null;
    }
    const broken = new Set<string>();
    // Compiling a file adds it to the map that this walks.
    for (const [file, links] of code.#links) {
      for (const specifier of file.imports.keys()) {
        if (SUPPLIED.test(specifier)) continue;
        const path = code.#ownFile(specifier, file);
        if (path === null) {
          const missing = isPath(specifier) && resolvePackage(specifier, file.path) === null;
          links.set(specifier, missing ? null : await find(specifier, file.path));
          const folder = packageFolder(specifier, file.path);
          if (folder && !folder.startsWith(directory + sep)) code.sharedPackages.add(folder + sep);
        } else if (!broken.has(path)) {
          try {
            links.set(specifier, code.#file(path));
          } catch (error) {
            broken.add(path);
            report(path, error);
          }
        }
      }
    }
    lint(
      [...code.#files.values()].filter(({ path }) => !path.endsWith(".json")),
      problems,
    );
    return code;
  }

  get paths(): string[] {
    return [...this.#files.keys()];
  }

  /** Each import that is a literal, with what it leads to unless the server supplies it. */
  *imports(): Generator<{
    specifier: string;
    link: ImportTarget | undefined;
    place: Place;
    isStatic: boolean;
  }> {
    for (const [file, links] of this.#links) {
      for (const [specifier, { line, isStatic }] of file.imports) {
        const place = { file: file.path, line: line(), key: null };
        yield { specifier, link: links.get(specifier), place, isStatic };
      }
    }
  }

  /** What `from` gets for an import. One that was not a literal is looked up on disk now. */
  link(specifier: string, from: CompiledFile): ImportTarget | undefined {
    const known = this.#links.get(from)?.get(specifier);
    if (known !== undefined) return known;
    const path = this.#ownFile(specifier, from);
    return path === null ? undefined : this.#file(path);
  }

  #file(path: string): CompiledFile {
    let file = this.#files.get(path);
    if (!file) {
      this.#files.set(path, (file = this.compiler.compile(path)));
      this.#links.set(file, new Map());
    }
    return file;
  }

  /** A file named by its path, or through the `imports` of the plugin's package.json. */
  #ownFile(specifier: string, from: CompiledFile): string | null {
    let path: string | null = null;
    if (specifier.startsWith("file:")) path = fileURLToPath(specifier);
    else if (isPath(specifier)) path = resolve(dirname(from.path), specifier);
    else if (specifier.startsWith("#")) path = resolvePackage(specifier, from.path);
    const file = path && findFile(path);
    if (!file || file.endsWith(".node")) return null;
    return relative(this.directory, file).split(sep).includes("node_modules") ? null : file;
  }
}

export function isPath(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier);
}
