/** The splitting schemes' orders in the time step, on a space grid that stays fixed. */
import type { Reference } from '../../../core/method.js';
import { pickParams } from '../../../models/index.js';
import { ownGridPlan } from '../../../reference/pde/grid/grid-plan.js';
import { sabrDomain, toUnitForward } from '../../../reference/pde/grid/sabr-domain.js';
import { craigSneyd, yanenko, type Scheme } from '../../../reference/pde/grid/schemes.js';
import { positionOf, solveGrid } from '../../../reference/pde/grid/solve-grid.js';
import { extrapolate, refinementAt } from '../../../reference/pde/richardson.js';
import { sabrAdi, sabrYanenko } from '../../../reference/pde/sabr-grid.js';
import type { Claim, JudgeContext } from '../../claim.js';
import { claimHeader, type ClaimSpec } from '../../kinds/spec.js';
import { judgeOrder } from '../../limits.js';
import type { Case } from '../../regime.js';
import { sabrTimeSteps } from './regimes.js';

/** The price over the total deviation, with a given number of time steps. */
type Pricer = (scheme: Scheme, steps: number) => number;

interface TimeOrderSpec extends Omit<ClaimSpec, 'regime'> {
  readonly method: Reference;
  readonly statement: string;
  readonly order: number;
  price(pricer: Pricer, steps: number): number;
}

const LADDER_STEPS = Array.from({ length: 7 }, (_, rung) => 8 * refinementAt(rung));
const LIMIT_STEPS = [64, 96, 128, 192, 256];
/** The engines' coarsest space grid. */
const REFINEMENT = refinementAt(0);
const ROUNDING = 1e-14;

/** Yanenko's first-order term is about 0.05 in these scales, so a hundredth of it would be seen. */
const RESOLUTION = 5e-4;

function pricerFor(point: Case, context: JudgeContext): Pricer {
  const model = toUnitForward(pickParams('sabr', point), point.forward, point.expiry);
  const deviation = model.alpha * Math.sqrt(model.expiry);
  const k = point.deviations * deviation;
  const domain = sabrDomain(model, Float64Array.of(k), sabrYanenko.defaultTolerance);
  return (scheme, steps) => {
    const plan = { ...ownGridPlan(domain, scheme.baseSteps), steps: steps / REFINEMENT };
    const solution = solveGrid(scheme, model, plan, REFINEMENT);
    context.addWork(sabrAdi.workUnit, solution.work);
    return solution.priceAt(positionOf(plan.forward, k), k >= 0) / deviation;
  };
}

/** The grid's price with no time error, and what the last extrapolation changed. */
function timeLimit(pricer: Pricer): { value: number; noise: number } {
  const ladder = LIMIT_STEPS.map((steps) => ({
    refinement: steps,
    values: Float64Array.of(pricer(craigSneyd, steps)),
  }));
  // Allowing a first-order term keeps the limit right even if the scheme's order is not.
  const powers = [1, 2, 3, 4];
  const [value] = extrapolate(ladder, powers);
  const [previous] = extrapolate(ladder.slice(0, -1), powers);
  return { value, noise: Math.abs(value - previous) + ROUNDING };
}

function timeOrderClaim(spec: TimeOrderSpec): Claim {
  const { order, statement } = spec;
  return {
    ...claimHeader({ ...spec, regime: sabrTimeSteps }, { kind: 'order', runs: 4, statement }),
    statedOrder: order,
    judge(point, context) {
      const pricer = pricerFor(point, context);
      const limit = timeLimit(pricer);
      const ladder = {
        stepName: 'time step over expiry',
        errorName: 'price error over the total deviation',
        steps: LADDER_STEPS.map((steps) => 1 / steps),
        errors: LADDER_STEPS.map((steps) => spec.price(pricer, steps) - limit.value),
        noise: LADDER_STEPS.map(() => limit.noise),
      };
      return judgeOrder(ladder, { order, resolution: RESOLUTION, negligible: RESOLUTION / 10 });
    },
  };
}

export const timeOrderClaims: readonly Claim[] = [
  timeOrderClaim({
    method: sabrYanenko,
    name: 'time-order',
    source: 'Yanenko (1971), with the mixed term explicit',
    statement: "Before extrapolation, the scheme's error is of order 1 in the time step.",
    order: 1,
    price: (pricer, steps) => pricer(yanenko, steps),
  }),
  timeOrderClaim({
    method: sabrYanenko,
    name: 'time-order-2-unextrapolated',
    kind: 'slip',
    expected: 'fails',
    source: 'Section 4.6',
    statement:
      'The scheme is of second order in time as it stands. The paper says "second order" ' +
      'without saying in what, or whether it extrapolates; this is the plain reading.',
    order: 2,
    price: (pricer, steps) => pricer(yanenko, steps),
  }),
  timeOrderClaim({
    method: sabrYanenko,
    name: 'time-order-extrapolated',
    source: 'Richardson extrapolation',
    statement: 'Extrapolated from n and 2n steps, the error is of order 2 in the time step.',
    order: 2,
    price: (pricer, steps) => 2 * pricer(yanenko, 2 * steps) - pricer(yanenko, steps),
  }),
  timeOrderClaim({
    method: sabrAdi,
    name: 'time-order',
    source: "In 't Hout and Welfert (2009)",
    statement: "Before extrapolation, the scheme's error is of order 2 in the time step.",
    order: 2,
    price: (pricer, steps) => pricer(craigSneyd, steps),
  }),
];
