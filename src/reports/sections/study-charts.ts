/** A regime's error against each parameter, and against the order of a series. */
import type { ErrorSize, MethodStudy } from '../../suites/study/study-result.js';
import { showMethod, SUBJECT_ID } from '../../suites/study/wording.js';
import { lineChart, type Point, type Series } from '../charts/line-chart.js';
import { formatExpiry, formatNumber } from '../html/format.js';
import type { Html } from '../html/html.js';
import type { ColourOf } from './method-colours.js';

/** More lines than this are hard to tell apart. */
const MOST_EXPIRIES = 7;

const BOUND = 'a bound: lost in the noise';

function pointOf(x: number, size: ErrorSize | null): Point {
  return {
    x,
    y: size?.bp ?? null,
    note: size?.resolved === false ? BOUND : '',
  };
}

/** Rings the points that are only bounds, so that none passes for a measured error. */
function withBoundsRinged(series: readonly Series[]): readonly Series[] {
  const points = series.flatMap((line) => line.points).filter(({ note }) => note === BOUND);
  if (points.length === 0) return series;
  return [...series, { name: BOUND, colour: 'muted', style: 'rings', points }];
}

export function parameterCharts(methods: readonly MethodStudy[], colourOf: ColourOf): Html[] {
  const profiles = methods.find((method) => method.byParameter.length > 0)?.byParameter ?? [];
  return profiles.map(({ name, scale }) =>
    lineChart({
      title: `Error against ${name}`,
      x: { label: name, scale, format: formatNumber },
      y: { label: '95th-percentile error (bp)', scale: 'log', format: formatNumber },
      series: withBoundsRinged(
        methods.map(({ method, byParameter }) => ({
          name: showMethod(method),
          colour: method === SUBJECT_ID ? 'ink' : colourOf(method),
          style: 'line-and-dots',
          points: (byParameter.find((profile) => profile.name === name)?.bins ?? [])
            .filter((bin) => bin.p95)
            .map((bin) => pointOf(bin.middle, bin.p95)),
        })),
      ),
    }),
  );
}

export function seriesChart({ method, series }: MethodStudy): Html | undefined {
  if (!series) return undefined;
  const stride = Math.ceil(series.byExpiry.length / MOST_EXPIRIES);
  return lineChart({
    title: `${method}: error against order`,
    x: { label: 'order (k counts once, the expiry twice)' },
    y: { label: 'median error (bp)', scale: 'log', format: formatNumber },
    series: withBoundsRinged(
      series.byExpiry
        .filter((_, i) => i % stride === 0)
        .map(({ expiry, medians }) => ({
          name: formatExpiry(expiry),
          style: 'line-and-dots',
          points: medians.map((size, i) => pointOf(series.weights[i], size)),
        })),
    ),
  });
}
