import type { Player } from "../api/player.js";
import type { Text } from "../api/text.js";
import type { Scopes } from "../common/scopes.js";
import type { HudServerMessage } from "../protocol/hud.js";
import type { ViewTracker } from "../viewers/view-tracker.js";

export type HudUpdate =
  | HudServerMessage
  /** A player's display name has changed, for a client that keeps a tab list. */
  | { readonly type: "renamed"; readonly player: Player };

/** What the displays and the teams need from their server. */
export interface HudContext {
  readonly views: ViewTracker<HudUpdate>;
  readonly scopes: Scopes;
  /** Who is online. */
  players(): readonly Player[];
  /** A text in this player's language. */
  resolve(text: Text, player: Player): string;
}
