import { useState } from "preact/hooks";
import type { Sample } from "../../src/gateways/web/admin/protocol";
import { clockTime } from "./format";

const SHORTEST_SPAN_MS = 60_000;

interface ChartProps {
  title: string;
  samples: readonly Sample[];
  /** The filled line, and the figure in the heading. */
  main(sample: Sample): number;
  /** A thinner line. */
  second?(sample: Sample): number;
  format(value: number): string;
  note(sample: Sample): string;
  color: string;
}

/** The last minutes of one measure. Pointing at it shows an earlier moment's figures. */
export function Chart({ title, samples, main, second, format, note, color }: ChartProps) {
  const [pointedAt, setPointedAt] = useState<number | null>(null);
  const now = samples.at(-1)?.time ?? 0;
  const span = Math.max(SHORTEST_SPAN_MS, now - (samples[0]?.time ?? 0));
  const top = roundUp(Math.max(1, ...samples.map(main), ...samples.map(second ?? main)));
  const xOf = ({ time }: Sample) => 100 - (100 * (now - time)) / span;
  const lineOf = (measure: (sample: Sample) => number) =>
    samples
      .map(
        (sample) => `${xOf(sample).toFixed(2)},${(100 - (100 * measure(sample)) / top).toFixed(2)}`,
      )
      .join(" ");
  const pointed =
    pointedAt === null ? undefined : samples.find((sample) => xOf(sample) >= pointedAt);
  const shown = pointed ?? samples.at(-1);

  return (
    <figure class="card chart" aria-label={title}>
      <figcaption>
        <span class="muted">
          {title}
          {pointed && ` at ${clockTime(pointed.time)}`}
        </span>
        <strong>{shown ? format(main(shown)) : "–"}</strong>
        <span class="muted">{shown && note(shown)}</span>
      </figcaption>
      <span class="axis">{format(top)}</span>
      <svg
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        aria-hidden="true"
        style={{ color }}
        onPointerMove={({ clientX, currentTarget }) => {
          const { left, width } = currentTarget.getBoundingClientRect();
          setPointedAt((100 * (clientX - left)) / width);
        }}
        onPointerLeave={() => setPointedAt(null)}
      >
        <path
          class="grid"
          d={`M0 0h100M0 50h100M0 100h100${pointed ? `M${xOf(pointed)} 0v100` : ""}`}
        />
        {samples[0] && <polygon points={`${xOf(samples[0])},100 ${lineOf(main)} 100,100`} />}
        {second && <polyline class="second" points={lineOf(second)} />}
        <polyline points={lineOf(main)} />
      </svg>
      <span class="axis">
        <span>
          {span < 120_000 ? `${Math.round(span / 1000)} s` : `${Math.round(span / 60_000)} min`} ago
        </span>
        <span>now</span>
      </span>
    </figure>
  );
}

/** The next 1, 2 or 5 with zeros after it, with some room to spare. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return [2, 5, 10].find((factor) => factor * power > value)! * power;
}
