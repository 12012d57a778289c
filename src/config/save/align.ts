/** Beyond this many comparisons, the changed middle of a list is paired by position. */
const MAX_TABLE = 1_000_000;

/**
 * For each old item, the index of the new one that it becomes, or null if it goes. As many equal
 * items as can be stay together, and those between them are paired in order.
 */
export function align(before: readonly string[], after: readonly string[]): (number | null)[] {
  const result: (number | null)[] = [];
  let next = 0;
  for (const [old, index] of [...commonItems(before, after), [before.length, after.length]]) {
    while (result.length < old!) result.push(next < index! ? next++ : null);
    result.push(index!);
    next = index! + 1;
  }
  return result.slice(0, -1);
}

/** A longest common subsequence, as pairs of indexes. */
function commonItems(a: readonly string[], b: readonly string[]): [number, number][] {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  const [rows, columns] = [a.length - head - tail, b.length - head - tail];

  const pairs = Array.from({ length: head }, (_, index): [number, number] => [index, index]);
  if (rows * columns <= MAX_TABLE) {
    const table = new Uint32Array((rows + 1) * (columns + 1));
    const length = (i: number, j: number): number => table[i * (columns + 1) + j]!;
    for (let i = rows - 1; i >= 0; i--) {
      for (let j = columns - 1; j >= 0; j--) {
        table[i * (columns + 1) + j] =
          a[head + i] === b[head + j]
            ? length(i + 1, j + 1) + 1
            : Math.max(length(i + 1, j), length(i, j + 1));
      }
    }
    for (let i = 0, j = 0; i < rows && j < columns;) {
      // Where it costs nothing, an item is changed in its place and keeps its comment.
      if (a[head + i] === b[head + j]) pairs.push([head + i++, head + j++]);
      else if (length(i + 1, j + 1) === length(i, j)) [i, j] = [i + 1, j + 1];
      else if (length(i + 1, j) >= length(i, j + 1)) i++;
      else j++;
    }
  }
  for (let back = tail; back > 0; back--) pairs.push([a.length - back, b.length - back]);
  return pairs;
}
