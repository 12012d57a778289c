import { Chart } from "./chart";
import { Console } from "./console";
import type { ViewProps } from "./shell";

const MEGABYTE = 1024 * 1024;

const milliseconds = (value: number) => `${Number(value.toPrecision(2))} ms`;
const megabytes = (value: number) => `${Math.round(value).toLocaleString()} MB`;

export function Overview(props: ViewProps) {
  return (
    <>
      <Charts {...props} />
      <Console live={props.live} />
    </>
  );
}

function Charts({ live, tables }: ViewProps) {
  const samples = live.samples.value;
  return (
    <div class="charts">
      <Chart
        title="Tick time"
        color="var(--accent)"
        samples={samples}
        main={(sample) => sample.tickMeanMs}
        second={(sample) => sample.tickMaxMs}
        format={milliseconds}
        note={(sample) => `slowest ${milliseconds(sample.tickMaxMs)}`}
      />
      <Chart
        title="Players"
        color="var(--info)"
        samples={samples}
        main={(sample) => sample.players}
        format={(value) => value.toLocaleString()}
        note={() => `of ${tables.server.maxPlayers.toLocaleString()}`}
      />
      <Chart
        title="Memory"
        color="var(--warn)"
        samples={samples}
        main={(sample) => sample.rssBytes / MEGABYTE}
        second={(sample) => sample.heapBytes / MEGABYTE}
        format={megabytes}
        note={(sample) => `heap ${megabytes(sample.heapBytes / MEGABYTE)}`}
      />
    </div>
  );
}
