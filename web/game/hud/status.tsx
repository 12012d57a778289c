import type { PlayerStatus } from "pailkit/client";
import { useEffect, useState } from "preact/hooks";
import { colorOfName } from "../../shared/color";
import { Formatted } from "../../shared/formatted";
import { displayName } from "../art/rules";
import type { Game } from "../game";
import type { Boards } from "./board-state";

const REFRESH_MS = 200;
const NEARBY_SHOWN = 5;

function survey({ client, player: { body } }: Game) {
  const nearby = [...client.entities.values()]
    .filter(({ type, invisible }) => type === "player" && !invisible)
    .map(({ name, x, y, z }) => ({
      name,
      distance: Math.round(Math.hypot(x - body.x, y - body.y, z - body.z)),
    }))
    .sort((a, b) => a.distance - b.distance);
  return {
    world: client.world.info?.name ?? "",
    position: [body.x, body.y, body.z].map(Math.floor).join(", "),
    nearby: nearby.slice(0, NEARBY_SHOWN),
    more: Math.max(0, nearby.length - NEARBY_SHOWN),
  };
}

/** Where the player is and who is near: in words, what the canvas shows. */
export function Whereabouts({ game }: { game: Game }) {
  const [{ world, position, nearby, more }, setSeen] = useState(() => survey(game));
  useEffect(() => {
    const timer = setInterval(() => setSeen(survey(game)), REFRESH_MS);
    return () => clearInterval(timer);
  }, [game]);
  return (
    <aside class="whereabouts">
      <p>
        <strong>{world}</strong>
        <span class="muted" role="group" aria-label="Position">
          {position}
        </span>
      </p>
      <ul aria-label="Nearby players">
        {nearby.map(({ name, distance }) => (
          <li>
            <i style={{ background: colorOfName(name) }} />
            <Formatted text={name} /> <span class="muted">{distance} m</span>
          </li>
        ))}
        {more > 0 && <li class="muted">and {more} more</li>}
      </ul>
    </aside>
  );
}

function Meter({
  label,
  value,
  max,
  extra = 0,
}: {
  label: string;
  value: number;
  max: number;
  extra?: number;
}) {
  return (
    <span class="pill">
      <span
        class={`meter ${label.toLowerCase()}`}
        role="meter"
        aria-label={label}
        aria-valuenow={value}
        aria-valuemax={max}
      >
        <i style={{ width: `${(100 * value) / max}%` }} />
      </span>
      {Math.ceil(value)}
      {extra > 0 && <span class="absorption">+{Math.ceil(extra)}</span>}
    </span>
  );
}

export function Vitals({ status, boards }: { status: PlayerStatus; boards: Boards }) {
  const { gameMode, health, maxHealth, effects } = status;
  const { food, absorption } = boards.bars.value;
  const mortal = gameMode === "survival" || gameMode === "adventure";
  return (
    <div class="vitals">
      {mortal && <Meter label="Health" value={health} max={maxHealth} extra={absorption} />}
      {mortal && <Meter label="Food" value={food} max={20} />}
      {gameMode !== "survival" && <span class="pill">{displayName(gameMode)}</span>}
      {effects.map(({ type, level }) => (
        <span class="pill">
          {displayName(type)} {level > 1 && level}
        </span>
      ))}
    </div>
  );
}
