import { Player } from "../api/player.js";
import type { Team, TeamOptions } from "../api/teams.js";
import { legacyText, type Text } from "../api/text.js";
import { oneOf, toBoolean, wholeInRange } from "../common/checks.js";
import type { Scope } from "../common/scope.js";
import { finite } from "../minecraft/coordinates.js";
import { COLORS } from "../protocol/formatting.js";
import type { NameTags, TeamColor, TeamStyle } from "../protocol/hud.js";
import { toText } from "./display.js";
import type { TeamService } from "./teams.js";

const COLOR_NAMES = COLORS.map(({ name }) => name);
const NAME_TAGS: readonly NameTags[] = ["always", "never", "own_team", "other_teams"];
const MAX_ORDER = 9999;

/** One team of one plugin. */
export class LiveTeam implements Team {
  readonly #service: TeamService;
  readonly #members = new Set<Player>();
  readonly #key: string;
  readonly #forget: () => void;
  #style: TeamStyle = {
    color: null,
    prefix: "",
    suffix: "",
    nameTags: "always",
    friendlyFire: true,
    collides: true,
  };
  #order = 0;
  #priority = 0;
  #removed = false;

  /** `key` is its name, made unique among all plugins' teams. */
  constructor(
    service: TeamService,
    scope: Scope,
    readonly name: string,
    key: string,
    options: TeamOptions,
  ) {
    this.#service = service;
    this.#key = key;
    for (const option of [
      "color",
      "prefix",
      "suffix",
      "friendlyFire",
      "collides",
      "nameTags",
      "order",
      "priority",
    ] as const) {
      if (options[option] !== undefined) this[option] = options[option] as never;
    }
    this.#forget = scope.add(() => this.remove());
  }

  /** What clients know it by. The game sorts its tab list by this, so the order goes in front. */
  get id(): string {
    const rank = String(this.#order + MAX_ORDER).padStart(5, "0");
    return this.#order === 0 ? this.#key : `${this.#order < 0 ? "!" : "~"}${rank} ${this.#key}`;
  }

  get style(): TeamStyle {
    return this.#style;
  }

  get members(): readonly Player[] {
    return [...this.#members];
  }

  get removed(): boolean {
    return this.#removed;
  }

  get color(): TeamColor | null {
    return this.#style.color;
  }

  set color(color: TeamColor | null) {
    this.#restyle({ color: color === null ? null : oneOf(color, "A team's color", COLOR_NAMES) });
  }

  get prefix(): string {
    return this.#style.prefix;
  }

  set prefix(prefix: Text) {
    this.#restyle({ prefix: legacyText(toText(prefix)) });
  }

  get suffix(): string {
    return this.#style.suffix;
  }

  set suffix(suffix: Text) {
    this.#restyle({ suffix: legacyText(toText(suffix)) });
  }

  get friendlyFire(): boolean {
    return this.#style.friendlyFire;
  }

  set friendlyFire(friendlyFire: boolean) {
    this.#restyle({ friendlyFire: toBoolean(friendlyFire, "friendlyFire") });
  }

  get collides(): boolean {
    return this.#style.collides;
  }

  set collides(collides: boolean) {
    this.#restyle({ collides: toBoolean(collides, "collides") });
  }

  get nameTags(): NameTags {
    return this.#style.nameTags;
  }

  set nameTags(who: NameTags | boolean) {
    const word = typeof who === "boolean" ? (who ? "always" : "never") : who;
    this.#restyle({ nameTags: oneOf(word, "A team's nameTags", NAME_TAGS) });
  }

  get order(): number {
    return this.#order;
  }

  set order(order: number) {
    this.#order = wholeInRange(order, "A team's order", -MAX_ORDER, MAX_ORDER);
    this.#service.changed();
  }

  get priority(): number {
    return this.#priority;
  }

  set priority(priority: number) {
    this.#priority = finite(priority, "A priority");
    this.#service.changed();
  }

  add(player: Player): void {
    if (!(player instanceof Player))
      throw new TypeError(`A team takes a Player, not ${String(player)}.`);
    if (this.#removed || player.removed) return;
    this.#members.add(player);
    this.#service.setMember(player, this, true);
  }

  delete(player: Player): boolean {
    const wasMember = this.#members.delete(player);
    if (wasMember) this.#service.setMember(player, this, false);
    return wasMember;
  }

  has(player: Player): boolean {
    return this.#members.has(player);
  }

  remove(): void {
    if (this.#removed) return;
    this.#removed = true;
    this.#forget();
    for (const member of this.#members) this.delete(member);
    this.#service.teams.delete(this.#key);
  }

  /** Its name. */
  toString(): string {
    return this.name;
  }

  #restyle(change: Partial<TeamStyle>): void {
    this.#style = { ...this.#style, ...change };
    this.#service.changed();
  }
}
