/**
 * A plugin's settings: the owner's `config.yml` in the data folder, over the defaults in the
 * plugin's own `config.yml`. `file` gives the same for any other YAML file. A path is dotted, as in
 * `"limits.homes"`.
 */
export abstract class Config {
  /** The file's path inside the data folder, such as `config.yml` or `menus/shop.yml`. */
  abstract readonly name: string;

  /**
   * The owner's value, else the default, else `fallback`. It is read as the type of `fallback`, so
   * `yes` or `"5"` mean what the owner meant; a value of another type is logged and passed over.
   * A list or a section is a copy.
   */
  abstract get(path: string, fallback: string): string;
  /** Reads a number, which may be quoted. */
  abstract get(path: string, fallback: number): number;
  /** Reads a boolean, which may be written `yes`, `no`, `on` or `off`. */
  abstract get(path: string, fallback: boolean): boolean;
  /** Reads a list or a section. Keys that the section lacks are taken from `fallback`. */
  abstract get<T>(path: string, fallback: T): T;
  /** With no fallback, a value is read as the type of its default, and a missing one is null. */
  abstract get<T = unknown>(path: string): T | null;

  /** Whether the owner's file or the defaults give a value. */
  abstract has(path: string): boolean;
  /** The keys of a section, or of the whole file. */
  abstract keys(path?: string): string[];
  /** Changes a JSON value until the next reload; `save` keeps it. Null removes the key. */
  abstract set(path: string, value: unknown): void;

  /**
   * A new `type` with its fields read from the file, or from the section at `path`, and checked by
   * their class-validator rules. `maxHomes` may be written `max-homes`. Throws a `ConfigError` that
   * names each wrong value. The object is a snapshot: bind again after a reload.
   */
  abstract bind<T extends object>(type: new () => T, path?: string): T;

  /**
   * Another YAML file of the data folder, over the plugin's own file of that name. Neither need
   * exist. It is read at the first call, which throws a `ConfigError` if it is broken. Later calls
   * give the same object.
   */
  abstract file(name: string): Config;
  /**
   * A config for each YAML file directly in a folder, the owner's and the plugin's together, by
   * name. Each call lists the folder anew, but reads only the files that are new. Throws a
   * `ConfigError` that names every broken one.
   */
  abstract files(folder: string): Config[];

  /** Copies the plugin's own file to the data folder, unless the owner has one. */
  abstract saveDefault(): void;
  /**
   * Writes what `set` changed, and leaves every other byte of the file as it is. Logs why and
   * returns false rather than overwrite a broken file.
   */
  abstract save(): boolean;
  /**
   * Reads this one file again, and forgets what was set but not saved. If the file is broken, throws
   * a `ConfigError` and keeps the last good values.
   */
  abstract reload(): void;
}
