export { StorageUnavailableError, UnknownPlayerError } from "./errors.js";
export type {
  NumberField,
  PlayerData,
  PlayerDataOptions,
  PlayerRef,
  Ranked,
} from "./player-data.js";
export { KeyValueStore, Storage } from "./storage.js";
