/** A table that is said to come from one of our formulas, against our copy of it. */
import { DOUBLE_PRECISION, roundingOf } from '../../core/implementation.js';
import type { Approximation } from '../../core/method.js';
import { quotingOf } from '../../core/quoting.js';
import { getModel } from '../../models/index.js';
import type { Answers, Trade } from '../../subjects/table/trades.js';
import type { Claim } from '../claim.js';
import { BASIS_POINT, FINEST } from '../conformance/comparer.js';
import { versionsOf, type Version } from '../conformance/versions.js';
import type { Scope } from '../finding.js';
import { brief } from '../outcomes.js';
import {
  COARSEST_BASIS_POINTS,
  precisionRemarks,
  rowClaims,
  shown,
  type RowVerdict,
} from './row-claims.js';

function judgeRow(version: Version, { returns, precision }: Answers, row: Trade): RowVerdict {
  const { params, request, answer } = row;
  const { forward, expiry, discount, option, strikes } = request;
  const { vols, reasons } = version.smile(params, { forward, expiry, strikes });
  const [vol, strike] = [vols[0], strikes[0]];
  if (Number.isNaN(vol)) return { status: 'unresolved', result: `${version.name}: ${reasons[0]}` };
  if (typeof answer === 'string') return { status: 'fail', result: answer };

  const quoting = quotingOf(version.volType);
  const isPrice = returns === 'price';
  const intrinsic = Math.max(option === 'call' ? forward - strike : strike - forward, 0);
  const ours = isPrice ? discount * (intrinsic + quoting.price(forward, strike, expiry, vol)) : vol;
  const perVolAt = (at: number): number =>
    isPrice ? discount * quoting.vega(forward, at, expiry, vol) : 1;
  const scale = isPrice ? Math.max(Math.abs(forward), Math.abs(strike)) : 0;
  const rounding = roundingOf(precision, ours) + roundingOf(DOUBLE_PRECISION, scale);
  const gap = Math.abs(answer.value - ours);
  const severity = gap / (FINEST * Math.max(1, vol) * perVolAt(strike) + rounding);
  const basisPoints = gap / perVolAt(strike) / BASIS_POINT;
  const size = isPrice ? `${brief(gap)} in price` : `${brief(basisPoints)} bp`;
  const result = `yours ${shown(answer.value)}, ${version.name} ${shown(ours)}: they differ by ${size}`;
  if (severity > 1) return { status: 'fail', severity, result, ...(!isPrice && { basisPoints }) };
  const isCoarse = rounding > COARSEST_BASIS_POINTS * BASIS_POINT * perVolAt(forward);
  if (isCoarse) return { status: 'unresolved', result: 'the answer has too few digits' };
  return { status: 'pass', severity, result };
}

export function formulaRows(
  formula: Approximation,
  column: Answers,
  name: string,
): { claims: Claim[]; scope: Scope } {
  const { id, model } = formula;
  const { trades, returns, precision } = column;
  const own = getModel(model).quoting.volType;
  const volType = returns === 'price' ? own : returns === 'normal-vol' ? 'normal' : 'black';
  // A paper may print several forms. The whole table must be of one.
  const [{ version }] = versionsOf(formula, volType)
    .map((each) => {
      const failures = trades.filter((row) => judgeRow(each, column, row).status === 'fail');
      return { version: each, failures: failures.length };
    })
    .sort((a, b) => a.failures - b.failures);
  const tolerance = `within ${brief(FINEST / BASIS_POINT)} bp of ${version.name}`;
  const claims = rowClaims({
    ...{ id: `${id}/${name}`, method: id, model, trades, kind: 'conformance' },
    title: `its ${returns === 'price' ? 'prices' : 'vols'}`,
    source: `smilecheck's own copy of ${id}`,
    statement: `Every row is ${tolerance}. This is conformance, not accuracy.`,
    judgeRow: (row) => judgeRow(version, column, row),
  });
  const remarks = [
    `This is conformance, not accuracy: for that, pass --as ${model}.`,
    ...precisionRemarks(precision),
  ];
  return { claims, scope: { role: `a copy of ${id}`, tolerance, notCovered: [], remarks } };
}
