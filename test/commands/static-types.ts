// Compiled by static-types.slow.test.ts, and never run.
import {
  Args,
  command,
  type Block,
  type CommandResult,
  type CommandSender,
  type ItemType,
  type Location,
  type OfflinePlayer,
  type Player,
  type ServerPlugin,
} from "pailkit";
import { expectTypeOf } from "vitest";

declare const plugin: ServerPlugin;
declare const result: CommandResult;

enum Size {
  Small,
  Large,
}

plugin.registerCommands(
  command("warp", { permission: "warps.use", aliases: ["w"] })
    .literal("set")
    .argument("name", Args.word())
    .optional("radius", Args.int({ min: 1 }), 5)
    .optional("note", Args.word())
    .optional("owner", Args.player(), null)
    .optional("open", Args.bool().default(true))
    .executes(({ sender, args }) => {
      expectTypeOf(sender).toEqualTypeOf<CommandSender>();
      expectTypeOf(args).toEqualTypeOf<{
        readonly name: string;
        readonly radius: number;
        readonly note: string | undefined;
        readonly owner: Player | null;
        readonly open: boolean;
      }>();
      // @ts-expect-error -- a misspelt name
      void args.nmae;
      // @ts-expect-error -- it may be left out
      void args.note.length;
      // @ts-expect-error -- the console has no location
      void sender.location;
    }),
);

command("all")
  .playersOnly()
  .argument("mode", Args.enum(["on", "off"]))
  .argument("size", Args.enum(Size))
  .argument("long", Args.long())
  .argument("account", Args.offlinePlayer())
  .argument("item", Args.item())
  .argument(
    "length",
    Args.word().map(async (word) => word.length),
  )
  .argument("edits", Args.repeat(Args.group({ at: Args.blockPosition(), block: Args.block() })))
  .executes(({ sender, args }) => {
    expectTypeOf(sender).toEqualTypeOf<Player>();
    expectTypeOf(args.mode).toEqualTypeOf<"on" | "off">();
    expectTypeOf(args.size).toEqualTypeOf<Size>();
    expectTypeOf(args.long).toEqualTypeOf<bigint>();
    expectTypeOf(args.account).toEqualTypeOf<OfflinePlayer>();
    expectTypeOf(args.item).toEqualTypeOf<ItemType>();
    expectTypeOf(args.length).toEqualTypeOf<number>();
    expectTypeOf(args.edits).toEqualTypeOf<{ at: Location; block: Block }[]>();
  });

command("branches")
  .subcommand("a", (a) => a.argument("first", Args.int()).executes(({ args }) => args.first))
  // @ts-expect-error -- it belongs to the other branch
  .subcommand("b", (b) => b.executes(({ args }) => args.first));

// @ts-expect-error -- the default is of another type
command("x").optional("radius", Args.int(), "five");
// @ts-expect-error -- the default is not a choice
command("x").optional("mode", Args.enum(["on", "off"]), "auto");
// @ts-expect-error -- the default is of another type
Args.int().default("five");
// @ts-expect-error -- the type is not called
command("x").argument("name", Args.word);
// @ts-expect-error -- a condition cannot wait
command("x").requires(async () => true);
// @ts-expect-error -- a misspelt option
command("x", { permision: "x" });

if (result.status === "invalid") expectTypeOf(result.usage).toEqualTypeOf<readonly string[]>();
// @ts-expect-error -- only an invalid result has it
void result.usage;
