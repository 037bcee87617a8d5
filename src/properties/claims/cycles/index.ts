/** Section 5 of Fouque, Papanicolaou, Sircar and Solna: what its fits recover, and what they prove. */
import { CYCLE_DAYS } from '../../../approximations/fouque/maturity-cycle.js';
import { dailySeries } from '../../../market/history/fit-series.js';
import type { HistoryDay } from '../../../market/history/history.js';
import {
  evenSpacing,
  firstStage,
  fitEtm,
  fitLmmr,
  fitSquareRoot,
  realCalendar,
  type CycleFactor,
} from '../../../market/history/slope-fits.js';
import { DAYS_PER_YEAR } from '../../../core/days.js';
import { mean } from '../../../numerics/statistics.js';
import type { Claim, Outcome } from '../../claim.js';
import { brief, judgeLimit, worstOutcome } from '../../outcomes.js';
import type { Case, Regime } from '../../regime.js';
import { referenceRecovery } from './reference-recovery.js';
import { syntheticHistory } from './synthetic-history.js';

const surfaces: Regime = {
  id: 'etm-surfaces',
  title: 'Surfaces of equation (46) over a quarter, starting in any month from 2000 to 2030',
  model: 'ou',
  ranges: {
    A: { min: -0.12, max: -0.02 },
    B: { min: 0.01, max: 0.06 },
    sigmaBar: { min: 0.1, max: 0.3 },
    month: { min: 0, max: 360 },
  },
};

const shared = {
  method: 'fouque-ou',
  paper: 'fouque',
  source: 'Section 5',
  regime: surfaces,
  runs: 10,
} as const;

/** The fits are linear and the quotes exact, so only rounding is left: about 1e-15 as measured. */
const ROUNDING_LIMIT = 1e-11;

function recovered(name: string, found: number, truth: number): Outcome {
  const value = Number.isNaN(found) ? 1 : Math.abs(found / truth - 1);
  return judgeLimit({ name: `relative error in ${name}`, value, limit: ROUNDING_LIMIT, noise: 0 });
}

/** Equation (47) from the stretches between expiries, written apart from the fit's own g. */
function factorOfLegs(legs: readonly number[]): number {
  const cycles = legs.map((leg) => leg / CYCLE_DAYS);
  return mean(cycles.map((cycle) => cycle ** 1.5)) / mean(cycles);
}

function evenLegs(days: number): number[] {
  return [days % CYCLE_DAYS, ...new Array<number>(Math.floor(days / CYCLE_DAYS)).fill(CYCLE_DAYS)];
}

function etmHistory({ A, B, sigmaBar, month }: Case, calendar: 'even' | 'real'): HistoryDay[] {
  return syntheticHistory(month, (k, days, legs) => {
    const g = factorOfLegs(calendar === 'even' ? evenLegs(days) : legs);
    return (A * k * g * DAYS_PER_YEAR) / days + B * g + sigmaBar;
  });
}

function judgeTwoStage(point: Case, calendar: 'even' | 'real', factorOf: CycleFactor): Outcome {
  const { b, lines } = fitEtm(etmHistory(point, calendar), point.sigmaBar, factorOf);
  const daily = lines.flatMap((line) => [
    recovered('A', line?.slope ?? NaN, point.A),
    recovered('R', line?.intercept ?? NaN, point.sigmaBar),
  ]);
  return worstOutcome([recovered('B', b, point.B), ...daily]);
}

const twoStage: Claim = {
  ...shared,
  id: 'fouque-ou/two-stage-recovery',
  kind: 'calibration',
  statement:
    "On an exact surface of equation (46), the two-stage fit returns B, and each day's A and sigma-bar, once the first stage's intercept is divided by g.",
  expected: 'holds',
  judge: (point) => judgeTwoStage(point, 'even', evenSpacing(CYCLE_DAYS)),
};

const twoStageOnCalendar: Claim = {
  ...twoStage,
  id: 'fouque-ou/two-stage-recovery-real-calendar',
  statement: 'The two-stage fit is also exact on the real calendar of third Fridays.',
  judge: (point) => judgeTwoStage(point, 'real', realCalendar(CYCLE_DAYS)),
};

/** Far above rounding, so that the failure is of a size that matters. */
const USEFUL_ERROR = 0.01;

const twoStageAsPrinted: Claim = {
  ...shared,
  id: 'fouque-ou/two-stage-as-printed',
  kind: 'slip',
  statement:
    "As printed in the text we had, the first stage's intercepts are averaged to give B. They estimate B g, so B comes out too small.",
  expected: 'fails',
  judge(point) {
    const stage = firstStage(etmHistory(point, 'even'), point.sigmaBar, evenSpacing(CYCLE_DAYS));
    const printed = mean(stage.map(({ intercept }) => intercept));
    const divided = mean(stage.map(({ intercept, g }) => intercept / g));
    return {
      ...judgeLimit({
        name: 'relative error in B',
        value: Math.abs(printed / point.B - 1),
        limit: USEFUL_ERROR,
        noise: 0,
      }),
      table: {
        caption: 'B from the first stage',
        columns: ['true', 'as printed', 'divided by g'],
        rows: [[point.B, printed, divided]],
      },
    };
  },
};

/** A jump that nobody would take for noise. */
const SAWTOOTH_RATIO = 2;

const control: Claim = {
  ...shared,
  id: 'fouque-ou/sawtooth-without-calendar',
  kind: 'calibration',
  statement:
    'A fixed surface, linear in k / sqrt(T) and blind to the calendar, makes the LMMR slope at least double at every roll, while the square-root fit recovers it each day. A sawtooth alone is no proof of an expiry effect.',
  expected: 'holds',
  judge({ A, sigmaBar, month }) {
    const skew = A / Math.sqrt(CYCLE_DAYS / DAYS_PER_YEAR);
    const history = syntheticHistory(
      month,
      (k, days) => sigmaBar + (skew * k) / Math.sqrt(days / DAYS_PER_YEAR),
    );
    const { rolls } = dailySeries(
      'LMMR',
      history,
      history.map(({ smiles }) => fitLmmr(smiles)),
    );
    const ratios = rolls.map(({ ratio }) => ratio);
    const name = `LMMR slope before a roll over the slope after (jumps of ${ratios.map(brief).join(', ')})`;
    const value = ratios.length > 0 ? 1 / Math.min(...ratios) : 1;
    const steady = history.map(({ smiles }) =>
      recovered('the square-root slope', fitSquareRoot(smiles)?.slope ?? NaN, skew),
    );
    return worstOutcome([
      judgeLimit({ name, value, limit: 1 / SAWTOOTH_RATIO, noise: 0 }),
      ...steady,
    ]);
  },
};

export const cycleClaims: readonly Claim[] = [
  twoStage,
  twoStageOnCalendar,
  referenceRecovery,
  twoStageAsPrinted,
  control,
];
