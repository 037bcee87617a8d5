/** Fouque, Papanicolaou, Sircar and Solna (2003), section 5, on any history of quotes. */
import { CYCLE_DAYS } from '../../approximations/fouque/maturity-cycle.js';
import { InputError } from '../../core/errors.js';
import { Ledger } from '../quotes/reading.js';
import type { QuoteSet } from '../quotes/types.js';
import { mean } from '../../numerics/statistics.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import { isoDate } from '../table/dates.js';
import type { CyclesResult, FitSeries, PublishedFit } from './cycles-result.js';
import { dailySeries, orNull, pointOf, summarise } from './fit-series.js';
import { historyOf, realisedVol, type HistoryDay, type HistoryOptions } from './history.js';
import {
  evenSpacing,
  fitEtm,
  fitLine,
  fitLmmr,
  fitRestrictedLmmr,
  fitSquareRoot,
  realCalendar,
  type CycleFactor,
} from './slope-fits.js';

export interface CyclesOptions extends HistoryOptions {
  /** Default: the spot's realised vol over the history. */
  readonly sigmaBar?: number;
  /** Default 30. */
  readonly cycleDays?: number;
}

/** The paper's statistics, from S&P 500 closes that are not public. */
const PUBLISHED = {
  lmmr: {
    slope: { mean: -0.0444, std: 0.0137 },
    instability: 0.31,
    intercept: { mean: 0.2288, std: 0.0278 },
  },
  restricted: {
    slope: { mean: -0.0801, std: 0.01 },
    instability: 0.12,
    intercept: { mean: 0.2251, std: 0.018 },
  },
  squareRoot: {
    slope: { mean: -0.1806, std: 0.0299 },
    instability: 0.17,
    intercept: { mean: 0.2177, std: 0.0272 },
  },
  etm: {
    slope: { mean: -0.0577, std: 0.0107 },
    instability: 0.19,
    intercept: { mean: 0.1827, std: 0.0271 },
  },
} satisfies Record<string, PublishedFit>;

/** Fewer returns give a realised vol with an error over a quarter of its size. */
const MIN_DAYS_FOR_REALISED_VOL = 10;

function defaultSigmaBar(
  days: readonly HistoryDay[],
  perMaturity: FitSeries,
  ledger: Ledger,
): number {
  const realised = days.length >= MIN_DAYS_FOR_REALISED_VOL ? realisedVol(days) : 0;
  const sigmaBar = realised || mean(perMaturity.points.map(({ intercept }) => intercept));
  const source = realised
    ? "the spot's realised vol"
    : 'the mean vol at the money, for want of returns';
  ledger.assume(`sigma-bar is ${sigmaBar.toFixed(4)}, ${source}`, '--sigma-bar');
  return sigmaBar;
}

/** The same strikes and dates with vol = level + skew k / sqrt(T): a surface with no calendar. */
function withoutCalendar(days: readonly HistoryDay[], level: number, skew: number): HistoryDay[] {
  return days.map((day) => ({
    ...day,
    smiles: day.smiles.map((smile) => ({
      ...smile,
      vols: smile.ks.map((k) => level + (skew * k) / Math.sqrt(smile.expiry)),
    })),
  }));
}

function powerLaw({ points, slope }: FitSeries): CyclesResult['powerLaw'] {
  const sign = Math.sign(slope.mean ?? 0);
  const alike = points.filter((point) => point.slope * sign > 0 && point.daysToExpiry > 0);
  const line = fitLine(
    alike.map(({ daysToExpiry }) => Math.log(daysToExpiry / DAYS_PER_YEAR)),
    alike.map((point) => Math.log(point.slope * sign)),
  );
  return line ? { coefficient: sign * Math.exp(line.intercept), exponent: line.slope } : null;
}

function allFits(
  days: readonly HistoryDay[],
  perMaturity: FitSeries,
  sigmaBar: number,
  cycleDays: number,
): CyclesResult['fits'] {
  const daily = (title: string, fit: typeof fitLmmr, over = days): FitSeries =>
    dailySeries(
      title,
      over,
      over.map(({ smiles }) => fit(smiles)),
    );
  const twoStage = (title: string, factorOf: CycleFactor): FitSeries => {
    const { b, lines } = fitEtm(days, sigmaBar, factorOf);
    return { b: orNull(b), ...dailySeries(title, days, lines) };
  };
  const squareRoot = daily('Square root', fitSquareRoot);
  const control = withoutCalendar(
    days,
    squareRoot.intercept.mean ?? NaN,
    squareRoot.slope.mean ?? NaN,
  );
  return {
    lmmr: { published: PUBLISHED.lmmr, ...daily('LMMR', fitLmmr) },
    restricted: { published: PUBLISHED.restricted, ...daily('Restricted LMMR', fitRestrictedLmmr) },
    squareRoot: { published: PUBLISHED.squareRoot, ...squareRoot },
    etm: { published: PUBLISHED.etm, ...twoStage('ETM', evenSpacing(cycleDays)) },
    etmCalendar: twoStage('ETM, real calendar', realCalendar(cycleDays)),
    perMaturity,
    control: daily('Control: LMMR, no calendar', fitLmmr, control),
  };
}

export function analyseCycles(quotes: QuoteSet, options: CyclesOptions = {}): CyclesResult {
  const ledger = new Ledger();
  const days = historyOf(quotes, options, ledger);
  const points = days.flatMap(({ day, smiles }) =>
    smiles.flatMap((smile) => pointOf(day, smile.expiryDay, fitLmmr([smile]))),
  );
  if (points.length === 0) {
    const reasons = ledger.dropped.map(({ reason, count }) => `; ${count} dropped: ${reason}`);
    throw new InputError(`no smile with two strikes is left to fit${reasons.join('')}`);
  }
  const perMaturity = summarise('Per maturity', points);
  const { cycleDays = CYCLE_DAYS, sigmaBar = defaultSigmaBar(days, perMaturity, ledger) } = options;
  const smiles = days.flatMap((day) => day.smiles);
  return {
    formatVersion: 1,
    from: isoDate(days[0].day),
    to: isoDate(days[days.length - 1].day),
    days: days.length,
    smiles: smiles.length,
    quotes: smiles.reduce((sum, { vols }) => sum + vols.length, 0),
    sigmaBar,
    cycleDays,
    fits: allFits(days, perMaturity, sigmaBar, cycleDays),
    powerLaw: powerLaw(perMaturity),
    assumptions: [...quotes.assumptions, ...ledger.assumptions],
    dropped: [...quotes.dropped, ...ledger.dropped],
    warnings: quotes.warnings,
  };
}
