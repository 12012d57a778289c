import type { PlayerFeature } from "../../api/player-feature.js";
import type { MessageTable } from "../../common/message-table.js";
import { PlayerResourcePackStatusEvent } from "../../events/player-events.js";
import { WORLD_INTENTS } from "../../world/players/intents.js";
import type { Intent, Update } from "../gateway.js";
import type { Services } from "../services.js";
import type { ServerPlayer } from "./server-player.js";

/** An intent that only a player in the game can have. */
export type Action = Exclude<Intent, { type: "locale" }>;

export interface PlayerFeatures {
  /** In the order in which a player logs in and joins. */
  readonly all: readonly PlayerFeature<Update>[];
  readonly intents: MessageTable<Action, ServerPlayer>;
}

/** The features that keep something for each player, or that answer intents. */
export function playerFeatures(services: Services): PlayerFeatures {
  const { inventories, forms, permissions, messages, payloads, chat, hud, views } = services;
  return {
    all: [
      inventories,
      forms,
      permissions,
      messages,
      payloads,
      chat,
      hud.bars,
      hud.teams,
      hud.names,
      views,
    ],
    intents: {
      ...WORLD_INTENTS,
      ...inventories.intents,
      ...forms.intents,
      ...messages.intents,
      ...payloads.intents,
      ...chat.intents,
      ...hud.names.intents,
      resource_pack: (player, { status }) =>
        services.events.call(new PlayerResourcePackStatusEvent(player, status)),
    },
  };
}
