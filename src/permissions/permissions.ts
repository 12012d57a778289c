import type { PermissionManager } from "../api/permissions/manager.js";
import type { PermissionDecision, PermissionDefinition } from "../api/permissions/permission.js";
import type { Player } from "../api/player.js";
import { PlayerState, type PlayerFeature } from "../api/player-feature.js";
import { getOrAdd } from "../common/maps.js";
import type { Scope } from "../common/scope.js";
import type { SharedTable } from "../storage/contracts.js";
import { GrantStore, type GroupRow, type PlayerRow } from "./grants.js";
import { PluginPermissions } from "./plugin-permissions.js";
import { PermissionRegistry } from "./registry.js";
import { resolve, type GrantSet, type Layer } from "./resolve.js";

/** A plugin may build nodes from what players type, so a cache starts afresh at this size. */
const MAX_CACHED_NODES = 4096;

/** What a player is granted, and the answers so far. Players with the same grants share one. */
class Profile {
  readonly #answers = new Map<string, boolean>();

  constructor(
    private readonly layers: readonly Layer[],
    readonly isOp: boolean,
    private readonly registry: PermissionRegistry,
  ) {}

  has(node: string): boolean {
    let answer = this.#answers.get(node);
    if (answer === undefined) {
      if (this.#answers.size >= MAX_CACHED_NODES) this.#answers.clear();
      this.#answers.set(node, (answer = this.decide(node).value));
    }
    return answer;
  }

  decide(node: string): PermissionDecision {
    return resolve(node.toLowerCase(), this.layers, this.isOp, this.registry);
  }
}

/** One visit's permissions. */
export class PermissionHolder {
  #profile: Profile | null = null;
  #generation = 0;
  /** Each attachment, with the function that removes it. */
  #attachments: Map<GrantSet, () => void> | null = null;

  constructor(
    readonly player: Player,
    private readonly service: Permissions,
  ) {}

  get profile(): Profile {
    if (this.#profile === null || this.#generation !== this.service.generation) {
      const lent = [...(this.#attachments?.keys() ?? [])].reverse().map((set) => [set]);
      this.#profile = this.service.profileOf(this.player.id, lent);
      this.#generation = this.service.generation;
    }
    return this.#profile;
  }

  /** Adds an attachment, and returns the function that removes it. */
  lend(scope: Scope, grants: ReadonlyMap<string, boolean>): () => void {
    const set: GrantSet = { source: "attachment", holder: scope.name, grants };
    const remove = (): void => {
      forget();
      if (this.#attachments?.delete(set)) this.changed();
    };
    const forget = scope.add(remove);
    (this.#attachments ??= new Map()).set(set, remove);
    this.changed();
    return remove;
  }

  changed(): void {
    this.#profile = null;
    this.service.onChange(this.player);
  }

  /** Call it after the quit event, or when the login is refused. */
  detach(): void {
    for (const remove of this.#attachments?.values() ?? []) remove();
    this.service.forget(this);
  }
}

/** One server's permissions. */
export class Permissions implements PlayerFeature {
  readonly players = new PlayerState<PermissionHolder>();
  readonly registry = new PermissionRegistry();
  readonly store: GrantStore;
  /** Rises whenever every profile is out of date. */
  generation = 0;
  /** By account. While a second login replaces the first, an account has two. */
  readonly #holders = new Map<string, PermissionHolder[]>();
  readonly #sharedProfiles = new Map<string, Profile>();

  /** `onChange` hears whose permissions may have changed; null means everyone's. */
  constructor(
    tables: { readonly players: SharedTable<PlayerRow>; readonly groups: SharedTable<GroupRow> },
    readonly onChange: (player: Player | null) => void,
  ) {
    this.store = new GrantStore(tables.players, tables.groups);
    tables.groups.onChange(() => this.#allChanged());
    tables.players.onChange((id) => {
      for (const holder of this.#holders.get(id) ?? []) holder.changed();
    });
  }

  bind(scope: Scope): PermissionManager {
    return new PluginPermissions(scope, this);
  }

  /** Declares nodes until the scope ends. */
  declare(scope: Scope, definitions: Readonly<Record<string, PermissionDefinition>>): void {
    scope.assertOpen();
    for (const [node, definition] of Object.entries(definitions)) {
      const remove = this.registry.add(node, definition);
      scope.add(() => {
        remove();
        this.#allChanged();
      });
      this.#allChanged();
    }
  }

  login(player: Player): void {
    const holder = new PermissionHolder(player, this);
    this.#holders.set(player.id, [...(this.#holders.get(player.id) ?? []), holder]);
    this.players.set(player, holder);
  }

  quit(player: Player): void {
    this.players.get(player)?.detach();
  }

  forget(holder: PermissionHolder): void {
    const { id } = holder.player;
    const rest = (this.#holders.get(id) ?? []).filter((each) => each !== holder);
    if (rest.length > 0) this.#holders.set(id, rest);
    else this.#holders.delete(id);
  }

  holderOf(player: Player): PermissionHolder | null {
    return this.#holders.get(player.id)?.find((holder) => holder.player === player) ?? null;
  }

  /** Decides a node for an account, with its attachments if it is online. */
  check(id: string, node: string): PermissionDecision {
    return (this.#holders.get(id)?.[0]?.profile ?? this.profileOf(id, [])).decide(node);
  }

  profileOf(id: string, attachments: readonly Layer[]): Profile {
    const row = this.store.players.get(id);
    const make = (): Profile =>
      new Profile([...attachments, ...this.store.layersOf(row)], row?.op ?? false, this.registry);
    if (attachments.length > 0 || row?.grants.length) return make();

    const key = [row?.op ?? false, ...(row?.groups ?? [])].join(" ");
    return getOrAdd(this.#sharedProfiles, key, make);
  }

  #allChanged(): void {
    this.generation++;
    this.#sharedProfiles.clear();
    this.onChange(null);
  }
}
