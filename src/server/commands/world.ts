import type { BuiltCommand } from "../../api/commands/builder.js";
import { CommandError, quoted } from "../../api/commands/errors.js";
import type { CommandContext } from "../../api/commands/syntax.js";
import type { CommandSender } from "../../api/command-sender.js";
import { Player } from "../../api/player.js";
import { Color } from "../../api/text.js";
import type { Entity } from "../../api/world/entity.js";
import type { Location } from "../../api/world/location.js";
import type { World } from "../../api/world/world.js";
import { Args } from "../../commands/args.js";
import { announceAction, isKnownTo } from "../../commands/senders.js";
import { messageOf } from "../../common/errors.js";
import { GAME_MODES } from "../../protocol/world.js";
import { RULE_NAMES } from "../../world/rules.js";
import type { WorldService } from "../../world/service.js";
import { builtIn, named } from "./shared.js";
import { importWorld, pasteSchematic } from "./world-import.js";

type Context = Pick<CommandContext<object, CommandSender>, "sender" | "server">;

/** `tp`, `gamemode`, `setblock` and `world`. */
export function worldCommands(worlds: WorldService): BuiltCommand[] {
  return [tpCommand(), gamemodeCommand(), setblockCommand(), worldCommand(worlds)];
}

function tpCommand(): BuiltCommand {
  return builtIn("tp", "Teleports players and entities", ["teleport"])
    .overload((tp) =>
      tp
        .playersOnly()
        .argument("position", Args.position())
        .executes((context) => teleport(context, [context.sender], () => context.args.position)),
    )
    .overload((tp) =>
      tp
        .playersOnly()
        .argument("destination", Args.entity())
        .executes((context) => {
          return teleport(context, [context.sender], () => context.args.destination.location);
        }),
    )
    .overload((tp) =>
      tp
        .argument("targets", Args.entities())
        .argument("position", Args.position())
        .optional("world", Args.world())
        .executes((context) => {
          const { targets, position, world } = context.args;
          const { x, y, z } = position;
          // The console is in no world, so its targets stay in theirs.
          const into = world ?? (context.sender instanceof Player ? position.world : undefined);
          return teleport(context, targets, (from) => from.with({ x, y, z, world: into }));
        }),
    )
    .overload((tp) =>
      tp
        .argument("targets", Args.entities())
        .argument("destination", Args.entity())
        .executes((context) => {
          const { location } = context.args.destination;
          return teleport(context, context.args.targets, () => location);
        }),
    );
}

function gamemodeCommand(): BuiltCommand {
  return builtIn("gamemode", "Sets a game mode")
    .argument("mode", Args.enum(GAME_MODES))
    .optional("players", Args.players())
    .executes(({ sender, server, args: { mode, players = [self(sender)] } }) => {
      for (const player of players) player.gameMode = mode;
      const changed = players.filter((player) => player.gameMode === mode);
      if (changed.length === 0) throw new CommandError("A plugin kept the game mode as it was.");
      for (const player of changed) {
        if (player !== sender) player.sendMessage(`Your game mode is now ${mode}.`);
      }
      announceAction(server, sender, `Set the game mode of ${named(changed)} to ${mode}.`);
    });
}

function setblockCommand(): BuiltCommand {
  return builtIn("setblock", "Changes a block")
    .argument("position", Args.blockPosition())
    .argument("block", Args.block())
    .optional("world", Args.world())
    .executes(async ({ sender, server, args: { position, block, world } }) => {
      const at = position.with({ world });
      await explained(() => at.world.setBlock(at, block));
      announceAction(server, sender, `Set ${at.toString()} to ${block.type}.`);
    });
}

