import type { ArgumentType } from "../../api/commands/argument-type.js";
import type { BuiltCommand, CommandBuilder } from "../../api/commands/builder.js";
import { CommandError, quoted } from "../../api/commands/errors.js";
import type { CommandContext } from "../../api/commands/syntax.js";
import type { PermissionManager } from "../../api/permissions/manager.js";
import type { OfflinePlayer } from "../../api/player.js";
import { Color } from "../../api/text.js";
import { Args } from "../../commands/args.js";
import { announceAction } from "../../commands/senders.js";
import { didYouMean } from "../../common/nearest.js";
import { GroupError } from "../../permissions/grants.js";
import { builtIn, grantee } from "./shared.js";

/** What the subcommands for a player and for a group differ in. */
interface Subject<T> {
  readonly type: ArgumentType<T>;
  /** What its groups are called: `group` for a player, `parent` for a group. */
  readonly link: string;
  name(subject: T): string;
  read(subject: T): { grants: ReadonlyMap<string, boolean>; links: readonly string[] };
  setGrant(subject: T, node: string, value: boolean | null): Promise<void>;
  setLink(subject: T, group: string, linked: boolean): Promise<void>;
  meta(subject: T): ReadonlyMap<string, string>;
  setMeta(subject: T, key: string, value: string | null): Promise<void>;
}

/** `op`, `deop` and `permission`. */
export function permissionCommands(permissions: PermissionManager): BuiltCommand[] {
  const setOp = async (
    context: CommandContext<{ player: OfflinePlayer }>,
    op: boolean,
  ): Promise<void> => {
    const { sender, server, args } = context;
    const { id, name } = args.player;
    if (permissions.getGrants(args.player).op === op) {
      throw new CommandError(`${name} is ${op ? "already" : "not"} an operator.`);
    }
    await permissions.setOp(args.player, op);
    const status = `${op ? "now" : "no longer"} an operator.`;
    announceAction(server, sender, `${name} is ${status}`);
    await server.network.tell(id, `${Color.YELLOW}You are ${status}`);
  };
  const operator = Args.offlinePlayer().suggests(() =>
    permissions.operators.map(({ name }) => name),
  );
  return [
    builtIn("op", "Makes a player an operator")
      .argument("player", grantee)
      .executes((context) => setOp(context, true)),
    builtIn("deop", "Makes an operator an ordinary player")
      .argument("player", operator)
      .executes((context) => setOp(context, false)),
    permissionCommand(permissions),
  ];
}

function permissionCommand(permissions: PermissionManager): BuiltCommand {
  const node = Args.word()
    .map((word) => word.toLowerCase())
    .suggests(() =>
      permissions.declared.map(({ name, description }) =>
        description ? { text: name, tooltip: description } : name,
      ),
    );
  const group = Args.word()
    .map((word) => word.toLowerCase())
    .filter(
      (name) => permissions.getGroup(name) !== null,
      (name) => `There is no group named ${quoted(name)}.${didYouMean(name, permissions.groups)}`,
    )
    .suggests(() => permissions.groups);

  const players: Subject<OfflinePlayer> = {
    type: grantee,
    link: "group",
    name: ({ name }) => name,
    read(player) {
      const { grants, groups } = permissions.getGrants(player);
      return { grants, links: groups };
    },
    setGrant: (...change) => permissions.setGrant(...change),
    setLink: (...change) => permissions.setMember(...change),
    meta: (player) => permissions.getOwnMeta(player),
    setMeta: (...change) => permissions.setMeta(...change),
  };
  const groups: Subject<string> = {
    type: group,
    link: "parent",
    name: (name) => `the group ${name}`,
    read(name) {
      const { grants, parents } = permissions.getGroup(name)!;
      return { grants, links: parents };
    },
    setGrant: (...change) => permissions.setGroupGrant(...change),
    setLink: (...change) => permissions.setParent(...change),
    meta: (name) => permissions.getOwnMeta(name),
    setMeta: (...change) => permissions.setGroupMeta(...change),
  };

  return builtIn("permission", "Manages the permissions of players and groups", ["perm"])
    .subcommand("check", (check) =>
      check
        .argument("player", Args.offlinePlayer())
        .argument("node", node)
        .executes(({ sender, args }) =>
          sender.sendMessage(explain(permissions, args.player, args.node)),
        ),
    )
    .subcommand("player", (player) => manage(player, "player", players, node, group))
    .subcommand("group", (each) => manage(each, "group", groups, node, group))
    .subcommand("groups", (all) =>
      all
        .executes(({ sender }) => sender.sendMessage(`Groups: ${permissions.groups.join(", ")}`))
        .subcommand("create", (create) =>
          create.argument("name", Args.word()).executes((context) => {
            const name = context.args.name.toLowerCase();
            return change(context, permissions.createGroup(name), `Created the group ${name}.`);
          }),
        )
        .subcommand("delete", (remove) =>
          remove.argument("group", group).executes((context) => {
            const name = context.args.group;
            return change(context, permissions.deleteGroup(name), `Deleted the group ${name}.`);
          }),
        ),
    );
}

