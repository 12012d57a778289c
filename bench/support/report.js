export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const round = (value) => Number(value.toPrecision(3));

/**
 * Measures each contender in turn, `runs` times over, so that a slow minute hits all alike. Prints
 * each figure's median and range, and returns the medians by contender.
 */
export async function compare(title, runs, contenders) {
  console.log(`\n${title}`);
  const samples = new Map(Object.keys(contenders).map((name) => [name, []]));
  for (let run = 0; run < runs; run++) {
    for (const [name, measure] of Object.entries(contenders))
      samples.get(name).push(await measure());
  }
  const medians = {};
  for (const [name, results] of samples) {
    medians[name] = {};
    const figures = Object.keys(results[0]).map((unit) => {
      const values = results.map((result) => result[unit]);
      medians[name][unit] = median(values);
      const range = `${round(Math.min(...values))}–${round(Math.max(...values))}`;
      return `${round(median(values))} ${unit} (${range})`;
    });
    console.log(`  ${name.padEnd(20)} ${figures.join(", ")}`);
  }
  return medians;
}

export function target(what, value, most) {
  console.log(
    `  ${value <= most ? "met   " : "MISSED"} ${what}: ${round(value)}, target ${most} or less`,
  );
}
