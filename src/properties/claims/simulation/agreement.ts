/** A simulation against a value found without simulating. */
import { impliedBlackVol } from '../../../core/black.js';
import { cevPrice } from '../../../core/cev.js';
import type { ReferenceSmile, SmileRequest } from '../../../core/method.js';
import { getModel, pickParams } from '../../../models/index.js';
import type { Claim, JudgeContext } from '../../claim.js';
import { bestReference } from '../../../reference/best-reference.js';
import { judgeAgreement, worstOutcome } from '../../outcomes.js';
import type { Case } from '../../regime.js';
import {
  simulateCase,
  statisticalHeader,
  threeStrikes,
  WIDENING,
  type StatisticalSpec,
} from './statistical.js';

type Known = (
  point: Case,
  request: SmileRequest,
  context: JudgeContext,
) => { readonly [Field in keyof Pick<ReferenceSmile, 'vols' | 'volErrors'>]: ArrayLike<number> };

/** Agreement within more than a point of vol proves too little. */
const RESOLUTION = 0.01;
/** Far below any simulation's error bar here, and cheap. */
const KNOWN_TOLERANCE = 1e-4;
/** The closed forms and their inversion are good to well within this. */
const CLOSED_FORM_ERROR = 1e-9;

function agreesWith(spec: StatisticalSpec, known: Known): Claim['judge'] {
  return (point, context) => {
    const request = threeStrikes(spec.regime, point);
    const simulated = simulateCase(spec, point, request, context);
    const { vols, volErrors } = known(point, request, context);
    return worstOutcome(
      Array.from(request.strikes, (strike, i) =>
        judgeAgreement({
          name: `vol gap at strike ${strike.toPrecision(4)}`,
          value: Math.abs(simulated.vols[i] - vols[i]),
          noise: WIDENING * simulated.volErrors[i] + volErrors[i],
          resolution: RESOLUTION,
        }),
      ),
    );
  };
}

function closedForm(volAt: (point: Case, strike: number) => number): Known {
  return (point, { strikes }) => ({
    vols: Array.from(strikes, (strike) => volAt(point, strike)),
    volErrors: Array.from(strikes, () => CLOSED_FORM_ERROR),
  });
}

export function engineAgreement(spec: StatisticalSpec, name: string, other: string): Claim {
  const { model } = spec.regime;
  return {
    ...statisticalHeader(spec, name, 3),
    kind: 'agreement',
    source: 'Two independent engines',
    statement: `Its vols agree with ${other} within six standard errors and the time-step bias.`,
    judge: agreesWith(spec, (point, request, context) => {
      const params = pickParams(model, point);
      const options = { tolerance: KNOWN_TOLERANCE };
      return context.reference(bestReference(model, params), params, request, options);
    }),
  };
}

/** The regime must make the volatility deterministic. */
export function blackLimit(spec: StatisticalSpec, when: string): Claim {
  const model = getModel(spec.regime.model);
  return {
    ...statisticalHeader(spec, 'black-limit', 3),
    kind: 'law',
    source: 'The Black limit',
    statement: `With ${when} the smile is flat at the root-mean-square volatility, whatever rho.`,
    judge: agreesWith(
      spec,
      closedForm((point) => model.typicalVol(point, point.forward, point.expiry)),
    ),
  };
}

export function cevLimit(spec: StatisticalSpec): Claim {
  const cevVol = ({ forward, expiry, alpha, beta }: Case, strike: number): number =>
    impliedBlackVol(forward, strike, expiry, cevPrice(forward, strike, expiry, alpha, beta));
  return {
    ...statisticalHeader(spec, 'cev-limit', 3),
    kind: 'law',
    source: 'The CEV limit',
    statement: 'With nu = 0 its prices are those of the CEV model, absorbed at zero.',
    judge: agreesWith(spec, closedForm(cevVol)),
  };
}
