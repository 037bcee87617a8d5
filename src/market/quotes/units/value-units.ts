/** The kind, shift and units of a file's vols, and the units of its prices. */
import { invalid } from '../../../core/errors.js';
import { median } from '../../../numerics/statistics.js';
import { scaleByPowerOfTen } from '../../table/numbers.js';
import { brief, standIn } from '../doubt.js';
import { findColumn, titleCells, type Layout } from '../layout/columns.js';
import { BASIS_POINTS } from '../layout/labels.js';
import type { Chain, GivenChain, Plan, RawQuote } from '../raw-types.js';
import type { FileReading } from '../reading.js';
import { midOf } from '../smiles/parity.js';
import type { VolType } from '../types.js';
import { MAX_RATE } from './given.js';

const NORMAL = /(?<!log[ _-]?)normal(?!i[sz])|bachelier|\bnvol|\bbp ?vol/i;
const LOGNORMAL = /log[ _-]?normal|black|shifted|\bsln\b/i;
const POWER_OF_UNIT = { decimal: 0, percent: -2, bp: -4 };
export const VOL_UNIT_WORDS = { decimal: 'decimals', percent: 'in percent', bp: 'in basis points' };

/** Crypto vols reach 2, and currency vols in percent are seldom under 4. */
const MAX_DECIMAL_VOL = 3;

/** An interest rate's normal vol is about 0.01. */
const MAX_DECIMAL_RATE_VOL = 0.05;

const USUAL_SHIFT = 0.03;

/** Beside prices, a smaller vol marks a failure of the vendor's solver. */
export const MIN_LISTED_VOL = 1e-3;

/** What the vols that stand beside prices are written times. */
export function listedVolScale(quotes: readonly RawQuote[]): number {
  const vols = quotes.map(({ listedVol }) => listedVol).filter((vol) => vol > MIN_LISTED_VOL);
  return median(vols) > MAX_DECIMAL_VOL ? 100 : 1;
}

function volTexts({ columns }: Layout): string[] {
  const { header = '', samples = [] } =
    findColumn(columns, 'vol') ?? findColumn(columns, 'askVol') ?? {};
  return [header, ...samples.slice(0, 1)];
}

function typeNamedIn(texts: readonly string[]): VolType | undefined {
  if (texts.some((text) => NORMAL.test(text))) return 'normal';
  return texts.some((text) => LOGNORMAL.test(text)) ? 'black' : undefined;
}

export function settleVolType(
  layout: Layout,
  sheet: string,
  reading: FileReading,
): Pick<Plan, 'volType' | 'volTypeLabelled'> {
  const { volType: flagged, defaultVolType = 'black' } = reading.options;
  if (flagged) return { volType: flagged, volTypeLabelled: false };
  const declared = findColumn(layout.columns, 'volType')?.samples;
  if (declared?.length) {
    const isNormal = (cell: string): boolean => NORMAL.test(cell) || /^(n|bps?)$/i.test(cell);
    const odd = declared.find((cell) => isNormal(cell) !== isNormal(declared[0]));
    if (odd) throw invalid('volType', odd, 'must be the same on every row; split the file');
    return { volType: isNormal(declared[0]) ? 'normal' : 'black', volTypeLabelled: true };
  }
  const own = volTexts(layout);
  const labelled =
    (own.some((text) => BASIS_POINTS.test(text)) ? 'normal' : typeNamedIn(own)) ??
    typeNamedIn(titleCells(layout)) ??
    typeNamedIn([sheet]);
  const volType = labelled ?? defaultVolType;
  const name = volType === 'normal' ? 'normal (Bachelier)' : 'lognormal (Black)';
  reading.assume(`vols are ${name}`, '--vol-type');
  return { volType, volTypeLabelled: labelled !== undefined };
}

function detectVolUnit(typical: number, level: number, plan: Plan): keyof typeof POWER_OF_UNIT {
  const texts = volTexts(plan.layout);
  if (plan.volType === 'black') {
    const most = /%|pct|percent/i.test(texts[0]) ? 1 : MAX_DECIMAL_VOL;
    return typical > most ? 'percent' : 'decimal';
  }
  if (texts.some((text) => BASIS_POINTS.test(text))) return 'bp';
  if (level > MAX_RATE || typical <= MAX_DECIMAL_RATE_VOL) return 'decimal';
  return typical > MAX_DECIMAL_VOL ? 'bp' : 'percent';
}

