import { SOUND_CATEGORIES, toSound, type SoundOptions } from "../../api/audience.js";
import type { BuiltCommand } from "../../api/commands/builder.js";
import type { CommandContext } from "../../api/commands/syntax.js";
import { Player, type TitleOptions } from "../../api/player.js";
import type { Text } from "../../api/text.js";
import type { World } from "../../api/world/world.js";
import { Args } from "../../commands/args.js";
import { lookUp } from "../../commands/arguments/selector.js";
import { announceAction } from "../../commands/senders.js";
import { EFFECT_TYPES, effectTypeOf, type EffectType } from "../../minecraft/entities/types.js";
import { SOUND_IDS } from "../../minecraft/ids.generated.js";
import { gameTextOf } from "../../minecraft/items/game-components.js";
import { WEATHERS } from "../../protocol/effects.js";
import { markup } from "../../text/markup.js";
import { builtIn, named, orSender } from "./shared.js";

const TIMES = {
  sunrise: 23_000,
  day: 1000,
  noon: 6000,
  sunset: 12_000,
  night: 13_000,
  midnight: 18_000,
};

/** The game's units. Its day is not a real one, unlike that of `Args.duration`. */
const TICKS_PER_UNIT: Readonly<Record<string, number>> = { "": 1, t: 1, s: 20, d: 24_000 };

function ticksIn(word: string, most: number): number | null {
  const [, amount, unit = ""] = /^(\d+|\d*\.\d+)([tsd]?)$/i.exec(word) ?? [];
  const total = Math.round(Number(amount) * TICKS_PER_UNIT[unit.toLowerCase()]!);
  return total <= most ? total : null;
}

const ticks = Args.custom<number>({
  expected: "ticks from 0 to 72000, or a time such as 5s",
  parse: (reader) => ticksIn(reader.readWord(), 72_000) ?? reader.refuse(),
});
const timeOfDay = Args.custom<number>({
  expected: `${Object.keys(TIMES).join(", ")}, or ticks from 0 to 24000`,
  parse(reader) {
    const word = reader.readWord().toLowerCase();
    if (Object.hasOwn(TIMES, word)) return TIMES[word as keyof typeof TIMES];
    return ticksIn(word, 24_000) ?? reader.refuse();
  },
  suggest: () => Object.keys(TIMES),
});
const world = Args.world().defaultFrom(({ sender, server }) =>
  sender instanceof Player ? sender.world : server.defaultWorld,
);
const sound = Args.custom<string>({
  expected: "a sound, such as entity.player.levelup",
  shape: { kind: "id" },
  parse: (reader) => lookUp(() => toSound(reader.readWord())),
  suggest: () => SOUND_IDS,
});
const effect = Args.custom<EffectType>({
  expected: "an effect, such as speed",
  shape: { kind: "id" },
  parse: (reader) => lookUp(() => effectTypeOf(reader.readWord())),
  suggest: () => EFFECT_TYPES,
});
const seconds = Args.custom<number>({
  expected: "seconds from 1 to 1000000, or infinite",
  parse(reader) {
    const word = reader.readWord().toLowerCase();
    if (word === "infinite") return Infinity;
    return /^[1-9]\d*$/.test(word) && Number(word) <= 1e6 ? Number(word) : reader.refuse();
  },
  suggest: () => ["infinite"],
});

/** `time`, `weather`, `playsound`, `title` and `effect`, with the game's own arguments. */
export function effectCommands(): BuiltCommand[] {
  return [...skyCommands(), ...soundCommands(), ...titleCommands(), ...potionCommands()];
}

function skyCommands(): BuiltCommand[] {
  const time = builtIn("time", "Sets the time of a world");
  const setTime = ({
    server,
    sender,
    args,
  }: CommandContext<{ time: number; world: World }>): void => {
    args.world.time = args.time;
    announceAction(server, sender, `Set the time in ${args.world.name} to ${args.world.time}.`);
  };
  const tellTime = ({ sender, args }: CommandContext<{ world: World }>): void =>
    sender.sendMessage(`The time in ${args.world.name} is ${args.world.time}.`);
  return [
    time.argument("time", timeOfDay).argument("world", world).executes(setTime),
    time.literal("set").argument("time", timeOfDay).argument("world", world).executes(setTime),
    time
      .literal("add")
      .argument("ticks", ticks)
      .argument("world", world)
      .executes(({ args: { ticks, world }, ...rest }) =>
        setTime({ ...rest, args: { world, time: (world.time + ticks) % 24_000 } }),
      ),
    time.literal("query").argument("world", world).executes(tellTime),
    time.literal("query").literal("daytime").argument("world", world).executes(tellTime),
    builtIn("weather", "Sets the weather of a world")
      .argument("weather", Args.enum(WEATHERS))
      .argument("world", world)
      .executes(({ server, sender, args }) => {
        args.world.weather = args.weather;
        announceAction(server, sender, `Set the weather in ${args.world.name} to ${args.weather}.`);
      }),
  ];
}

