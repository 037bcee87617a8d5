/** A few calls that show how a pricer behaves, before anything is asked of it. */
import type { Pricer, Valuation } from '../../core/pricer.js';
import { SubjectFault } from '../../core/subject-fault.js';
import { ordinaryCase } from './search.js';
import { readingOf, valuesOf } from './readings.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import { sheetAt, type Sheet } from './sheet.js';
import type { Behaviour, Sampling, Standard } from './standard.js';
import { allowedMoves, priceFloor } from './truth.js';
import { nearestIn } from '../../core/ranges.js';
import { overlay } from '../box.js';
import { valueAt, type Case } from '../regime.js';

export const UNOBSERVED: Behaviour = { sampling: 'none', wingNoise: 0, greeks: [] };

/** Repeats that differ by less than this share of the tolerance are rounding, not sampling. */
const NEGLIGIBLE_SPREAD = 0.05;

/** Beyond this many deviations, at a short expiry, an ordinary smile has no value left. */
const WING = { days: 30, deviations: [14, 16, 18, 20, 22, 24] };

/** Cancellation leaves an error of some roundings of the forward. More than this many is a fault. */
const MOST_ROUNDINGS = 4;

function valued(pricer: Pricer, sheet: Sheet): (Valuation | undefined)[] {
  try {
    return valuesOf(pricer, sheet).map((value) => (typeof value === 'string' ? undefined : value));
  } catch (error) {
    // The claims will meet the same fault, and report it.
    if (error instanceof SubjectFault) return [];
    throw error;
  }
}

function samplingOf(
  standard: Standard,
  sheet: Sheet,
  repeats: readonly (Valuation | undefined)[][],
): Sampling {
  const spreads = sheet.contracts.map((contract, i) => {
    const readings = repeats.map((values) =>
      readingOf(standard, sheet.market, contract, values[i] ?? 'none'),
    );
    const [first, second] = readings;
    if (typeof first === 'string' || typeof second === 'string')
      return { seen: false, reported: false };
    const least =
      NEGLIGIBLE_SPREAD * allowedMoves(standard, sheet, contract.strike, first.price).above;
    const isRandom =
      first.standardError > least
        ? first.price !== second.price
        : Math.abs(first.price - second.price) > least;
    return { seen: isRandom, reported: first.standardError > least };
  });
  const differs = spreads.some(({ seen }) => seen);
  if (spreads.some(({ reported }) => reported)) return differs ? 'reported' : 'frozen';
  return differs ? 'measured' : 'none';
}

function wingNoiseOf(pricer: Pricer, standard: Standard, point: Case): number {
  if (standard.returns !== 'price' || !standard.precision.inArithmetic) return 0;
  const [option] = standard.coverage.options;
  const side = option === 'call' ? 1 : -1;
  const oneKind = { ...standard, coverage: { ...standard.coverage, options: [option] } };
  const distances = WING.deviations.map((deviations) => side * deviations);
  const sheet = sheetAt(
    oneKind,
    { ...point, expiry: nearestIn(standard.box.expiry, WING.days / DAYS_PER_YEAR) },
    distances,
    option,
  );
  const scale = priceFloor({ ...standard, priceShare: 1 }, sheet);
  const sizes = valued(pricer, sheet).map(
    (valuation, i) =>
      Math.abs(valuation?.value ?? 0) / Math.max(scale, Math.abs(sheet.contracts[i].strike)),
  );
  const [largest, most] = [Math.max(0, ...sizes), MOST_ROUNDINGS * standard.precision.relative];
  // Six draws seldom hold the largest there is.
  return largest > most ? 0 : Math.min(3 * largest, most);
}

/** An ordinary case in the box, which may give a parameter in place of its stand-in. */
function probeCase(standard: Standard): Case {
  const ordinary = ordinaryCase(standard);
  const others = Object.entries(standard.box)
    .filter(([name]) => !(name in ordinary))
    .map(([name, range]) => [name, typeof range === 'number' ? range : valueAt(range, 0.5)]);
  return overlay(standard.model, ordinary, Object.fromEntries(others)) as Case;
}

export function observe(pricer: Pricer, standard: Standard): Behaviour {
  const point = probeCase(standard);
  const sheet = sheetAt(standard, point, [-0.5, 0, 0.5], 'call');
  const repeats = [valued(pricer, sheet), valued(pricer, sheet)];
  const sampling = samplingOf(standard, sheet, repeats);
  return {
    sampling,
    wingNoise: sampling === 'none' ? wingNoiseOf(pricer, standard, point) : 0,
    greeks: [...new Set(repeats[0].flatMap((valuation) => Object.keys(valuation?.greeks ?? {})))],
  };
}
