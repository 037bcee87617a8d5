/** A table of implied vols: whether each vol is its price's, by the standard that code is held to. */
import { roundingOf } from '../../core/implementation.js';
import type { Answers, Trade } from '../../subjects/table/trades.js';
import type { SolverTarget } from '../../subjects/target.js';
import type { Claim } from '../claim.js';
import type { Scope } from '../finding.js';
import { intrinsicValue } from '../pricers/sheet.js';
import { BASIS_POINT } from '../pricers/standard.js';
import { solverRegime } from '../solvers/areas.js';
import { compare, determinesVol, exampleOf } from '../solvers/compare.js';
import { solverClaim, solverScope } from '../solvers/index.js';
import { solverStandard, type SolverStandard } from '../solvers/standard.js';
import type { TargetSettings } from '../targets.js';
import { COARSEST_BASIS_POINTS, rowClaims, type RowVerdict } from './row-claims.js';

function judgeRow(standard: SolverStandard, { request, answer, price = NaN }: Trade): RowVerdict {
  const { strikes, option, ...market } = request;
  const contract = { strike: strikes[0], option, deviations: 0 };
  const timeValue = price / market.discount - intrinsicValue(market.forward, contract);
  const vol = standard.quoting.impliedVol(market.forward, strikes[0], market.expiry, timeValue);
  const question = { market, contract, price, vol };
  if (!determinesVol(standard, question)) {
    const status = typeof answer === 'string' ? 'pass' : 'unresolved';
    return { status, result: 'the price determines no vol' };
  }
  const seen = compare(standard, question, typeof answer === 'string' ? answer : answer.value);
  const { severity } = seen;
  const { result, basisPoints } = exampleOf(standard, seen);
  if (severity > 1) return { status: 'fail', severity, result, basisPoints };
  const coarsest = COARSEST_BASIS_POINTS * standard.basisPoints * BASIS_POINT;
  if (roundingOf(standard.precision, vol) > coarsest) {
    return { status: 'unresolved', result: 'the answer has too few digits' };
  }
  return { status: 'pass', severity, result };
}

export function solverRows(
  target: SolverTarget,
  { trades, precision }: Answers,
  settings: TargetSettings,
): { claims: Claim[]; scope: Scope } {
  const coverage = { options: ['call', 'put'], held: {} } as const;
  const standard = solverStandard({ ...target, precision, coverage }, settings);
  const regime = solverRegime(standard, 'table', 'its vols', {});
  const claims = rowClaims({
    ...solverClaim(standard, { name: 'table', regime }, trades.length),
    ...{ model: regime.model, title: regime.title, trades },
    judgeRow: (row) => judgeRow(standard, row),
  });
  return { claims, scope: solverScope(standard, []) };
}
