import { pictureOf } from "./items";

export function ItemIcon({
  type,
  color,
  glint,
}: {
  type: string;
  color?: string;
  glint?: boolean;
}) {
  return (
    <svg class={glint ? "item-icon glint" : "item-icon"} viewBox="0 0 24 24" aria-hidden="true">
      {pictureOf(type, color).map(({ color, path, width }) =>
        width === null ? (
          <path d={path} fill={color} />
        ) : (
          <path d={path} fill="none" stroke={color} stroke-width={width} />
        ),
      )}
    </svg>
  );
}
