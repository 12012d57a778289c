import { armorOf } from "../../../minecraft/items/armor.js";
import {
  NORMAL_ATTRIBUTES,
  type Hand,
  type OwnBody,
  type PlayerAttributes,
} from "../../../protocol/bodies.js";
import { entityEvent, VALUE } from "../packets/entities.js";
import { setAttribute } from "../packets/player.js";
import { usingFlags } from "./entity-details.js";
import type { Output } from "./output.js";
import type { Shared } from "./shared.js";

const JUMP_STRENGTH = 0.42;
const FINISHED_USING = 9;

/** What the game's client leaves to the server of its own player's body. It forgets that in each world. */
export class JavaBody {
  attributes: PlayerAttributes = NORMAL_ATTRIBUTES;
  #armor = 0;

  constructor(
    private readonly output: Output,
    private readonly shared: Shared,
    private readonly self: { readonly entityId: number },
  ) {}

  setAttributes(attributes: PlayerAttributes): void {
    const before = this.attributes;
    this.attributes = attributes;
    this.#sendAttributes(before);
  }

  /** Fills the bar of armour. */
  wear(worn: OwnBody["equipment"]): void {
    const { points } = armorOf(worn);
    if (points !== this.#armor) this.output.send(setAttribute(this.self.entityId, "armor", points));
    this.#armor = points;
  }

  /** The game would not begin to eat by itself, since its player is never hungry. */
  setUsing(hand: Hand | null, finished: boolean): void {
    const { entityId } = this.self;
    if (finished) this.output.send(entityEvent(entityId, FINISHED_USING));
    this.output.sendFramed(this.shared.entities.metadata(entityId, "player", usingFlags(hand)));
  }

  restore(): void {
    this.#sendAttributes(NORMAL_ATTRIBUTES);
    if (this.#armor > 0) this.output.send(setAttribute(this.self.entityId, "armor", this.#armor));
  }

  #sendAttributes(before: PlayerAttributes): void {
    const {
      output,
      attributes: { walkSpeed, absorption },
    } = this;
    const { entityId } = this.self;
    // A jump would carry a frozen player forward.
    if ((walkSpeed === 0) !== (before.walkSpeed === 0))
      output.send(setAttribute(entityId, "jump_strength", walkSpeed === 0 ? 0 : JUMP_STRENGTH));
    if (absorption === before.absorption) return;
    const values = { player_absorption: VALUE.float(absorption) };
    output.sendFramed(this.shared.entities.metadata(entityId, "player", values));
  }
}
