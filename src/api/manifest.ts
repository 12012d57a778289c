import type { PermissionDefault } from "./permissions/permission.js";

/** A command declared in `plugin.yml`. */
export interface ManifestCommand {
  /** Shown by `help`. */
  readonly description: string | null;
  /** Shown when the executor returns false. `<command>` stands for the label that was typed. */
  readonly usage: string | null;
  /** Typed usages, such as `/pay <target: player> <amount: int>`, which are checked and completed. */
  readonly usages: readonly string[];
  /** As written. They match in any case. */
  readonly aliases: readonly string[];
  /** As written. `a;b` means that either will do, and null that the command is open to all. */
  readonly permission: string | null;
  /** Shown to a sender who lacks the permission. */
  readonly permissionMessage: string | null;
}

/** A permission declared in `plugin.yml`, at the top or inside another's `children`. */
export interface ManifestPermission {
  /** What holding it allows. */
  readonly description: string | null;
  /** Who holds it by default. A nested node that states none has its parent's. */
  readonly default: PermissionDefault;
  /** The nodes, in lower case, that follow this one (true) or take its opposite (false). */
  readonly children: Readonly<Record<string, boolean>>;
}

/** A plugin's `plugin.yml`, the same for the Bukkit and the PocketMine dialect. */
export interface Manifest {
  /** Unique on a server, whatever its case. A space has become an underscore. */
  readonly name: string;
  /** The text as written. */
  readonly version: string;
  /** The file whose default export extends `ServerPlugin`, relative to the plugin's folder. */
  readonly main: string;
  /** The Pailkit versions that the plugin was written for, one for each major version. */
  readonly api: readonly string[];
  /** What the plugin does. */
  readonly description: string | null;
  /** Where to read more. */
  readonly website: string | null;
  /** `author` and `authors` together. */
  readonly authors: readonly string[];
  /** Who else has helped. */
  readonly contributors: readonly string[];
  /** `STARTUP` plugins go before the others, where their dependencies allow. */
  readonly load: "STARTUP" | "POSTWORLD";
  /** Plugins that this one needs. Each may carry a range, as in `Economy@^2`. */
  readonly depend: readonly string[];
  /** Plugins that this one uses if they are there. */
  readonly softdepend: readonly string[];
  /** Plugins that are enabled after this one. */
  readonly loadbefore: readonly string[];
  /** Other names under which plugins can depend on this one. */
  readonly provides: readonly string[];
  /** By lower-case name. */
  readonly commands: Readonly<Record<string, ManifestCommand>>;
  /** By lower-case node, nested ones included. */
  readonly permissions: Readonly<Record<string, ManifestPermission>>;
}