/** `<subject> info`, `set`, `unset`, `meta`, and `add` and `remove` for its groups. */
function manage<T>(
  start: CommandBuilder,
  noun: "player" | "group",
  subject: Subject<T>,
  node: ArgumentType<string>,
  group: ArgumentType<string>,
): BuiltCommand {
  const of = (args: object): T => (args as Record<string, T>)[noun]!;
  const link = (builder: CommandBuilder, linked: boolean): BuiltCommand =>
    builder.argument("name", group).executes((context) => {
      const [target, { name }] = [of(context.args), context.args];
      const links = `the ${subject.link}s of ${subject.name(target)}`;
      if (!linked && !subject.read(target).links.includes(name)) {
        throw new CommandError(`${name} is not among ${links}.`);
      }
      const done = linked ? `Added ${name} to ${links}.` : `Removed ${name} from ${links}.`;
      return change(context, subject.setLink(target, name, linked), done);
    });
  const metaKey = Args.word()
    .map((word) => word.toLowerCase())
    .suggests(
      ({ args }) => new Set(["prefix", "suffix", "weight", ...subject.meta(of(args)).keys()]),
    );
  const setMeta = (
    context: CommandContext<{ key: string }>,
    value: string | null,
  ): Promise<void> => {
    const [target, { key }] = [of(context.args), context.args];
    const name = subject.name(target);
    if (value === null && !subject.meta(target).has(key)) {
      throw new CommandError(`The meta ${key} is not set for ${name}.`);
    }
    const done = value === null ? `Unset the meta ${key}` : `Set the meta ${key} to "${value}"`;
    return change(context, subject.setMeta(target, key, value), `${done} for ${name}.`);
  };

  return start
    .argument(noun, subject.type)
    .subcommand("info", (info) =>
      info.executes(({ sender, args }) => {
        const { grants, links } = subject.read(of(args));
        sender.sendMessage(`${Color.YELLOW}Permissions of ${subject.name(of(args))}`);
        sender.sendMessage(`${subject.link}s: ${links.join(", ") || "none"}`);
        for (const [name, value] of [...grants].sort()) sender.sendMessage(`${name}: ${value}`);
        for (const [key, value] of subject.meta(of(args)))
          sender.sendMessage(`meta ${key}: "${value}"`);
      }),
    )
    .subcommand("set", (set) =>
      set
        .argument("node", node)
        .optional("value", Args.bool(), true)
        .executes((context) => {
          const [target, { node, value }] = [of(context.args), context.args];
          const done = `Set ${node} to ${value} for ${subject.name(target)}.`;
          return change(context, subject.setGrant(target, node, value), done);
        }),
    )
    .subcommand("unset", (unset) =>
      unset
        .argument(
          "node",
          node.suggests(({ args }) => subject.read(of(args)).grants.keys()),
        )
        .executes((context) => {
          const [target, { node }] = [of(context.args), context.args];
          const name = subject.name(target);
          if (!subject.read(target).grants.has(node))
            throw new CommandError(`${node} is not set for ${name}.`);
          return change(
            context,
            subject.setGrant(target, node, null),
            `Unset ${node} for ${name}.`,
          );
        }),
    )
    .subcommand("meta", (meta) =>
      meta
        .subcommand("set", (set) =>
          set
            .argument("key", metaKey)
            .argument("value", Args.message())
            // Quotes keep a space at the end, as in "[VIP] ".
            .executes((context) => setMeta(context, context.args.value.replace(/^"(.*)"$/, "$1"))),
        )
        .subcommand("unset", (unset) =>
          unset.argument("key", metaKey).executes((context) => setMeta(context, null)),
        ),
    )
    .subcommand(subject.link, (links) =>
      links
        .subcommand("add", (add) => link(add, true))
        .subcommand("remove", (remove) => link(remove, false)),
    );
}

async function change(
  { sender, server }: CommandContext,
  work: Promise<void>,
  done: string,
): Promise<void> {
  try {
    await work;
  } catch (error) {
    throw error instanceof GroupError ? new CommandError(error.message) : error;
  }
  announceAction(server, sender, done);
}

function explain(permissions: PermissionManager, player: OfflinePlayer, node: string): string {
  const { value, source, holder, node: deciding } = permissions.check(player, node);
  const declared = permissions.declared.find(({ name }) => name === deciding);
  const role = `${player.name} is ${permissions.getGrants(player).op ? "an" : "not an"} operator`;
  const reason = {
    attachment: `the plugin ${holder} attached ${deciding}`,
    player: `${deciding} is set for ${player.name}`,
    group: `${deciding} is set for the group ${holder}`,
    default: declared
      ? `${deciding} has the default ${declared.default}${declared.default.endsWith("op") ? `, and ${role}` : ""}`
      : `an undeclared node is for operators by default, and ${role}`,
  }[source];
  return `${node} is ${value} for ${player.name}: ${reason}.`;
}
