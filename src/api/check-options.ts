import { optionsOf } from "../common/options.js";
import type { SoundOptions } from "./audience.js";
import type { PluginCommandOptions } from "./commands/plugin-command.js";
import type { HandlerOptions } from "./events/handler.js";
import type { InputOptions, SliderOptions } from "./forms/fields.js";
import type { CustomForm, FormButton, MenuForm, ModalForm } from "./forms/forms.js";
import type { BossBarOptions, SidebarOptions, TabTextOptions } from "./hud.js";
import type { MenuOptions } from "./inventory/menu.js";
import type { PagedMenuOptions } from "./inventory/paged-menu.js";
import type { FireworkOptions, ParticleOptions } from "./particles.js";
import type { BanOptions } from "./permissions/access-lists.js";
import type { TitleOptions } from "./player.js";
import type { PlayerDataOptions, TopOptions } from "./storage/player-data.js";
import type { TeamOptions } from "./teams.js";
import type { EffectOptions, PropertyOptions } from "./world/entity.js";
import type { DropOptions, ExplosionOptions, LaunchOptions } from "./world/loose-entities.js";
import type { RayTraceOptions } from "./world/ray-trace.js";
import type { PasteOptions, SpawnOptions } from "./world/world.js";
import type { WorldOptions } from "./world/worlds.js";

/** The server checks no types, so each call that takes options first warns of keys that it ignores. */
export const checkOptions = {
  sound: optionsOf<SoundOptions>()(["volume", "pitch", "at", "category"]),
  particle: optionsOf<ParticleOptions>()(["count", "spread", "speed"]),
  firework: optionsOf<FireworkOptions>()(["colors", "fadeColors", "shape", "trail", "flicker"]),
  title: optionsOf<TitleOptions>()(["fadeIn", "stay", "fadeOut"]),
  sidebar: optionsOf<SidebarOptions>()(["title", "lines", "interval", "priority"]),
  bossBar: optionsOf<BossBarOptions>()(["title", "progress", "color", "segments", "interval"]),
  tabText: optionsOf<TabTextOptions>()(["header", "footer", "interval", "priority"]),
  team: optionsOf<TeamOptions>()([
    "color",
    "prefix",
    "suffix",
    "friendlyFire",
    "collides",
    "nameTags",
    "order",
    "priority",
  ]),
  world: optionsOf<WorldOptions>()([
    "generator",
    "template",
    "map",
    "rules",
    "stored",
    "isolated",
    "spawn",
    "bounds",
    "pvp",
    "gameMode",
  ]),
  paste: optionsOf<PasteOptions>()(["ignoreAir"]),
  spawn: optionsOf<SpawnOptions>()([
    "name",
    "properties",
    "health",
    "invulnerable",
    "visibleByDefault",
    "skin",
    "pose",
    "scale",
    "item",
    "block",
  ]),
  drop: optionsOf<DropOptions>()(["velocity", "pickupDelay"]),
  launch: optionsOf<LaunchOptions>()(["velocity", "item", "breakBlocks"]),
  explosion: optionsOf<ExplosionOptions>()(["breakBlocks", "source"]),
  rayTrace: optionsOf<RayTraceOptions>()(["blocks", "entities"]),
  property: optionsOf<PropertyOptions>()(["range", "interval"]),
  effect: optionsOf<EffectOptions>()(["ticks", "level"]),
  menu: optionsOf<MenuOptions>()(["title", "returnItems", "inventory"]),
  pagedMenu: optionsOf<PagedMenuOptions<unknown>>()([
    "type",
    "title",
    "entries",
    "icon",
    "onClick",
    "previousIcon",
    "nextIcon",
  ]),
  modalForm: optionsOf<ModalForm>()(["title", "content", "yes", "no"]),
  menuForm: optionsOf<MenuForm>()(["title", "content", "buttons"]),
  formButton: optionsOf<FormButton>()(["text", "image", "value", "onClick"]),
  customForm: optionsOf<CustomForm<unknown, unknown>>()([
    "title",
    "fields",
    "submit",
    "values",
    "validate",
  ]),
  input: optionsOf<InputOptions>()(["placeholder", "default", "maxLength"]),
  slider: optionsOf<SliderOptions>()(["min", "max", "step", "default"]),
  ban: optionsOf<BanOptions>()(["reason", "source", "expires"]),
  playerData: optionsOf<PlayerDataOptions<object>>()(["version", "migrate", "unsaved"]),
  top: optionsOf<TopOptions>()(["order"]),
  handler: optionsOf<HandlerOptions>()(["priority", "ignoreCancelled", "blocking"]),
  pluginCommand: optionsOf<PluginCommandOptions>()([
    "description",
    "usage",
    "usages",
    "aliases",
    "permission",
    "permissionMessage",
  ]),
  choice: optionsOf<{ default?: unknown }>()(["default"]),
  openMenu: optionsOf<{ title?: unknown }>()(["title"]),
  openPage: optionsOf<{ page?: unknown }>()(["page"]),
  heal: optionsOf<{ cause?: unknown }>()(["cause"]),
  whitelist: optionsOf<{ kick?: unknown }>()(["kick"]),
};
