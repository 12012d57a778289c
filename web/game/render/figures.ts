import { nameInTeam, type Client, type ClientEntity, type Position } from "pailkit/client";
import { Group } from "three";
import { Figure } from "./figure";
import type { Props } from "./props";

const TEAM_CHANGES = ["team_add", "team_change", "team_join", "team_leave", "team_remove"] as const;

/** A figure for each entity in sight. */
export class Figures {
  readonly group = new Group();
  readonly #figures = new Map<number, Figure>();
  /** Those to dress before the next frame. */
  readonly #changed = new Set<number>();
  readonly #stops: (() => void)[];

  constructor(
    private readonly client: Client,
    private readonly props: Props,
    changed: () => void,
  ) {
    const redress = (ids: Iterable<number>) => {
      for (const id of ids) this.#changed.add(id);
      changed();
    };
    redress(client.entities.keys());
    this.#stops = [
      client.on("entityAdd", ({ id }) => redress([id])),
      client.on("entityChange", ({ id }) => redress([id])),
      ...TEAM_CHANGES.map((name) => client.on(name, () => redress(client.entities.keys()))),
      client.on("entityMove", (entity) => {
        this.get(entity.id)?.moveTo(entity, performance.now());
        changed();
      }),
      client.on("entityAnimation", ({ entity, animation }) => {
        const figure = this.get(entity.id);
        if (figure) figure[animation === "swing" ? "swungAt" : "hurtAt"] = performance.now();
        changed();
      }),
      client.on("entityRemove", ({ id }) => {
        this.get(id)?.dispose();
        this.#figures.delete(id);
        this.#changed.delete(id);
        changed();
      }),
    ];
  }

  get(id: number | null): Figure | undefined {
    return this.#figures.get(id ?? -1);
  }

  /** Returns whether any that can be seen is moving. */
  update(eyes: Position, sight: number, now: number, seconds: number): boolean {
    for (const id of this.#changed) {
      const entity = this.client.entities.get(id)!;
      const figure = this.get(id) ?? new Figure(this.props, entity);
      this.#figures.set(id, figure);
      this.group.add(figure.group);
      figure.dress(entity, this.#labelOf(entity));
    }
    this.#changed.clear();
    let moves = false;
    for (const figure of this.#figures.values()) {
      const isMoving = figure.animate(now, seconds);
      const { x, y, z } = figure.pose;
      const far = Math.hypot(x - eyes.x, z - eyes.z);
      // Players spawn in one another, and the inside of a head would fill the screen.
      const isInEyes = far < 0.45 && eyes.y > y + 1 && eyes.y < y + 2.2;
      figure.group.visible = far < sight && !isInEyes;
      moves ||= isMoving && far < sight;
    }
    return moves;
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
    for (const figure of this.#figures.values()) figure.dispose();
  }

  #labelOf({ type, name, invisible }: ClientEntity): string {
    if (type !== "player") return name;
    const { hud, name: viewer } = this.client;
    const team = hud.teamOf(name);
    if (invisible || !team) return invisible ? "" : name;
    const isMate = team.members.includes(viewer);
    const shows = { always: true, never: false, own_team: isMate, other_teams: !isMate };
    return shows[team.nameTags] ? nameInTeam(name, team) : "";
  }
}