function worldCommand(worlds: WorldService): BuiltCommand {
  return builtIn("world", "Lists, makes and visits worlds")
    .executes(listWorlds)
    .subcommand("list", (list) => list.executes(listWorlds))
    .subcommand("tp", (tp) =>
      tp
        .argument("world", Args.world())
        .optional("players", Args.players())
        .executes((context) => {
          const { world, players = [self(context.sender)] } = context.args;
          return teleport(context, players, () => world.spawnLocation);
        }),
    )
    .subcommand("create", (create) =>
      create
        .argument("name", Args.word())
        .optional("generator", Args.enum(["flat", "void"]))
        .executes(async ({ sender, server, args: { name, generator } }) => {
          if (server.worlds.get(name)) throw new CommandError(`${quoted(name)} is loaded already.`);
          const world = await explained(() => server.worlds.create(name, { generator }));
          announceAction(server, sender, `The world ${world.name} is ready.`);
        }),
    )
    .subcommand("unload", (unload) =>
      unload.argument("world", Args.world()).executes(async ({ sender, server, args }) => {
        await explained(() => server.worlds.unload(args.world));
        announceAction(server, sender, `Unloaded the world ${args.world.name}.`);
      }),
    )
    .subcommand("delete", (remove) =>
      remove
        .argument("name", Args.word())
        .optional("confirm", Args.enum(["confirm"]))
        .executes(async ({ sender, server, args: { name, confirm } }) => {
          if (!confirm) {
            throw new CommandError(`This cannot be undone. Type /world delete ${name} confirm`);
          }
          const existed = await explained(() => server.worlds.delete(name));
          if (!existed) throw new CommandError(`There is no world named ${quoted(name)}.`);
          announceAction(server, sender, `Deleted the world ${name}.`);
        }),
    )
    .subcommand("setspawn", (setspawn) =>
      setspawn
        .optional("position", Args.position())
        .optional("world", Args.world())
        .executes(async ({ sender, server, args: { position, world } }) => {
          if (!position && !(sender instanceof Player)) {
            throw new CommandError("Give a position: /world setspawn <x> <y> <z> [world]");
          }
          const at = (position ?? self(sender).location).with({ world });
          await explained(() => (at.world.spawnLocation = at));
          announceAction(server, sender, `Set the spawn to ${at.toString()}.`);
        }),
    )
    .subcommand("rule", (rule) =>
      rule
        .argument("rule", Args.enum(RULE_NAMES))
        .argument("on", Args.bool())
        .optional("world", Args.world())
        .executes(async ({ sender, server, args }) => {
          const world =
            args.world ?? (sender instanceof Player ? sender.world : server.defaultWorld);
          await explained(() => (world.rules = { ...world.rules, [args.rule]: args.on }));
          announceAction(
            server,
            sender,
            `Turned ${args.rule} ${args.on ? "on" : "off"} in ${world.name}.`,
          );
        }),
    )
    .subcommand("import", (command) =>
      command
        .overload((paste) =>
          paste
            .argument("file", Args.string())
            .argument("position", Args.blockPosition())
            .optional("world", Args.world())
            .executes((context) => {
              const { file, position, world } = context.args;
              const at = position.with({ world });
              return explained(() =>
                pasteSchematic(context, worlds.context.host.directory, file, at),
              );
            }),
        )
        .overload((whole) =>
          whole
            .argument("map", Args.string())
            .optional("world", Args.word())
            .optional("confirm", Args.enum(["confirm"]))
            .executes((context) => explained(() => importWorld(context, worlds, context.args))),
        ),
    );
}

function listWorlds({ sender, server }: Context): void {
  sender.sendMessage(`${Color.YELLOW}Worlds`);
  for (const world of server.worlds) sender.sendMessage(describe(world, sender));
}

function describe({ name, players, stored }: World, sender: CommandSender): string {
  const { length } = players.filter((player) => isKnownTo(sender, player));
  const count = length === 1 ? "1 player" : `${length} players`;
  return `${name}: ${count}${stored ? "" : ", throwaway"}`;
}

async function teleport(
  { sender, server }: Context,
  targets: readonly Entity[],
  destination: (from: Location) => Location,
): Promise<void> {
  const moved = await explained(() => {
    return targets.filter((target) => target.teleport(destination(target.location)));
  });
  if (moved.length === 0) throw new CommandError("A plugin prevented the teleport.");
  announceAction(server, sender, `Teleported ${named(moved)} to ${moved[0]!.location.toString()}.`);
}

/** The world's own errors say what is wrong with the arguments, so the sender is shown them. */
async function explained<T>(action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (cause) {
    throw new CommandError(messageOf(cause), { cause });
  }
}

function self(sender: CommandSender): Player {
  if (sender instanceof Player) return sender;
  throw new CommandError("Name a player at the end of the command.");
}
