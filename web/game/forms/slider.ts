interface Range {
  readonly min: number;
  readonly max: number;
  readonly step?: number;
}

/** Numbers a slider's values from 0, since a range input cannot reach a `max` that is off its steps. */
export function sliderPositions({ min, max, step = 1 }: Range) {
  // Drops the rounding error of sums such as 0.1 + 0.2, and of those that should come to 0.
  const exact = (value: number) => Number(Number(value.toFixed(12)).toPrecision(15)) + 0;
  const last = step > 0 ? Math.ceil(exact((max - min) / step)) : 0;
  return {
    last,
    valueAt: (position: number) => (position >= last ? max : exact(min + position * step)),
    positionOf: (value: number) =>
      value >= max ? last : Math.max(0, Math.round((value - min) / step)),
  };
}
