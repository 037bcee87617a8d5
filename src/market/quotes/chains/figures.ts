/** Figures that should be one number, such as a spot, but are written on many rows. */
import { groupBy, median } from '../../../numerics/statistics.js';
import { brief, standIn, type Rival } from '../doubt.js';
import { FIGURES, type Chain, type Figure, type Plan, type RawQuote } from '../raw-types.js';
import type { FileReading } from '../reading.js';
import { parityPairs } from '../smiles/parity.js';

/** Rows saved within a quarter of an hour belong to one snapshot. */
const SNAPSHOT_DAYS = 1 / 96;
/** How far a level moves while a file is saved: as a rule, and at the very most. */
const DRIFT = { usual: 0.005, odd: 0.01, most: 0.05 };
/** With this many rows to each spot, the column is no junk: it tells markets apart. */
const ROWS_PER_MARKET = 3;
/** A larger share of strays is no slip. */
const MAX_STRAYS = 0.25;
/** Each expiry may list its own future as the spot, but those seldom differ by this factor. */
const MAX_SPOT_RANGE = 1.25;

function straysOf(values: readonly number[], drift: number): number[] {
  const middle = median(values);
  return values.filter((value) => Math.abs(value - middle) > drift * Math.abs(middle));
}

const disagree = (values: readonly number[], drift = DRIFT.most): boolean =>
  straysOf(values, drift).length > MAX_STRAYS * values.length;

function mixesMarkets({ quotes, figures }: Chain): boolean {
  const spots = figures.forward ? [] : written(quotes, 'spot');
  return ROWS_PER_MARKET * new Set(spots).size <= spots.length && disagree(spots, DRIFT.odd);
}

/** Of several snapshots of a day the latest is kept, so its figures must be too. */
function written(quotes: readonly RawQuote[], name: Figure): number[] {
  const rows = quotes.filter(
    ({ figures }) => figures[name] !== undefined && (name !== 'spot' || figures.spot),
  );
  const [, latest] = range(rows.map(({ time = 0 }) => time));
  const current = rows.filter(
    ({ time = 0 }) => name === 'forward' || time >= latest - SNAPSHOT_DAYS,
  );
  return current.flatMap(({ figures }) => figures[name] ?? []);
}

export const flagOf = (name: Figure): Exclude<Figure, 'discount'> =>
  name === 'discount' ? 'rate' : name;

/** The first, unless the others outvote it. Forwards are noisier, and have their median. */
function agreed(
  name: Figure,
  values: readonly number[],
  reading?: FileReading,
): number | undefined {
  const strays = straysOf(values, name === 'forward' ? 0 : DRIFT.usual);
  const value = strays.includes(values[0]) ? median(values) : values[0];
  if (strays.length === 0 || !reading || reading.options[flagOf(name)] !== undefined) return value;
  if (name === 'forward') {
    const note = 'where the rows of one expiry give different forwards, it has their median';
    reading.assume(note, '--forward, --column series=HEADER');
  } else {
    const note = `a ${name} that differs from the other rows', such as ${strays[0]}, is outvoted`;
    reading.assume(note, `--${flagOf(name)}`, `${name} outvoted`);
  }
  return value;
}

/** With no `reading` nothing is noted, as these may not be the quotes that are kept. */
export function agreeFigures(chains: readonly Chain[], reading?: FileReading): void {
  for (const { figures, quotes } of chains) {
    for (const name of FIGURES)
      figures[name] = agreed(name, written(quotes, name), reading) ?? figures[name];
  }
  // A matrix has one cell for each expiry's spot, so only the other expiries can outvote it.
  for (const day of marketsOf(chains)) {
    const spots = day.map(({ figures }) => figures.spot ?? NaN);
    const middle = median(spots);
    const [odd, another] = day.filter((_, i) => spots[i] !== middle);
    if (day.length > 2 && odd && !another && straysOf(spots, DRIFT.most).length > 0) {
      odd.figures.spot = agreed('spot', spots, reading);
    }
  }
}

/** The chains of each day and underlying. */
export const marketsOf = <T extends Chain>(chains: readonly T[]): T[][] =>
  groupBy(chains, ({ day, underlying }) => `${day}|${underlying}`);

export const range = (values: readonly number[]): [low: number, high: number] => [
  values.reduce((a, b) => Math.min(a, b), Infinity),
  values.reduce((a, b) => Math.max(a, b), -Infinity),
];

/** `separators` are the readings in which an unread column tells several smiles apart. */
export function checkFigures(
  chains: readonly Chain[],
  separators: readonly Rival[],
  plan: Plan,
  reading: FileReading,
): void {
  const { options, given } = reading;
  agreeFigures(chains, reading);
  for (const name of FIGURES.filter((one) => options[flagOf(one)] === undefined)) {
    const mixed = name === 'spot' ? chains.find(mixesMarkets) : undefined;
    const chain = mixed ?? chains.find(({ quotes }) => disagree(written(quotes, name)));
    if (!chain) continue;
    const [low, high] = range(written(chain.quotes, name)).map(brief);
    const cause = `the ${name} should be one number, but runs from ${low} to ${high} in the rows of one expiry, from line ${chain.line} on`;
    const other = options.forward ?? chain.figures.forward ?? parityPairs(chain.quotes)[0];
    if (mixed || name === 'forward' || (name === 'spot' && other === undefined)) {
      const spot = standIn('--spot with the true one', { spot: chain.figures.spot });
      const rivals = separators.concat(name === 'spot' && !mixed ? spot : []);
      const severity = disagree(written(chain.quotes, name)) ? 'fatal' : 'slight';
      reading.object({ topic: `${name} varies`, cause, rivals, severity, ask: true });
    } else reading.warn(`${cause}; their median is used, unless you pass --${flagOf(name)}`);
  }
  const [low, high] =
    marketsOf(chains)
      .map((day) => range(day.flatMap(({ figures }) => figures.spot ?? [])))
      .find(([least, most]) => most > MAX_SPOT_RANGE * least) ?? [];
  if (low && options.spot === undefined && !plan.ownOutput) {
    reading.warn(`the spot runs from ${low} to ${high} among one day's expiries; check --spot`);
  }
  const days = new Set(chains.map(({ day }) => day)).size;
  const shared = (['forward', 'spot'] as const).find((name) => given[name] ?? plan.facts[name]);
  if (days > 1 && shared && (given[shared] ?? !chains.some(({ figures }) => figures[shared]))) {
    reading.warn(`one ${shared} serves ${days} days; keep the day that it belongs to with --date`);
  }
}
