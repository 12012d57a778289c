import {
  Args,
  Color,
  command,
  CommandError,
  EventHandler,
  Location,
  Player,
  PlayerRespawnEvent,
  ServerPlugin,
  type CommandSender,
  type StoredLocation,
} from "pailkit";

const DEFAULT_NAME = "home";

class HomeData {
  homes: { name: string; location: StoredLocation }[] = [];
}

export default class Homes extends ServerPlugin {
  private readonly data = this.playerData("homes", HomeData);

  override onEnable(): void {
    this.saveDefaultConfig();
    const name = Args.word().map((word) => word.toLowerCase());
    const ownName = name.suggests(({ sender }) =>
      sender instanceof Player ? this.namesOf(sender) : [],
    );
    const homeCommand = (label: string, description: string) =>
      command(label, { description, permission: "homes.use" }).playersOnly();

    this.registerCommands(
      homeCommand("sethome", "Make this place a home")
        .optional("name", name, DEFAULT_NAME)
        .executes(({ sender, args }) => this.setHome(sender, args.name)),
      homeCommand("home", "Go to a home")
        .optional("name", ownName, DEFAULT_NAME)
        .executes(({ sender, args }) => this.goHome(sender, args.name)),
      homeCommand("delhome", "Forget a home")
        .optional("name", ownName, DEFAULT_NAME)
        .executes(({ sender, args }) => this.deleteHome(sender, args.name)),
      homeCommand("homes", "List your homes").executes(({ sender }) => this.listHomes(sender)),
    );
  }

  /** `/spawn`, which plugin.yml declares. */
  override onCommand(sender: CommandSender): boolean {
    if (!(sender instanceof Player)) throw new CommandError("Only a player can go to spawn.");
    this.send(sender, this.server.defaultWorld.spawnLocation, "Welcome to spawn.");
    return true;
  }

  @EventHandler()
  onRespawn(event: PlayerRespawnEvent): void {
    if (!this.config.get("respawn-at-home", true)) return;
    const home = this.data.of(event.player).homes.find(({ name }) => name === DEFAULT_NAME);
    const location = home && this.locate(home.location);
    if (location) event.location = location;
  }

  private setHome(player: Player, name: string): void {
    if (!/^[\p{L}\p{N}_-]{1,16}$/u.test(name)) {
      throw new CommandError("A home's name is 1 to 16 letters, digits, _ or -.");
    }
    if (!player.world.stored) throw new CommandError("This world will not last. Choose another.");
    const data = this.data.of(player);
    const others = data.homes.filter((home) => home.name !== name);
    const limit = this.config.get("max-homes", 3);
    const isNew = others.length === data.homes.length;
    if (isNew && others.length >= limit && !player.hasPermission("homes.unlimited")) {
      throw new CommandError(`You can have no more homes (the limit is ${limit}). Try /delhome.`);
    }
    data.homes = [...others, { name, location: player.location.toJSON() }];
    player.sendMessage(`${Color.GREEN}Home "${name}" is set.`);
  }

  private goHome(player: Player, name: string): void {
    const location = this.locate(this.homeOf(player, name).location);
    if (!location) throw new CommandError(`Home "${name}" is in a place that is closed now.`);
    this.send(player, location, "Welcome home.");
  }

  private deleteHome(player: Player, name: string): void {
    const home = this.homeOf(player, name);
    const data = this.data.of(player);
    data.homes = data.homes.filter((other) => other !== home);
    player.sendMessage(`${Color.GREEN}Home "${name}" is forgotten.`);
  }

  private listHomes(player: Player): void {
    const links = this.namesOf(player).map((name) => ({
      text: ` ${Color.AQUA}${name}`,
      click: { action: "run_command", value: `/home ${name}` } as const,
      hover: "Go there",
    }));
    player.sendMessage(links.length > 0 ? ["Homes:", links] : "You have no homes. Try /sethome.");
  }

  private send(player: Player, location: Location, greeting: string): void {
    if (!player.teleport(location)) throw new CommandError("You cannot teleport now.");
    player.sendMessage(Color.GREEN + greeting);
  }

  private namesOf(player: Player): string[] {
    return this.data
      .of(player)
      .homes.map(({ name }) => name)
      .sort();
  }

  private homeOf(player: Player, name: string): HomeData["homes"][number] {
    const home = this.data.of(player).homes.find((each) => each.name === name);
    if (!home) throw new CommandError(`You have no home named "${name}". See /homes.`);
    return home;
  }

  /** Null if the world is not loaded, or its bounds have since shut the place out. */
  private locate({ world: name, x, y, z, yaw, pitch }: StoredLocation): Location | null {
    const world = this.server.worlds.get(name);
    return world?.contains({ x, y, z }) ? new Location(world, x, y, z, yaw, pitch) : null;
  }
}
