export { PlayerTransferEvent } from "./events.js";
export { Network, TransferError, type NetworkPlayer, type NetworkServer } from "../api/network.js";
