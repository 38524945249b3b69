export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Takes each measure in turn, round after round, so that a busy machine slows them alike. The first round warms up. */
export function alternate(rounds, measures) {
  const entries = Object.entries(measures);
  const samples = Array.from({ length: rounds + 1 }, () => entries.map(([, measure]) => measure())).slice(1);
  return Object.fromEntries(entries.map(([name], index) => [name, median(samples.map((round) => round[index]))]));
}
