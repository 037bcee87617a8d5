/** Lines, points and error bars as inline SVG, with a legend and values on hover. */
import { html, type Content, type Html } from '../html/html.js';
import { fitScale, type Axis, type Scale } from './axis.js';

export interface Point {
  readonly x: number;
  /** Null or NaN leaves a gap. */
  readonly y: number | null;
  /** The ends of an error bar. */
  readonly low?: number;
  readonly high?: number;
  /** Added to the value on hover. */
  readonly note?: string;
}

export interface Series {
  readonly name: string;
  readonly points: readonly Point[];
  /** An index into the palette, `ink` for references or `muted` for guides. Default: its place. */
  readonly colour?: number | 'ink' | 'muted';
  /**
   * Default `line`. `marked` adds a few markers, to tell many lines apart without colour; `rings`
   * marks points of other series; `floor` shades all below the line.
   */
  readonly style?: 'line' | 'marked' | 'dashed' | 'dots' | 'line-and-dots' | 'rings' | 'floor';
}

export interface LineChart {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
}

const [WIDTH, HEIGHT] = [400, 270];
const [LEFT, RIGHT, TOP, BOTTOM] = [66, 14, 8, 42];
const [PLOT_WIDTH, PLOT_HEIGHT] = [WIDTH - LEFT - RIGHT, HEIGHT - TOP - BOTTOM];
export const PALETTE_SIZE = 12;

/** Shapes repeat what colours say, for print and colour-blind readers. Paths from the centre. */
const MARKERS = [
  'm-2.8 0a2.8 2.8 0 1 0 5.6 0a2.8 2.8 0 1 0-5.6 0',
  'm-2.5-2.5h5v5h-5z',
  'm0-3.5l3.4 6h-6.8z',
  'm0-3.7l3.7 3.7l-3.7 3.7l-3.7-3.7z',
  'm0 3.5l3.4-6h-6.8z',
  'm-1.1-3.7h2.2v2.6h2.6v2.2h-2.6v2.6h-2.2v-2.6h-2.6v-2.2h2.6z',
];
const SMALL_MARKER = 'm-1-1h2v2h-2z';
const RING = 'm-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0';

/** With more points than this in a series, full markers would hide each other. */
const CROWDED = 40;
const MARKED_EVERY = 12;

/** Far enough outside the plot to keep a line's direction, and short to write. */
const pixel = (value: number): number =>
  Math.round(Math.max(-9999, Math.min(9999, value)) * 10) / 10;

interface Placed {
  readonly at: string;
  readonly afterGap: boolean;
  readonly bar: string;
  readonly tip?: readonly [x: number, y: number, text: string];
}

function place({ points }: Series, x: Scale, y: Scale): Placed[] {
  const height = (value: number): number => pixel((1 - y.position(value)) * PLOT_HEIGHT);
  let afterGap = true;
  return points.flatMap((point) => {
    const value = point.y ?? NaN;
    const [px, py] = [pixel(x.position(point.x) * PLOT_WIDTH), height(value)];
    const startsLine = afterGap;
    afterGap = Number.isNaN(px + py);
    if (afterGap) return [];
    const [low, high] = [height(point.low ?? NaN), height(point.high ?? NaN)];
    const text = `${x.format(point.x)}, ${y.format(value)}${point.note ? ` (${point.note})` : ''}`;
    return {
      at: `${px} ${py}`,
      afterGap: startsLine,
      bar: Number.isNaN(low + high) ? '' : `M${px} ${low}V${high}`,
      tip: py >= 0 && py <= PLOT_HEIGHT ? [Math.round(px), Math.round(py), text] : undefined,
    };
  });
}