function soundCommands(): BuiltCommand[] {
  const start = builtIn("playsound", "Plays a sound to players").argument("sound", sound);
  const [volume, pitch] = [Args.float({ min: 0, max: 1000 }), Args.float({ min: 0, max: 2 })];
  const play = ({
    server,
    sender,
    args,
  }: CommandContext<SoundOptions & { sound: string; players?: readonly Player[] }>): void => {
    const { sound, players: given, ...options } = args;
    const players = orSender(given, sender, "/playsound <sound> <players>");
    for (const player of players) player.playSound(sound, options);
    announceAction(server, sender, `Played ${sound} to ${named(players)}.`);
  };
  return [
    start
      .optional("players", Args.players())
      .optional("volume", volume)
      .optional("pitch", pitch)
      .executes(play),
    start
      .argument("category", Args.enum(SOUND_CATEGORIES))
      .argument("players", Args.players())
      .optional("at", Args.position())
      .optional("volume", volume)
      .optional("pitch", pitch)
      .executes(play),
  ];
}

function titleCommands(): BuiltCommand[] {
  // As in the game, a subtitle waits for the next title, and the times hold until a reset.
  const subtitles = new WeakMap<Player, Text>();
  const times = new WeakMap<Player, TitleOptions>();
  const title = builtIn("title", "Shows a title to players").argument("players", Args.players());
  const text = Args.message().map(readText);
  const each =
    <A>(done: string, action: (player: Player, args: A) => void) =>
    ({ server, sender, args }: CommandContext<A & { players: readonly Player[] }>): void => {
      for (const player of args.players) action(player, args);
      announceAction(server, sender, `${done} ${named(args.players)}.`);
    };
  const clear = (player: Player): void => {
    subtitles.delete(player);
    player.sendTitle("", "", { fadeIn: 0, stay: 0, fadeOut: 0 });
  };
  return [
    title
      .literal("title")
      .argument("text", text)
      .executes(
        each<{ text: Text }>("Showed a title to", (player, args) => {
          player.sendTitle(args.text, subtitles.get(player), times.get(player));
          subtitles.delete(player);
        }),
      ),
    title
      .literal("subtitle")
      .argument("text", text)
      .executes(
        each<{ text: Text }>("Set the next title's subtitle for", (player, args) =>
          subtitles.set(player, args.text),
        ),
      ),
    title
      .literal("actionbar")
      .argument("text", text)
      .executes(
        each<{ text: Text }>("Showed a tip to", (player, args) => player.sendTip(args.text)),
      ),
    title
      .literal("times")
      .argument("fadeIn", ticks)
      .argument("stay", ticks)
      .argument("fadeOut", ticks)
      .executes(
        each<TitleOptions>("Set the titles' times for", (player, { fadeIn, stay, fadeOut }) =>
          times.set(player, { fadeIn, stay, fadeOut }),
        ),
      ),
    title.literal("clear").executes(each("Cleared the title of", clear)),
    title.literal("reset").executes(
      each("Reset the title of", (player) => {
        times.delete(player);
        clear(player);
      }),
    ),
  ];
}

function potionCommands(): BuiltCommand[] {
  const command = builtIn("effect", "Gives or takes effects");
  return [
    command
      .literal("give")
      .argument("players", Args.players())
      .argument("effect", effect)
      .optional("seconds", seconds, 30)
      .optional("amplifier", Args.int({ min: 0, max: 254 }), 0)
      .optional("hideParticles", Args.bool())
      .executes(({ server, sender, args: { players, effect, seconds, amplifier } }) => {
        for (const player of players)
          player.addEffect(effect, { ticks: seconds * 20, level: amplifier + 1 });
        announceAction(server, sender, `Gave ${effect} ${amplifier + 1} to ${named(players)}.`);
      }),
    command
      .literal("clear")
      .optional("players", Args.players())
      .optional("effect", effect)
      .executes(({ server, sender, args }) => {
        const players = orSender(args.players, sender, "/effect clear <players> [effect]");
        for (const player of players) {
          if (args.effect) player.removeEffect(args.effect);
          else player.clearEffects();
        }
        announceAction(
          server,
          sender,
          `Took ${args.effect ?? "all effects"} from ${named(players)}.`,
        );
      }),
  ];
}

/** Markup, or one of the game's JSON texts, as old command lists hold them. */
function readText(typed: string): Text {
  try {
    if (/^["{[]/.test(typed)) return gameTextOf(JSON.parse(typed));
  } catch {
    // It only looked like JSON.
  }
  return markup(typed);
}
