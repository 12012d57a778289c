export type {
  Manifest,
  ManifestCommand,
  ManifestPermission,
  PermissionDefault,
} from "./manifest.js";
export type { PluginInfo, Plugins } from "./plugins.js";
