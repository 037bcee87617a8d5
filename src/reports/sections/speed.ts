/** Benchmarks: error against time, the peer, every timing and the history. */
import type {
  Benchmark,
  Contender,
  HistorySeries,
  PeerTable,
} from '../../suites/bench/bench-result.js';
import { formatTime } from '../../suites/bench/format-time.js';
import type { Results } from '../../suites/results/results.js';
import { getModel, modelNames } from '../../models/index.js';
import { groupBy } from '../../numerics/statistics.js';
import { BP_PER_VOL, errorInBp, volNameOf } from '../bench-tables.js';
import { lineChart, PALETTE_SIZE, type Point, type Series } from '../charts/line-chart.js';
import { badge, bullets, fold, grid } from '../html/blocks.js';
import { formatNumber } from '../html/format.js';
import { html, type Content, type Html } from '../html/html.js';
import type { Section } from '../html/page.js';
import { table, type Cell } from '../html/table.js';
import { counted } from '../verdict-text.js';
import { methodColours, type ColourOf } from './method-colours.js';

const timeCell = (nanoseconds: number): Cell => ({
  content: formatTime(nanoseconds),
  sortBy: nanoseconds,
});

/** The least error that each time buys. The points come sorted by time. */
function staircase(front: readonly Point[]): Point[] {
  return front.flatMap((point, i) =>
    i === 0 ? point : [{ x: point.x, y: front[i - 1].y }, point],
  );
}

function workPrecision(title: string, measured: readonly Benchmark[], colourOf: ColourOf): Html {
  const pointsOf = (chosen: (benchmark: Benchmark) => boolean): Point[] =>
    measured
      .filter(chosen)
      .map(({ id, timing, error }) => ({
        x: timing.median,
        y: error && BP_PER_VOL * error,
        note: id,
      }))
      .sort((a, b) => a.x - b.x);
  const series = groupBy(measured, ({ method, kind }) => `${kind} ${method}`).map(
    (group): Series => {
      const [{ method, kind }] = group;
      return {
        name: kind === 'subject' ? 'your code' : method,
        // Past the formulas' own places, so that no engine repeats both a colour and a shape.
        colour:
          kind === 'subject' ? 'ink' : colourOf(method) + (kind === 'reference' ? PALETTE_SIZE : 0),
        style: kind === 'reference' ? 'line-and-dots' : 'dots',
        points: pointsOf((benchmark) => group.includes(benchmark)),
      };
    },
  );
  const front = pointsOf(({ pareto }) => pareto);
  return lineChart({
    title,
    x: { label: 'time for one vol', scale: 'log', format: formatTime },
    y: { label: `RMS error (bp of ${volNameOf(measured[0])})`, scale: 'log', format: formatNumber },
    series: [
      ...series,
      { name: 'Pareto front', colour: 'muted', style: 'dashed', points: staircase(front) },
      { name: 'on the front', colour: 'muted', style: 'rings', points: front },
    ],
  });
}

function peerBlock({ name, rows, messages }: PeerTable): Content {
  const contender = ({ name, time, error }: Contender, errorName: string | null): Html =>
    html`<b>${formatTime(time)}</b> ${name}${errorName && error !== null && `; ${errorName} ${formatNumber(error, 2)}`}`;
  const cells = rows.map((row) => [
    `${row.work} (time for one ${row.per})`,
    row.ratio,
    contender(row.ours, row.errorName),
    contender(row.peer, row.errorName),
  ]);
  const columns = ['Work', 'Times faster', 'smilecheck', 'Peer'];
  return [
    html`<h3>Beside ${name}</h3>`,
    rows.length > 0 && table({ label: 'Peer', columns, rows: cells }),
    bullets([...rows.flatMap(({ work, note }) => (note ? `${work}: ${note}.` : [])), ...messages]),
  ];
}

function timingsTable(benchmarks: readonly Benchmark[]): Html {
  const columns = ['Benchmark', 'Median', 'For one', '99% interval', 'Error', 'Work', 'Workload'];
  const rows = benchmarks.map(({ id, pareto, timing, per, error, work, workload }, i) => [
    html`${id} ${pareto && badge('good', 'Pareto')}`,
    timeCell(timing.median),
    per,
    {
      content: `${formatTime(timing.low)} to ${formatTime(timing.high)}`,
      sortBy: timing.high / timing.low,
    },
    error === null ? null : { content: errorInBp(benchmarks[i]), sortBy: error },
    work && `${formatNumber(work.amount)} ${work.unit}`,
    workload,
  ]);
  return table({ label: 'Timings', columns, rows, digits: 2, long: true });
}

function historyChart({ id, points }: HistorySeries): Html {
  const runs = points.map(({ commit, date, timing, step }, i) => ({
    ...{ x: i + 1, y: timing.median, low: timing.low, high: timing.high, step },
    note: `${commit.slice(0, 8)} on ${date.slice(0, 10)}`,
  }));
  const steps = (['slower', 'faster'] as const).map((step, i): Series => ({
    name: `step: ${step}`,
    colour: i + 1,
    style: 'rings',
    points: runs.filter((run) => run.step === step),
  }));
  return lineChart({
    title: id,
    x: {
      label: 'run on this machine, oldest first',
      format: (run) => (Number.isInteger(run) ? `${run}` : ''),
    },
    y: { label: 'median time', min: 0, format: formatTime },
    series: [
      { name: 'median and 99% interval', style: 'line-and-dots', points: runs },
      ...steps.filter((step) => step.points.length > 0),
    ],
  });
}

function historyBlock(history: readonly HistorySeries[]): Content {
  const tracked = history.filter(({ points }) => points.length > 1);
  const hasStep = ({ points }: HistorySeries): boolean => points.some(({ step }) => step);
  const [stepped, steady] = [tracked.filter(hasStep), tracked.filter((series) => !hasStep(series))];
  return [
    html`<h3>History</h3>`,
    tracked.length === 0 && html`<p>This machine has no earlier run in the history yet.</p>`,
    stepped.length > 0 && grid(stepped.map(historyChart)),
    steady.length > 0 &&
      fold(
        'steady-history',
        `${counted(steady.length, 'benchmark')} with no step`,
        grid(steady.map(historyChart)),
      ),
  ];
}

export function speedSection({ bench, methods }: Results): Section | undefined {
  if (!bench) return undefined;
  const charts = modelNames.flatMap((model) => {
    const measured = bench.benchmarks.filter(
      (benchmark) => benchmark.model === model && benchmark.error,
    );
    const title = `${getModel(model).title}: error against time`;
    return measured.length > 0 ? workPrecision(title, measured, methodColours(methods)) : [];
  });
  const body = [
    html`<p>
      One thread on ${bench.machine.description}, at the ${bench.setting} setting. Engines are timed
      at several tolerances. On the Pareto front nothing else is both faster and closer. A
      formula that lacks a vol at some strike has no error to plot.
    </p>`,
    html`<div class="roomy">${grid(charts)}</div>`,
    bench.peer && peerBlock(bench.peer),
    html`<h3>Timings</h3>`,
    timingsTable(bench.benchmarks),
    bullets(bench.skipped.map(({ id, reason }) => `${id} was not timed: ${reason}`)),
    historyBlock(bench.history),
  ];
  return { id: 'speed', title: 'Speed', body };
}
