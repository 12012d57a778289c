// The server checks no types, so the habits of Java reach it as the engine's own errors. Those say
// what broke, and these add what to write instead.

/** Bukkit's classes and Java's, by the names that Pailkit does not have. */
export const FOREIGN_NAMES = table({
  "JavaPlugin PluginBase Plugin": "Extend ServerPlugin.",
  Bukkit: "Use this.server in the plugin's class, or inject Server.",
  "ChatColor TextFormat NamedTextColor": "Use Color, as in Color.RED, or markup(text).",
  Material: 'An item or a block is named by its id, as in new ItemStack("diamond").',
  EntityType: 'An entity type is a text, as in world.spawn("villager", location).',
  GameMode: 'A game mode is a text, as in player.gameMode = "creative".',
  Sound: 'A sound is a text, as in player.playSound("entity.player.levelup").',
  BukkitRunnable: "Pass a function to this.scheduler.runLater or runTimer.",
  "AsyncPlayerChatEvent AsyncChatEvent": "Use PlayerChatEvent. Its handler may be async.",
  AsyncPlayerPreLoginEvent: "Use PlayerLoginEvent. Its handler may be async.",
  PlayerCommandPreprocessEvent: "Use PlayerCommandEvent.",
  "YamlConfiguration FileConfiguration": 'Use this.config, or this.config.file("kits.yml").',
  Override: "Leave @Override out. TypeScript has the keyword override.",
  System: "To print, use this.logger.info(text). The time is Date.now().",
  "Integer Double": "Use Number(text), or give the command a typed argument.",
  "ArrayList HashMap HashSet": "Use an array, a Map or a Set.",
  UUID: "A player's id is a text: player.id.",
});

/** Methods whose counterpart is more than a property of the same name. */
const METHODS = table({
  setCancelled: "Call event.cancel(), or assign event.cancelled = false.",
  isCancelled: "Read event.cancelled.",
  cancel: "Only a Cancellable event has cancel(). To keep a player out, cancel PlayerLoginEvent.",
  getUniqueId: "Read player.id.",
  getOnlinePlayers: "Read server.players.",
  getPlayerExact: "Call server.getPlayer(name).",
  getOfflinePlayer: "Write await server.findPlayer(name).",
  broadcastMessage: "Call server.broadcast(text).",
  getPluginManager:
    "Register with this.registerEvents(listener), and find plugins with server.plugins.get(name).",
  registerEvents: "It is the plugin's own method: this.registerEvents(listener).",
  callEvent: "Call server.events.call(event).",
  getWorld: "Read the property world, or call server.worlds.get(name).",
  getDescription:
    "A plugin's plugin.yml is this.manifest. Elsewhere, read the property description.",
  "getString getInt getLong getDouble getBoolean getStringList getList getNested":
    'Call config.get(path, fallback), as in this.config.get("limit", 3).',
  getConfigurationSection: "List a section with config.keys(path), and read it with config.get.",
  "runTask scheduleTask": "Call this.scheduler.run(fn).",
  "runTaskLater scheduleSyncDelayedTask": "Call this.scheduler.runLater(delay, fn).",
  "runTaskTimer scheduleSyncRepeatingTask": "Call this.scheduler.runTimer(delay, period, fn).",
  runTaskAsynchronously: "There is one thread. Use await for I/O, or this.scheduler.runJob.",
  getKeys: "Call config.keys(path).",
  sendActionBar: "Call player.sendTip(text).",
  closeInventory: "Call player.closeMenu().",
  addPotionEffect: 'Call player.addEffect("speed", { ticks: 200 }).',
  hasPlayedBefore: "Read firstJoin in PlayerJoinEvent.",
  getBlock: "Call world.getBlock(location).",
  kickPlayer: "Call player.kick(reason).",
  "getItemMeta setItemMeta":
    "Read stack.name and stack.lore. stack.with({ name }) gives a changed copy.",
  setAmount: "A stack never changes. stack.withAmount(n) gives a changed copy.",
  "setX setY setZ setYaw setPitch":
    "A location never changes. Use the copy that location.add(x, y, z) or location.with({ y }) gives.",
  "getItemInMainHand getItemInHand": "Read player.inventory.heldItem.",
  createInventory: 'Call this.menus.create("chest"), then menu.open(player).',
  openInventory: "Call menu.open(player).",
  getBlockAt: "Call world.getBlock({ x, y, z }).",
  setType: 'Call world.setBlock({ x, y, z }, "stone").',
  spawnEntity: 'Call world.spawn("villager", location).',
  warning: "Call logger.warn(text).",
  severe: "Call logger.error(text).",
  equals: "Compare with ===.",
  equalsIgnoreCase: "Write a.toLowerCase() === b.toLowerCase().",
  contains: "A text or an array has includes(), and a Set has has().",
  "put containsKey": "A Map has set(key, value) and has(key).",
  "size length isEmpty":
    "Read the length of a text or an array, or the size of a Map, with no brackets.",
  "isOp online name displayName location world inventory":
    "It is a property. Leave out the brackets.",
});

