export { StorageUnavailableError, UnknownPlayerError } from "./errors.js";
export type {
  NumberField,
  PlayerData,
  PlayerDataOptions,
  PlayerRef,
  Ranked,
} from "../api/storage/player-data.js";
export { KeyValueStore, Storage } from "../api/storage/storage.js";
