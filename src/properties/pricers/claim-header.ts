import type { Claim } from '../claim.js';
import type { Regime } from '../regime.js';
import { getModel } from '../../models/index.js';
import type { Standard } from './standard.js';

/**
 * For each claim on a simulation. An option fails 6.5 standard errors out, or after a second look
 * on fresh calls; a pooled test at 5.5. With 40 claims at most, a run stays under 1e-4.
 */
const FALSE_ALARM_RATE = 2e-6;

export function toleranceText({ model, basisPoints, priceShare }: Standard): string {
  const { volName } = getModel(model).quoting;
  return `within ${basisPoints} bp of ${volName} or ${priceShare} of the forward`;
}

/** A claim on a pricer, all but its `judge`. */
export function pricerClaim(
  standard: Standard,
  name: string,
  regime: Regime,
  facts: Pick<Claim, 'kind' | 'statement' | 'runs'>,
): Omit<Claim, 'judge'> {
  return {
    id: `${standard.id}/${name}`,
    method: standard.id,
    source: `The ${getModel(standard.model).title} model`,
    expected: 'holds',
    regime,
    needs: [standard.returns],
    ...(standard.sampling !== 'none' && { falseAlarmRate: FALSE_ALARM_RATE }),
    ...facts,
  };
}
