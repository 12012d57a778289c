/**
 * What plugins import. It also passes on tsyringe's `inject` and `injectable`.
 *
 * @module pailkit
 */

import "reflect-metadata";

export { inject, injectable } from "tsyringe";
export {
  Audience,
  findSound,
  type Origin,
  type SoundCategory,
  type SoundOptions,
  type SoundType,
} from "./api/audience.js";
export * from "./api/channels.js";
export { CommandSender, ConsoleCommandSender } from "./api/command-sender.js";
export {
  ArgumentType,
  type ArgumentContext,
  type ArgumentDefinition,
  type DefaultedArgumentType,
  type Suggester,
  type Suggestions,
} from "./api/commands/argument-type.js";
export * from "./api/commands/builder.js";
export * from "./api/commands/command-map.js";
export type { ArgumentShape, Completions, Suggestion } from "./api/commands/completions.js";
export { CommandError } from "./api/commands/errors.js";
export type { Requirement } from "./api/commands/guard.js";
export * from "./api/commands/plugin-command.js";
export type { ArgumentReader } from "./api/commands/reader.js";
export type * from "./api/commands/result.js";
export type { CommandContext, CommandOptions } from "./api/commands/syntax.js";
export * from "./api/config.js";
export { Cancellable, GameEvent, PlayerEvent, type EventClass } from "./api/events/event.js";
export * from "./api/events/handler.js";
export {
  Field,
  type Choice,
  type ChoiceValue,
  type DisplayField,
  type FormField,
  type InputOptions,
  type SliderOptions,
  type ValueField,
} from "./api/forms/fields.js";
export * from "./api/forms/forms.js";
export * from "./api/inventory/equipment.js";
export { Inventory, type ItemQuery } from "./api/inventory/inventory.js";
export type * from "./api/inventory/menu.js";
export type {
  MenuListener,
  MenuTransaction,
  MenuVerdict,
} from "./api/inventory/menu-transaction.js";
export * from "./api/inventory/menus.js";
export type * from "./api/inventory/paged-menu.js";
export { PlayerInventory } from "./api/inventory/player-inventory.js";
export type * from "./api/manifest.js";
export * from "./api/network.js";
export * from "./api/payloads.js";
export type * from "./api/permissions/access-lists.js";
export * from "./api/permissions/manager.js";
export type * from "./api/permissions/permission.js";
export * from "./api/placeholders.js";
export * from "./api/player.js";
export type * from "./api/plugins.js";
export * from "./api/scheduler.js";
export * from "./api/server.js";
export * from "./api/server-plugin.js";
export type * from "./api/storage/player-data.js";
export * from "./api/storage/storage.js";
export * from "./api/text.js";
export * from "./api/world/entity.js";
export type * from "./api/world/generator.js";
export * from "./api/world/location.js";
export type * from "./api/world/loose-entities.js";
export type * from "./api/world/ray-trace.js";
export type * from "./api/world/rules.js";
export type { WorldRules } from "./api/world/rules.js";
export * from "./api/world/world.js";
export * from "./api/world/worlds.js";
export * from "./cluster/events.js";
export * from "./commands/args.js";
export type { NumberRange } from "./commands/arguments/numbers.js";
export type { ChosenColor } from "./commands/arguments/values.js";
export { Command, type DecoratedCommandOptions } from "./commands/decorator.js";
export * from "./commands/events.js";
export { announceAction, SilentSender } from "./commands/senders.js";
export type { NamedTypes } from "./commands/usage-string.js";
export { SetupError } from "./common/errors.js";
export type { JsonValue } from "./common/json.js";
export * from "./common/logger.js";
export { ConfigError } from "./config/problems.js";
export { EventHandler, type EventHandlerOptions } from "./events/decorator.js";
export * from "./events/player-events.js";
export * from "./events/server-events.js";
export * from "./events/server-list-ping.js";
export {
  Divider,
  Dropdown,
  Header,
  Input,
  Label,
  Slider,
  StepSlider,
  Toggle,
} from "./forms/decorators.js";
export * from "./inventory/events.js";
export * from "./inventory/inventory-transaction.js";
export * from "./inventory/menu-listeners.js";
export type { MapReport } from "./maps/report.js";
export * from "./maps/schematic.js";
export { Subscribe } from "./messaging/channels.js";
export { ClientMessage, type ClientMessageOptions } from "./messaging/client-messages.js";
export * from "./messaging/events.js";
export { Nested, type PayloadClass } from "./messaging/payload.js";
export type { BlockData, BlockDataChange } from "./minecraft/blocks/block-data.js";
export * from "./minecraft/blocks/block.js";
export type { EffectType } from "./minecraft/entities/types.js";
export * from "./minecraft/items/item-stack.js";
export {
  findItemType,
  ITEM_TYPES,
  type ItemType,
  type ItemTypeInput,
} from "./minecraft/items/item-types.js";
export * from "./minecraft/items/items.generated.js";
export { GroupError } from "./permissions/grants.js";
export type { EquipmentSlot, WornSlot } from "./protocol/bodies.js";
export { stripColors, type ClickAction } from "./protocol/formatting.js";
export type {
  CustomFormJson,
  FormAnswer,
  FormElementJson,
  FormImage,
  FormJson,
  MenuFormJson,
  ModalFormJson,
} from "./protocol/forms.js";
export type { ClickType, ShownItem, ShownWindow, WindowItems } from "./protocol/inventory.js";
export type {
  BannerLayer,
  BannerPattern,
  DyeColor,
  ShownBlockData,
  SignSide,
  SignText,
} from "./protocol/block-data.js";
export type { BlockFace, Bounds, GameMode, Pose, Position, StateValue } from "./protocol/world.js";
export * from "./storage/errors.js";
export * from "./world/body-events.js";
export * from "./world/entity-events.js";
export * from "./world/events.js";
export { markup } from "./text/markup.js";
export type { ItemComponentChanges, PotionEffect } from "./minecraft/items/components.js";
export { findEnchantment, type EnchantmentType } from "./minecraft/items/enchantments.js";
export type { ItemComponents, Skin, TooltipPart } from "./protocol/inventory.js";
export * from "./api/hud.js";
export {
  findParticle,
  type FireworkOptions,
  type Particle,
  type ParticleOptions,
  type ParticleType,
} from "./api/particles.js";
export * from "./api/teams.js";
export type { EntityPose, FireworkShape, Weather } from "./protocol/effects.js";
export type { BossBarColor, BossBarSegments, NameTags, TeamColor } from "./protocol/hud.js";
