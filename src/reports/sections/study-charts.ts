/** A regime's error against each parameter, and against the weight of a series. */
import type { ErrorSize, MethodStudy, RegimeStudy } from '../../suites/study/study-result.js';
import { lineChart, PALETTE_SIZE, type Point, type Series } from '../charts/line-chart.js';
import { formatExpiry, formatNumber } from '../html/format.js';
import type { Html } from '../html/html.js';
import type { ColourOf } from './method-colours.js';

/** More lines than this would repeat the palette. */
const MOST_EXPIRIES = PALETTE_SIZE;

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

export function parameterCharts({ methods }: RegimeStudy, colourOf: ColourOf): Html[] {
  const profiles = methods.find((method) => method.byParameter.length > 0)?.byParameter ?? [];
  return profiles.map(({ name, scale }) =>
    lineChart({
      title: `Error against ${name}`,
      x: { label: name, scale, format: formatNumber },
      y: { label: '95th-percentile error (bp)', scale: 'log', format: formatNumber },
      series: withBoundsRinged(
        methods.map(({ method, byParameter }) => ({
          name: method,
          colour: colourOf(method),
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
    title: `${method}: error against weight`,
    x: { label: 'weight (m + 2n of the last term)' },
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
