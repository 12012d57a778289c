import { pictureOf } from "./items";

export function ItemIcon({ type }: { type: string }) {
  return (
    <svg class="item-icon" viewBox="0 0 24 24" aria-hidden="true">
      {pictureOf(type).map(({ color, path, width }) =>
        width === null ? (
          <path d={path} fill={color} />
        ) : (
          <path d={path} fill="none" stroke={color} stroke-width={width} />
        ),
      )}
    </svg>
  );
}