/** Where their solver fails, feeds write its floor: a power of ten far below every true vol. */
const isPlaceholder = (vol: number, typical: number): boolean =>
  vol < typical / 30 && Number.isInteger(Math.log10(vol));

/** Rewrites the file's vols as decimals. */
export function convertVols(chains: readonly GivenChain[], plan: Plan, reading: FileReading): void {
  const all = chains.flatMap(({ quotes }) =>
    quotes.flatMap(({ vols }) => (vols && !vols.signed ? [vols] : [])),
  );
  const typical = median(all.map(({ mid, ask }) => mid || ask || NaN));
  if (Number.isNaN(typical)) return;
  for (const vols of all) if (isPlaceholder(vols.mid, typical)) vols.mid = NaN;
  let unit = reading.options.volUnit ?? (plan.ownOutput ? 'decimal' : undefined);
  if (!unit) {
    const level = median(chains.map(({ forward, spot }) => Math.abs(forward ?? spot ?? NaN)));
    unit = detectVolUnit(typical, level, plan);
    const claim = `vols are ${VOL_UNIT_WORDS[unit]}, as their median is ${brief(typical)}`;
    reading.assume(claim, '--vol-unit');
  }
  for (const vols of all) {
    for (const side of ['mid', 'bid', 'ask'] as const)
      vols[side] = scaleByPowerOfTen(vols[side], POWER_OF_UNIT[unit]);
  }
}

const DEEP_IN_THE_MONEY = 0.05;

/** In units of the underlying no price is much above 1, however deep in the money. */
const MAX_INVERSE_PRICE = 20;

/** As cash, such prices would be a hair above zero, and far below intrinsic value. */
function looksInverse(chains: readonly GivenChain[]): boolean {
  const overIntrinsic: number[] = [];
  let dearestShare = 0;
  for (const { quotes, forward, spot } of chains) {
    const level = forward ?? spot ?? NaN;
    for (const quote of quotes) {
      const mid = midOf(quote);
      if (typeof mid === 'string') continue;
      if (mid > MAX_INVERSE_PRICE) return false;
      dearestShare = Math.max(dearestShare, mid / Math.abs(quote.strike));
      const intrinsic = quote.type === 'put' ? quote.strike - level : level - quote.strike;
      if (quote.type && intrinsic > DEEP_IN_THE_MONEY * level) overIntrinsic.push(mid / intrinsic);
    }
  }
  return overIntrinsic.length > 0
    ? median(overIntrinsic) < 0.2
    : dearestShare > 0 && dearestShare < 5e-4;
}

/** Whether prices are in units of the underlying, as on crypto exchanges. */
export function pricedInUnderlying(chains: readonly GivenChain[], reading: FileReading): boolean {
  if (reading.options.priceUnit) return reading.options.priceUnit === 'underlying';
  const inverse = looksInverse(chains);
  if (inverse) reading.assume('prices are in units of the underlying', '--price-unit');
  return inverse;
}

export function shiftOf(
  chains: readonly Chain[],
  { facts, layout, volType }: Plan,
  reading: FileReading,
): number {
  if (reading.options.shift !== undefined) return reading.options.shift;
  const titled = volType === 'black' ? facts.shift : undefined;
  const [shift = 0, another] = new Set(chains.map(({ figures }) => figures.shift ?? titled ?? 0));
  if (another !== undefined) {
    const rule = 'must be the same on every row; select with --series, or split the file';
    throw invalid('shift', another, rule);
  }
  if (titled && shift === titled)
    reading.assume(`the shift is ${titled}, from the title`, '--shift');
  const words = [...titleCells(layout), ...layout.columns.map(({ header }) => header)];
  const isStated =
    titled !== undefined || chains.some(({ figures }) => figures.shift !== undefined);
  const saysShifted = words.some((text) => /(?<!un|non-?|not )shifted/i.test(text));
  if (volType === 'black' && saysShifted && !isStated) {
    const cause = 'the vols are said to be shifted, but not by how much';
    const rivals = [standIn('--shift, as in --shift 2%', { shift: USUAL_SHIFT })];
    reading.block({ topic: 'no shift', cause, rivals });
  }
  if (Math.abs(shift) >= 0.5 && layout.columns.some(({ meaning }) => meaning === 'tenor')) {
    const rule = `seems to be in percent or basis points; pass --shift as a decimal, or as ${shift}%`;
    throw invalid('shift', shift, rule);
  }
  return shift;
}
