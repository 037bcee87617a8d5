/** All that a calibrator is held to when its owner says only which model it fits. */
import type { Calibrator } from '../../core/calibrator.js';
import type { Case } from '../../core/model.js';
import type { Claim } from '../claim.js';
import { createContext } from '../context.js';
import type { Scope } from '../finding.js';
import type { PricerSettings } from '../pricers/standard.js';
import { outcomeOf } from './describe.js';
import { explain } from './explain.js';
import { quoteSetOf } from './quotes.js';
import { fitAreas, fitStandard, ordinaryFit, type FitArea, type FitStandard } from './standard.js';
import { askToFit, trialOf } from './trial.js';

/** Calibrators are slow. */
const RUNS = { first: 4, market: 1 };

/** Two values of a parameter that a desk chooses, neither of them a usual choice. */
const PROBED_SHARES = [0.37, 0.83];

/** A parameter that desks choose, which the code cannot be told, may be written into it. */
function builtInValues(calibrator: Calibrator, standard: FitStandard): Case {
  const { model, held } = standard;
  const context = createContext(0, calibrator, {});
  const untold = model.required.filter(
    (name) => model.parameters[name].usuallyHeld && !held.includes(name),
  );
  const entries = untold.flatMap((name) => {
    const { min = 0, max = 1 } = model.parameters[name].search ?? {};
    const [first, second] = PROBED_SHARES.map((share) => {
      const point = { ...ordinaryFit(standard), [name]: min + share * (max - min) };
      const fitted = askToFit(standard, quoteSetOf(standard, point, context), context);
      return typeof fitted === 'string' ? NaN : Number(fitted[name]);
    });
    return first === second ? [[name, first]] : [];
  });
  return Object.fromEntries(entries);
}

function toleranceText({ basisPoints, model }: FitStandard): string {
  const formula = model.fitting?.formula;
  const beyond = formula ? `, plus twice the error of the ${formula} formula` : '';
  return `within ${basisPoints} bp of their quotes' ${model.quoting.volName}s${beyond}`;
}

function fitClaim(standard: FitStandard, area: FitArea, runs: number): Claim {
  return {
    id: `${standard.id}/${area.name}`,
    method: standard.id,
    kind: 'accuracy',
    source: `The ${standard.model.title} model`,
    statement: `Repriced by the reference, its fits are ${toleranceText(standard)}: ${area.regime.title}.`,
    expected: 'holds',
    needs: ['parameters'],
    regime: area.regime,
    runs,
    judge: (point, context) => outcomeOf(standard, trialOf(standard, point, context)),
    explain: (failing, context) => explain(standard, area, failing, context),
  };
}

function scopeOf(standard: FitStandard, skipped: readonly string[]): Scope {
  const { model, held, builtIn, isSurface, precision } = standard;
  const isCoarse = precision.absolute > 0 || precision.relative > 1e-10;
  const given = held.length > 0 ? `, with ${held.join(' and ')} given` : '';
  return {
    role: `a ${model.title} calibrator`,
    tolerance: toleranceText(standard),
    unit: 'fits',
    notCovered: [
      ...Object.entries(builtIn).map(([name, value]) => `${name} other than ${value}`),
      ...(model.fitting?.scope === 'surface' && !isSurface
        ? ['the term structure, as it fits one expiry']
        : []),
      ...skipped,
      'noisy quotes, and so its weights',
      'non-zero rates',
    ],
    remarks: [
      `Each fit is to the model's exact vols${given}. It is judged by the root mean square of its repricing errors, so parameters that the quotes do not identify are free.`,
      ...(isCoarse
        ? [`Its answers are ${precision.description}, which widens the tolerance by as much.`]
        : []),
    ],
  };
}

/** `observed` is what an earlier call found, and saves the fits that it took. */
export function calibratorClaims(
  calibrator: Calibrator,
  settings: PricerSettings,
  observed?: Case,
): { claims: Claim[]; scope: Scope; observed: Case } {
  const stated = fitStandard(calibrator, settings);
  const standard = { ...stated, builtIn: observed ?? builtInValues(calibrator, stated) };
  const { areas, skipped } = fitAreas(standard);
  return {
    claims: areas.map((area, i) => fitClaim(standard, area, i === 0 ? RUNS.first : RUNS.market)),
    scope: scopeOf(standard, skipped),
    observed: standard.builtIn,
  };
}
