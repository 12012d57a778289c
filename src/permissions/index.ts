export type { Ban, BanList, BanOptions, Whitelist } from "./access-lists.js";
export { GroupError } from "./grants.js";
export {
  PermissionManager,
  type PermissionAttachment,
  type PermissionGroup,
  type PlayerGrants,
} from "./manager.js";
export type { DeclaredPermission, PermissionDefault, PermissionDefinition } from "./registry.js";
export type { PermissionDecision } from "./resolve.js";
