import type { CommandEntry } from "./entry.js";

enum Rank {
  BuiltInAlias,
  Alias,
  /** A built-in that a plugin may replace just by using its name. */
  SpareName,
  Name,
  Override,
  PrefixedAlias,
  PrefixedName,
}

interface Claim {
  readonly entry: CommandEntry;
  readonly rank: Rank;
}

/** Which command each label runs. Losing claims are kept, so that a label goes back when freed. */
export class Labels {
  readonly #holders = new Map<string, CommandEntry>();
  readonly #claims = new Map<string, Claim[]>();
  readonly #claimed = new Map<CommandEntry, Map<string, Rank>>();
  // Both go by id and outlive the entry, so that a reload changes no label's holder.
  readonly #seniority = new Map<string, number>();
  readonly #hidden = new Map<string, number>();

  constructor(private readonly onChange: () => void) {}

  get holders(): ReadonlyMap<string, CommandEntry> {
    return this.#holders;
  }

  /** The labels that run `entry`: its name and aliases where it holds them, then prefixed. */
  of(entry: CommandEntry): string[] {
    const claimed = [...(this.#claimed.get(entry)?.keys() ?? [])];
    return claimed.filter((label) => this.#holders.get(label) === entry);
  }

  /** Claims an entry's labels, or brings its claims up to date. */
  claim(entry: CommandEntry): void {
    const { name, aliases } = entry.command;
    if (!this.#seniority.has(entry.id)) this.#seniority.set(entry.id, this.#seniority.size);
    const [nameRank, aliasRank] = ranksOf(entry);
    const wanted = new Map([[name, nameRank]]);
    for (const alias of aliases) wanted.set(alias, aliasRank);
    wanted.set(entry.id, Rank.PrefixedName);
    for (const alias of aliases) wanted.set(entry.prefix + alias, Rank.PrefixedAlias);

    const before = this.#claimed.get(entry);
    this.release(entry);
    this.#claimed.set(entry, wanted);
    const clashes: [string, CommandEntry][] = [];
    for (const [label, rank] of wanted) {
      const rival = this.#holders.get(label);
      this.#claims.set(label, [...(this.#claims.get(label) ?? []), { entry, rank }]);
      this.#settle(label);
      if (rival && rank <= Rank.Override && before?.get(label) !== rank)
        clashes.push([label, rival]);
    }
    // Only now has the loser a prefixed label for the log to name.
    for (const [label, rival] of clashes) this.#logClash(label, entry, rival);
  }

  release(entry: CommandEntry): void {
    for (const label of this.#claimed.get(entry)?.keys() ?? []) {
      const rest = this.#claims.get(label)!.filter((claim) => claim.entry !== entry);
      if (rest.length > 0) this.#claims.set(label, rest);
      else this.#claims.delete(label);
      this.#settle(label);
    }
    this.#claimed.delete(entry);
  }

  /** Takes every label from the command with this id, until the returned function is called. */
  hide(id: string): () => void {
    const count = (change: number): void => {
      this.#hidden.set(id, (this.#hidden.get(id) ?? 0) + change);
      for (const [entry, labels] of this.#claimed) {
        if (entry.id === id) for (const label of labels.keys()) this.#settle(label);
      }
    };
    count(1);
    return () => count(-1);
  }

  #settle(label: string): void {
    const age = ({ entry }: Claim): number => this.#seniority.get(entry.id)!;
    const [winner] = (this.#claims.get(label) ?? [])
      .filter(({ entry }) => !this.#hidden.get(entry.id))
      .sort((a, b) => b.rank - a.rank || (age(a) - age(b)) * (a.rank === Rank.Override ? -1 : 1));
    if (winner) this.#holders.set(label, winner.entry);
    else this.#holders.delete(label);
    this.onChange();
  }

  #logClash(label: string, entry: CommandEntry, rival: CommandEntry): void {
    const [winner, loser] = this.#holders.get(label) === entry ? [entry, rival] : [rival, entry];
    const describe = ({ source, command }: CommandEntry): string =>
      `${source.name}'s ${command.name === label ? "command" : `alias for /${command.name}`}`;
    const spare =
      this.#holders.get(loser.prefix + label) === loser ? loser.prefix + label : loser.id;
    const isMeant = winner.overrides || loser.source.reserved !== undefined;
    const verb = isMeant ? "overrides" : "clashes with";
    entry.scope.logger.log(
      isMeant ? "info" : "warn",
      `/${label} runs ${describe(winner)}, which ${verb} ${describe(loser)}. Use /${spare} for that one.`,
    );
  }
}

function ranksOf({
  overrides,
  source: { reserved },
  command,
}: CommandEntry): [name: Rank, alias: Rank] {
  if (overrides) return [Rank.Override, Rank.Override];
  if (!reserved) return [Rank.Name, Rank.Alias];
  return [reserved.has(command.name) ? Rank.Name : Rank.SpareName, Rank.BuiltInAlias];
}
