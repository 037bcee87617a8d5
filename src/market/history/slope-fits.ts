/**
 * Fouque, Papanicolaou, Sircar and Solna (2003), section 5: lines fitted to each day's implied
 * vols by unweighted least squares. The first stage of the ETM fit departs from print: its
 * intercept estimates B g, not B, so it is divided by g.
 */
import { calendarCycleFactor, cycleFactor } from '../../approximations/fouque/maturity-cycle.js';
import { leastSquares } from '../../numerics/least-squares.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import { mean } from '../../numerics/statistics.js';
import type { HistoryDay, HistorySmile } from './history.js';

export interface Line {
  readonly slope: number;
  readonly intercept: number;
  readonly rmse: number;
}

/** Undefined where the points do not fix a line. */
export function fitLine(xs: readonly number[], ys: readonly number[]): Line | undefined {
  const fit = leastSquares(
    xs.map((x) => [1, x]),
    ys,
  );
  if (!fit) return undefined;
  const [intercept, slope] = fit.coefficients;
  return { slope, intercept, rmse: fit.residualNorm / Math.sqrt(xs.length) };
}

/** The paper's bounds on the log-moneyness-to-maturity ratio in its restricted fit. */
const RESTRICTED_LMMR = { min: -2, max: 0.15 };

const ratios = (smiles: readonly HistorySmile[], power: number): number[] =>
  smiles.flatMap(({ ks, expiry }) => ks.map((k) => k / expiry ** power));
const volsOf = (smiles: readonly HistorySmile[]): number[] => smiles.flatMap(({ vols }) => vols);

/** vol = a k / T + b. */
export function fitLmmr(smiles: readonly HistorySmile[]): Line | undefined {
  return fitLine(ratios(smiles, 1), volsOf(smiles));
}

export function fitRestrictedLmmr(smiles: readonly HistorySmile[]): Line | undefined {
  const lmmrs = ratios(smiles, 1);
  const inside = (_: number, i: number): boolean =>
    lmmrs[i] > RESTRICTED_LMMR.min && lmmrs[i] < RESTRICTED_LMMR.max;
  return fitLine(lmmrs.filter(inside), volsOf(smiles).filter(inside));
}

/** vol = A k / sqrt(T) + B. */
export function fitSquareRoot(smiles: readonly HistorySmile[]): Line | undefined {
  return fitLine(ratios(smiles, 0.5), volsOf(smiles));
}

/** The factor g of equation (47) for one smile of one day. */
export type CycleFactor = (smile: HistorySmile, day: number) => number;

export function evenSpacing(cycleDays: number): CycleFactor {
  return ({ expiry }) => cycleFactor(expiry, cycleDays / DAYS_PER_YEAR);
}

export function realCalendar(cycleDays: number): CycleFactor {
  return ({ expiryDay }, day) => calendarCycleFactor(day, Math.max(expiryDay, day + 1), cycleDays);
}

const overEtm = ({ ks, expiry }: HistorySmile, g: number): number[] =>
  ks.map((k) => (k * g) / expiry);

/** The first stage: each smile's intercept above sigma-bar, which estimates B g. */
export function firstStage(
  days: readonly HistoryDay[],
  sigmaBar: number,
  factorOf: CycleFactor,
): { intercept: number; g: number }[] {
  return days.flatMap(({ day, smiles }) =>
    smiles.flatMap((smile) => {
      const g = factorOf(smile, day);
      const line = fitLine(overEtm(smile, g), smile.vols);
      return line ? [{ intercept: line.intercept - sigmaBar, g }] : [];
    }),
  );
}

/** Equation (46), vol = A k / ETM + B g + R: one B for the history, then A and R for each day. */
export function fitEtm(
  days: readonly HistoryDay[],
  sigmaBar: number,
  factorOf: CycleFactor,
): { b: number; lines: (Line | undefined)[] } {
  const b = mean(firstStage(days, sigmaBar, factorOf).map(({ intercept, g }) => intercept / g));
  const lines = days.map(({ day, smiles }) => {
    const gs = smiles.map((smile) => factorOf(smile, day));
    const xs = smiles.flatMap((smile, i) => overEtm(smile, gs[i]));
    const ys = smiles.flatMap(({ vols }, i) => vols.map((vol) => vol - b * gs[i]));
    return Number.isNaN(b) ? undefined : fitLine(xs, ys);
  });
  return { b, lines };
}
