/** All that an implied-vol solver is held to. */
import type { Claim } from '../claim.js';
import type { Scope } from '../finding.js';
import type { Area } from '../pricers/regimes.js';
import { solverAreas } from './areas.js';
import { invert, outcomeOf, worstOf } from './compare.js';
import { explain } from './explain.js';
import { optionsOfCase, questionAt } from './questions.js';
import { toleranceText, type SolverStandard } from './standard.js';

const EFFORT = { runs: 10, strikes: 7, climb: { corners: 8, starts: 1, evaluations: 8 } };

/** The user's own box is all that is judged, or nearly, so it gets this many times the cases. */
const OWN_BOX_SCALE = 8;

/** A claim on a solver, all but its `judge`. */
export function solverClaim(
  standard: SolverStandard,
  { name, regime }: Area,
  runs: number,
): Omit<Claim, 'judge'> {
  return {
    id: `${standard.id}/${name}`,
    method: standard.id,
    kind: 'accuracy',
    source: `The definition of the ${standard.quoting.volName}`,
    statement: `Its vols are ${toleranceText(standard)}: ${regime.title}.`,
    expected: 'holds',
    needs: ['implied-vol'],
    regime,
    runs,
    // A loose price tolerance leaves many far strikes with nothing to determine.
    resolvedShare: 0.01,
  };
}

function inversionClaim(standard: SolverStandard, area: Area): Claim {
  const runs = EFFORT.runs * (area.name === 'your-regime' ? OWN_BOX_SCALE : 1);
  return {
    ...solverClaim(standard, area, runs),
    climb: EFFORT.climb,
    judge(point, context) {
      const options = optionsOfCase(standard, area.regime, point, EFFORT.strikes);
      const seen = invert(
        standard,
        options.map((option) => questionAt(standard, option)),
        context,
      );
      const outcome = outcomeOf(standard, seen);
      if (seen.length === 0) return outcome;
      const { market, contract } = worstOf(seen);
      const put = Number(contract.option === 'put');
      return {
        ...outcome,
        narrowed: { expiry: market.expiry, deviations: contract.deviations, put },
      };
    },
    explain: (failing, context) => explain(standard, failing.case, context),
  };
}

export function solverScope(standard: SolverStandard, skipped: readonly string[]): Scope {
  const { coverage, precision, quoting } = standard;
  const isCoarse = precision.absolute > 1e-10 || precision.relative > 1e-10;
  return {
    role: `a solver for ${quoting.volName}s`,
    tolerance: toleranceText(standard),
    unit: 'vols',
    notCovered: [
      ...(['call', 'put'] as const).flatMap((kind) =>
        coverage.options.includes(kind) ? [] : `${kind}s`,
      ),
      ...Object.entries(coverage.held).map(([name, value]) => `${name} other than ${value}`),
      ...skipped,
      'prices outside their bounds, or within the price tolerance of one, which determine no vol',
    ],
    remarks: isCoarse
      ? [
          `Its answers ${precision.inArithmetic ? 'fit in' : 'are'} ${precision.description}, which widens the tolerance by as much.`,
        ]
      : [],
  };
}

export function solverClaims(standard: SolverStandard): { claims: Claim[]; scope: Scope } {
  const { areas, skipped } = solverAreas(standard);
  return {
    claims: areas.map((area) => inversionClaim(standard, area)),
    scope: solverScope(standard, skipped),
  };
}