const RULES: [RegExp, (...groups: string[]) => string | undefined][] = [
  [/^(\w+) is not defined$/, (name) => FOREIGN_NAMES.get(name)],
  [/^(.*?)\??\.(\w+) is not a function$/, remedyForMethod],
  [/^Cannot assign to read only property '(x|y|z|yaw|pitch)' /, () => METHODS.get("setX")],
  [/^Cannot assign to read only property 'amount' /, () => METHODS.get("setAmount")],
  [/^Cannot assign to read only property 'lore' /, () => METHODS.get("setItemMeta")],
  [
    /^Class constructor (\w+) cannot be invoked without 'new'$/,
    (name) => `Pass an instance, new ${name}(), where you passed the class.`,
  ],
  [
    /^A task's delay must .* not \[object Object\]\.$/,
    () => "Leave out the plugin: runLater(delay, fn).",
  ],
  [
    /^There is no entity type "[^"]*, [^"]*"\.$/,
    () => 'The type comes first: spawn("villager", location).',
  ],
  [
    /^Unknown sound "[^"]*, [^"]*"\.$/,
    () => "The sound comes first: playSound(sound, { at: location }).",
  ],
  [/ is a Promise, which JSON cannot hold\.$/, () => "Is an await missing?"],
];

/** Adds the remedy to an error that has a known one. */
export function addRemedy(error: unknown): void {
  if (!(error instanceof Error) || typeof error.message !== "string") return;
  for (const [pattern, remedyFor] of RULES) {
    const match = pattern.exec(error.message);
    const remedy = match && remedyFor(...match.slice(1));
    if (remedy) return extend(error, remedy);
  }
}

/** For the error of a command whose sender is no player, and so has no inventory or location. */
export function addSenderRemedy(error: unknown): void {
  if (!(error instanceof TypeError)) return;
  const lacksMember =
    /^Cannot (read|set) properties of undefined \(.*\)$|^\w+\.(teleport|kick|sendTitle|sendTip|playSound|addEffect) is not a function$/;
  if (!lacksMember.test(error.message)) return;
  extend(
    error,
    'The sender is not a player. If the command needs one, give its first parameter the type Player, or test "sender instanceof Player".',
  );
}

function extend(error: Error, remedy: string): void {
  const { message, stack } = error;
  const longer = `${message.replace(/\.$/, "")}. ${remedy}`;
  Reflect.set(error, "message", longer);
  Reflect.set(
    error,
    "stack",
    stack?.replace(message, () => longer),
  );
}

function remedyForMethod(object: string, method: string): string | undefined {
  const [, verb, first = "", rest] = /^(get|set|is)([A-Z])(\w*)$/.exec(method) ?? [];
  const owner = /^[\w.#$]+$/.test(object) ? object : "it";
  const property = `${owner}.${first.toLowerCase()}${rest}`;
  const use = verb === "set" ? `${property} = value` : property;
  return (
    METHODS.get(method) ??
    (verb && `Pailkit has properties in place of getters and setters. Try ${use}.`)
  );
}

/** A key may hold several names. */
function table(remedies: Record<string, string>): ReadonlyMap<string, string> {
  const rows = Object.entries(remedies);
  return new Map(
    rows.flatMap(([names, text]) => names.split(" ").map((name) => [name, text] as const)),
  );
}
