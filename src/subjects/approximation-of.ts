/** A pricer as a source of vols, which is what a formula's claims, `study` and `price` ask for. */
import { DOUBLE_PRECISION, roundingOf } from '../core/implementation.js';
import type { Approximation, SmileOptions, SmileRequest } from '../core/method.js';
import type { OptionType, Pricer } from '../core/pricer.js';
import { quotingOf, type Quoting } from '../core/quoting.js';
import { requote } from '../core/requote.js';
import { smileFrom } from '../core/smile.js';
import { defineApproximation } from '../models/define-method.js';
import { getModel, type AnyParams } from '../models/index.js';
import { forwardRequest } from './code.js';

/** Vols in percent would pass every symmetry, so they count as none. */
export const percentReason = (vol: number): string =>
  `it returned ${vol.toPrecision(4)}, which looks like percent; vols are decimals`;

/** Out of the money where it can be: the price of the other type buries the vol's digits. */
function typeFor({ coverage: { options } }: Pricer, forward: number, strike: number): OptionType {
  const best = strike < forward ? 'put' : 'call';
  return options.includes(best) ? best : options[0];
}

function impliedVols(
  pricer: Pricer,
  params: AnyParams,
  request: SmileRequest,
  quoting: Quoting,
): (number | string)[] {
  const { forward, expiry } = request;
  const strikes = Array.from(request.strikes);
  const vols = new Array<number | string>(strikes.length);
  for (const option of pricer.coverage.options) {
    const own = [...strikes.keys()].filter((i) => typeFor(pricer, forward, strikes[i]) === option);
    const asked = own.map((i) => strikes[i]);
    const priced = forwardRequest(
      { forward, expiry, strikes: asked, option },
      pricer.coverage.held,
    );
    pricer.value(params, priced).forEach((price, j) => {
      if (typeof price === 'string') return void (vols[own[j]] = price);
      const strike = asked[j];
      const intrinsic = Math.max(option === 'call' ? forward - strike : strike - forward, 0);
      const timeValue = price.value / priced.discount - intrinsic;
      const vol = quoting.impliedVol(forward, strike, expiry, timeValue);
      if (Math.abs(timeValue) <= roundingOf(pricer.precision, price.value)) {
        vols[own[j]] = 'the time value in its price is lost in rounding';
      } else if (vol > 0) vols[own[j]] = vol;
      else
        vols[own[j]] = `its price is ${timeValue < 0 ? 'below' : 'above'} the no-arbitrage bounds`;
    });
  }
  return vols;
}

/** `answers` stays the pricer's, though `smile` converts to either kind of vol. */
export function approximationOf(pricer: Pricer, inPercent = false): Approximation {
  const { id, model, title, answers, returns } = pricer;
  // A price's digits say little of its vol's, which depend on the strike.
  const precision = returns === 'price' ? DOUBLE_PRECISION : pricer.precision;
  const pricePrecision = returns === 'price' ? pricer.precision : undefined;
  const info = { id, model, title, answers, precision, pricePrecision, accepts: ['volType'] };
  return defineApproximation(info, (params, request, { volType }: SmileOptions) => {
    const wanted = volType ? quotingOf(volType) : getModel(model).quoting;
    const { forward, expiry, strikes } = request;
    if (returns === 'price') {
      const vols = impliedVols(pricer, params, request, wanted);
      return smileFrom(strikes, (_, i) => vols[i]);
    }
    const [option] = pricer.coverage.options;
    const vols = pricer.value(
      params,
      forwardRequest(
        { forward, expiry, strikes: Array.from(strikes), option },
        pricer.coverage.held,
      ),
    );
    const smile = smileFrom(strikes, (_, i) => {
      const vol = vols[i];
      if (typeof vol === 'string') return vol;
      return inPercent ? percentReason(vol.value) : vol.value;
    });
    const own = quotingOf(returns === 'normal-vol' ? 'normal' : 'black');
    return own === wanted ? smile : requote(smile, request, own, wanted);
  }) as Approximation;
}
