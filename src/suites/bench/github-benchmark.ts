/** The JSON that github-action-benchmark reads with `tool: customSmallerIsBetter`. */
import type { Benchmark } from './bench-result.js';

export function githubBenchmarkJson(benchmarks: readonly Benchmark[]): string {
  const round = (value: number): number => Number(value.toPrecision(4));
  const entries = benchmarks.flatMap(({ id, per, timing, work, workload }) => [
    {
      name: id,
      unit: `ns/${per}`,
      value: round(timing.median),
      range: `± ${round(Math.max(timing.high - timing.median, timing.median - timing.low))}`,
      extra: workload,
    },
    ...(work ? [{ name: `${id} work`, unit: `${work.unit}/${per}`, value: work.amount }] : []),
  ]);
  return `${JSON.stringify(entries, null, 2)}\n`;
}