function marks(series: Series, index: number, placed: readonly Placed[], floorY: number): Html {
  const { style = 'line', colour = index } = series;
  const path = (kind: string, data: string): Content =>
    data && html`<path class="${kind}" d="${data}" />`;
  const line = placed.map(({ at, afterGap }) => (afterGap ? 'M' : 'L') + at).join('');
  // A colour that comes round again takes another shape.
  const round = (n: number): number => n + 3 * Math.floor(n / PALETTE_SIZE);
  const shape = MARKERS[typeof colour === 'number' ? round(colour) % MARKERS.length : 0];
  const marker = style === 'rings' ? RING : placed.length > CROWDED ? SMALL_MARKER : shape;
  const markers = placed.map(({ at }) => `M${at}${marker}`).join('');
  // Staggered, so that lines which coincide still show their own markers.
  const first = Math.min(1 + ((2 * index) % (MARKED_EVERY - 1)), placed.length - 2);
  const few = placed.flatMap(({ at }, i) => (i % MARKED_EVERY === first ? `M${at}${shape}` : []));
  const shade = line && `${line.replace(/(?!^)M/g, 'L')}V${floorY}H${placed[0].at.split(' ')[0]}z`;
  const layers = {
    line: path('line', line),
    marked: [path('line', line), path('dots', few.join(''))],
    dashed: path('line dashed', line),
    dots: path('dots', markers),
    'line-and-dots': [path('line', line), path('dots', markers)],
    rings: path('line', markers),
    floor: [path('shade', shade), path('line dashed', line)],
  };
  const tone = typeof colour === 'number' ? `c${colour % PALETTE_SIZE}` : colour;
  const bars = path('bars', placed.map(({ bar }) => bar).join(''));
  return html`<g class="${tone}">${bars}${layers[style]}</g>`;
}

function legendEntry(series: Series, index: number): Html {
  const hasLine = series.style !== 'dots' && series.style !== 'rings';
  const ends =
    series.style === 'line-and-dots' || series.style === 'marked' ? [-9, 12, 33] : [0, 24];
  const sample = (hasLine ? ends : [12]).map((x, i) => ({ at: `${x} 7`, afterGap: !i, bar: '' }));
  const key = marks(series, index, sample, 14);
  return html`<li><svg viewBox="0 0 24 14" aria-hidden="true">${key}</svg>${series.name}</li>`;
}

function frame(chart: LineChart, x: Scale, y: Scale): Html {
  const columns = x.ticks.map((tick) => ({
    ...tick,
    at: pixel(LEFT + x.position(tick.value) * PLOT_WIDTH),
  }));
  const rows = y.ticks.map((tick) => ({
    ...tick,
    at: pixel(TOP + (1 - y.position(tick.value)) * PLOT_HEIGHT),
  }));
  const rules = [
    ...columns.map(({ at }) => `M${at} ${TOP}v${PLOT_HEIGHT}`),
    ...rows.map(({ at }) => `M${LEFT} ${at}h${PLOT_WIDTH}`),
  ];
  const fits = ({ at, text }: { at: number; text: string }): boolean =>
    at + 3.4 * text.length < WIDTH;
  return html`<path class="rules" d="${rules.join('')}" />
    <path class="axes" d="M${LEFT} ${TOP}v${PLOT_HEIGHT}h${PLOT_WIDTH}" />
    <g text-anchor="middle">
      ${columns.filter(fits).map(({ at, text }) => html`<text x="${at}" y="${HEIGHT - 26}">${text}</text>`)}
      <text x="${LEFT + PLOT_WIDTH / 2}" y="${HEIGHT - 6}">${chart.x.label}</text>
      <text transform="translate(12 ${TOP + PLOT_HEIGHT / 2})rotate(-90)">${chart.y.label}</text>
    </g>
    <g text-anchor="end">
      ${rows.map(({ at, text }) => html`<text x="${LEFT - 5}" y="${pixel(at + 4)}">${text}</text>`)}
    </g>`;
}

export function lineChart(chart: LineChart): Html {
  const points = chart.series.flatMap((series) => series.points);
  const heights = points.flatMap(({ y, low, high }) => [y ?? NaN, low ?? NaN, high ?? NaN]);
  const x = fitScale(
    chart.x,
    points.map((point) => point.x),
    6,
  );
  const y = fitScale(chart.y, heights, 7);
  const placed = chart.series.map((series) => place(series, x, y));
  // One line a point, as "x y text", read by the page's script.
  const tips = placed.flatMap((own, i) => {
    const lines = own.flatMap(({ tip }) => tip?.join(' ') ?? []);
    return [`# ${chart.series[i].name}`, ...lines].map((line) => line.replaceAll('\n', ' '));
  });
  return html`<figure class="chart">
    <figcaption>${chart.title}</figcaption>
    <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" tabindex="0" aria-label="${chart.title}">
      ${frame(chart, x, y)}
      <svg x="${LEFT}" y="${TOP}" width="${PLOT_WIDTH}" height="${PLOT_HEIGHT}">
        ${chart.series.map((series, i) => marks(series, i, placed[i], PLOT_HEIGHT))}
        <rect width="${PLOT_WIDTH}" height="${PLOT_HEIGHT}" data-points="${tips.join('\n')}" />
      </svg>
    </svg>
    <ul class="legend">${chart.series.map(legendEntry)}</ul>
  </figure>`;
}
