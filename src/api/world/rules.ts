/** What a world does by itself. Every rule is off until it is turned on. */
export interface WorldRules {
  /** Hits and explosions push, also at 0 damage. */
  readonly knockback: boolean;
  /** Armour, toughness, critical hits and the combat enchantments count, and items wear out. */
  readonly armor: boolean;
  /** Players use their armour slots and their off hand. */
  readonly equipping: boolean;
  /** Bows shoot, and snowballs, eggs and ender pearls are thrown. */
  readonly projectiles: boolean;
  /** Food is eaten, and potions are drunk. There is no hunger. */
  readonly consuming: boolean;
  /** Falls hurt. */
  readonly fallDamage: boolean;
  /** Drops, broken blocks and deaths leave items on the ground. A stored world refuses it. */
  readonly itemDrops: boolean;
  /** Doors, trapdoors, gates, buttons and levers move, with their sounds. */
  readonly interactiveBlocks: boolean;
  /** Chests and barrels open on their block's items. */
  readonly containers: boolean;
  /** Placing or using a sign opens its editor. */
  readonly signEditing: boolean;
  /** Walking through blocks, hovering, hitting through walls and digging too fast are refused. */
  readonly fairPlay: boolean;
}
