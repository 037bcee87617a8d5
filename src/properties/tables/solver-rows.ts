/** A table of implied vols: the prices to ask for them, and whether each vol is its price's. */
import { DOUBLE_PRECISION, roundingOf, type Precision } from '../../core/implementation.js';
import type { OptionsRequest, OptionType } from '../../core/pricer.js';
import { quotingOf, type Quoting } from '../../core/quoting.js';
import { modelNames } from '../../models/index.js';
import type { Answers, Trade } from '../../subjects/table/trades.js';
import type { SolverTarget } from '../../subjects/target.js';
import type { Claim } from '../claim.js';
import type { Scope } from '../finding.js';
import { brief } from '../outcomes.js';
import { DAYS_PER_YEAR, intrinsicValue, marketOf } from '../pricers/sheet.js';
import { BASIS_POINT } from '../pricers/standard.js';
import type { TargetSettings } from '../targets.js';
import {
  COARSEST_BASIS_POINTS,
  precisionRemarks,
  rowClaims,
  shown,
  type RowVerdict,
} from './row-claims.js';

const intrinsicOf = ({ forward, strikes: [strike], option }: OptionsRequest): number =>
  intrinsicValue(forward, { strike, option, deviations: 0 });

function judgeRow(
  quoting: Quoting,
  precision: Precision,
  tolerance: number,
  row: Trade,
): RowVerdict {
  const { request, answer, price = NaN } = row;
  const { forward, expiry, discount, strikes } = request;
  const timeValue = price / discount - intrinsicOf(request);
  // In the money, a price is a difference of terms the size of the forward and the strike.
  const size = intrinsicOf(request) > 0 ? Math.max(Math.abs(forward), Math.abs(strikes[0])) : price;
  const blur = roundingOf(DOUBLE_PRECISION, size);
  const [low, vol, high] = [-blur, 0, blur].map((move) =>
    quoting.impliedVol(forward, strikes[0], expiry, timeValue + move),
  );
  if (!(low > 0 && high < Infinity)) {
    return {
      status: typeof answer === 'string' ? 'pass' : 'unresolved',
      result: 'the price determines no vol',
    };
  }
  if (typeof answer === 'string') return { status: 'fail', result: answer };
  const rounding = roundingOf(precision, vol);
  const basisPoints = Math.abs(answer.value - vol) / BASIS_POINT;
  const severity = Math.abs(answer.value - vol) / (tolerance * BASIS_POINT + rounding + high - low);
  const result = `yours ${shown(answer.value)}, true ${shown(vol)}: they differ by ${brief(basisPoints)} bp`;
  if (severity > 1) return { status: 'fail', severity, result, basisPoints };
  const isCoarse = rounding > COARSEST_BASIS_POINTS * tolerance * BASIS_POINT;
  if (isCoarse) return { status: 'unresolved', result: 'the answer has too few digits' };
  return { status: 'pass', severity, result };
}

export function solverRows(
  { id, volType }: SolverTarget,
  { trades, precision }: Answers,
  { basisPoints = 1 }: TargetSettings,
): { claims: Claim[]; scope: Scope } {
  const quoting = quotingOf(volType);
  const tolerance = `within ${basisPoints} bp of the ${quoting.volName} of their price`;
  const claims = rowClaims({
    // A stored regime names a model, though a solver has none.
    ...{ id: `${id}/table`, method: id, model: modelNames[0], trades, kind: 'accuracy' },
    title: 'its vols',
    source: `The definition of a ${quoting.volName}`,
    statement: `All rows are ${tolerance}.`,
    judgeRow: (row) => judgeRow(quoting, precision, basisPoints, row),
  });
  const role = `a solver for ${quoting.volName}s`;
  return {
    claims,
    scope: { role, tolerance, notCovered: [], remarks: precisionRemarks(precision) },
  };
}

const ASKED = {
  days: [1, 30, 365, 3650],
  vols: [0.05, 0.25, 1],
  deviations: [-4, -1.5, 0, 1.5, 4],
  carry: { rate: 0.04, dividend: 0.01 },
};

/** A stock for Black vols, a rate for normal ones. Each market has both types, in and out of the money. */
export function solverCases(
  { volType }: SolverTarget,
  types: readonly OptionType[],
  { rate, dividend } = ASKED.carry,
): { readonly request: OptionsRequest; readonly price: number }[] {
  const quoting = quotingOf(volType);
  const spot = volType === 'black' ? 100 : 0.03;
  return ASKED.days.flatMap((days, row) =>
    ASKED.vols.flatMap((relative, column) => {
      const market = marketOf(spot, rate, dividend, days / DAYS_PER_YEAR);
      const { forward, expiry, discount } = market;
      // Not round, so that the vol cannot be guessed from the row.
      const vol = relative * (1 + row / 17) * spot ** quoting.unitPower;
      return ASKED.deviations.map((z, index) => {
        const strike = Number(
          quoting.strikeAt(forward, z * vol * Math.sqrt(expiry)).toPrecision(5),
        );
        const request = {
          ...market,
          strikes: [strike],
          option: types[(row + column + index) % types.length],
        };
        return {
          request,
          price: discount * (intrinsicOf(request) + quoting.price(forward, strike, expiry, vol)),
        };
      });
    }),
  );
}
