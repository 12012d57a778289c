import { TransferError } from "../../api/network.js";
import type { Presence } from "./presence.js";

/** Sends a player to another server, which is only told to their client once they are saved. */
export async function transfer(presence: Presence, server: string): Promise<void> {
  const { services, session, player, visit } = presence;
  const address = await services.network.routeTransfer(player, server, player.client);
  if (!session.end({ cause: "transferred" })) {
    throw new TransferError(`${player.name} is not on this server.`);
  }
  try {
    await presence.lingering;
    await visit.release();
  } catch (cause) {
    session.view.kick({ text: "Your data could not be handed over. Join again." }, true);
    throw new TransferError(`The data of ${player.name} could not be saved.`, { cause });
  }
  session.view.transfer(address);
}
