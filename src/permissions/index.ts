export type { Ban, BanList, BanOptions, Whitelist } from "../api/permissions/access-lists.js";
export { GroupError } from "./grants.js";
export {
  PermissionManager,
  type PermissionAttachment,
  type PermissionGroup,
  type PlayerGrants,
} from "../api/permissions/manager.js";
export type * from "../api/permissions/permission.js";
