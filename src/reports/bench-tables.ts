/** Bench results as Markdown tables, padded so that they also read well in a terminal. */
import { models } from '../models/index.js';
import type { BenchResult, Benchmark, PeerRow, PeerTable } from '../suites/bench/bench-result.js';
import { formatTime } from '../suites/bench/format-time.js';
import { formatNumber } from './html/format.js';
import { escapeMarkdown } from './markdown.js';

function paddedTable(header: readonly string[], rows: readonly string[][]): string {
  const cells = [header, ...rows].map((row) => row.map(escapeMarkdown));
  const widths = header.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  return [cells[0], rule, ...cells.slice(1)].map(line).join('\n');
}

const threeDigits = (value: number): string => String(Number(value.toPrecision(3)));
const errorText = (error: number | null): string => error?.toExponential(1) ?? '';

/** The vol that a benchmark's error is in: its model's. */
export function volNameOf({ model }: Pick<Benchmark, 'model'>): string {
  return models.find(({ id }) => id === model)?.quoting.volName ?? 'vol';
}

export const BP_PER_VOL = 1e4;

export function errorInBp(benchmark: Benchmark): string {
  const { error } = benchmark;
  return error === null
    ? ''
    : `${formatNumber(BP_PER_VOL * error, 2)} bp of ${volNameOf(benchmark)}`;
}

function benchmarkRow(benchmark: Benchmark, { history }: BenchResult): string[] {
  const { id, per, timing, work, pareto } = benchmark;
  const step = history.find((series) => series.id === id)?.points.at(-1)?.step;
  return [
    id,
    `${formatTime(timing.median)} a ${per}`,
    `${formatTime(timing.low)} to ${formatTime(timing.high)}`,
    errorInBp(benchmark),
    work ? `${threeDigits(work.amount)} ${work.unit}` : '',
    [pareto && 'Pareto', step && `${step} than the last run`].filter(Boolean).join('; '),
  ];
}

function peerRow({ work, per, errorName, ours, peer, ratio }: PeerRow): string[] {
  const errors = `${errorText(ours.error) || 'missing'} against ${errorText(peer.error)}`;
  return [
    work,
    `${ours.name}: ${formatTime(ours.time)} a ${per}`,
    `${peer.name}: ${formatTime(peer.time)}`,
    errorName ? `${errorName} ${errors}` : '',
    threeDigits(ratio),
  ];
}

function peerBlocks({ name, rows, messages }: PeerTable): string[] {
  const header = ['Work', 'smilecheck', `Peer (${name})`, 'Errors', 'Times faster'];
  const notes = rows.flatMap(({ work, note }) => (note ? [`${work}: ${note}.`] : []));
  return [
    ...(rows.length > 0 ? [paddedTable(header, rows.map(peerRow))] : []),
    ...[...notes, ...messages].map(escapeMarkdown),
  ];
}

export function renderBenchTables(result: BenchResult): string {
  const header = ['Benchmark', 'Median', 'Interval', 'Error', 'Work', 'Remarks'];
  const blocks = [
    paddedTable(
      header,
      result.benchmarks.map((benchmark) => benchmarkRow(benchmark, result)),
    ),
    ...result.skipped.map(({ id, reason }) => escapeMarkdown(`${id} was not timed: ${reason}`)),
    ...(result.peer ? peerBlocks(result.peer) : []),
    escapeMarkdown(`Measured on ${result.machine.description}.`),
  ];
  return `${blocks.join('\n\n')}\n`;
}
