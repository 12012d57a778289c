export type { Manifest, ManifestCommand, ManifestPermission } from "./manifest.js";
export type { PluginInfo, Plugins } from "./plugins.js";
