/** Refuses a column of vols that is plainly in other units: every row would fail for that alone. */
import { InputError } from '../../core/errors.js';
import type { AnyParams } from '../../core/model.js';
import type { OptionsRequest, Pricer, Valuation } from '../../core/pricer.js';
import { quotingOf } from '../../core/quoting.js';
import { getModel } from '../../models/index.js';
import { ADVICE, looksLike, VOLS, type Quantity } from '../probe/recognise.js';
import type { Target } from '../target.js';

interface Column {
  readonly returns: Pricer['returns'];
  readonly trades: readonly {
    params: AnyParams;
    request: OptionsRequest;
    answer: Valuation | string;
  }[];
}

/** The wings and the edges of a table stray from the vol at the money; most rows do not. */
const PLAINLY = { atLeast: 0.5, statedAtMost: 0.2 };

export function requireRightUnits({ returns, trades }: Column, { model, volType }: Target): void {
  if (returns === 'price' || !model) return;
  const observations = trades.flatMap(({ params, request, answer }) => {
    if (typeof answer === 'string') return [];
    const vol = getModel(model).typicalVol(params, request.forward, request.expiry);
    return {
      sample: { params, request, vol, quoting: quotingOf(volType) },
      values: [answer.value],
    };
  });
  const share = (quantity: Quantity): number =>
    observations.filter((observed) => looksLike(quantity, observed)).length / observations.length;
  if (share(returns) > PLAINLY.statedAtMost) return;
  const found = VOLS.filter((quantity) => share(quantity) >= PLAINLY.atLeast);
  if (found.length === 0) return;
  const advice = found.map((quantity) =>
    quantity === 'percent' ? 'percent; put % in the header' : ADVICE[quantity],
  );
  throw new InputError(`its vols look like ${advice.join('; or like ')}`);
}
