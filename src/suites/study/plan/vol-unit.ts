/** The vol that a regime's errors are measured in, and how large an error in it is. */
import { invalid } from '../../../core/errors.js';
import { quotingOf, type VolType } from '../../../core/quoting.js';
import { getModel, pickParams } from '../../../models/index.js';
import { applyShift, completeCase, valueAt, type Regime } from '../../../properties/regime.js';

/** In Black vol: a fine price, a market's spread, and a rough guide. */
export const BLACK_LIMITS_BP = [1, 10, 100];

/** Normal vols up to this, and above a tenth of it, are of a Black vol's size. */
const LARGEST_ALIKE_VOL = 0.3;

/** A shifted Black vol depends on the shift chosen, so shifted regimes compare in normal vol. */
export function volTypeOf({ id, model, ranges }: Regime, wanted?: VolType): VolType {
  const { quoting, title } = getModel(model);
  if (wanted === undefined) return ranges.shift ? 'normal' : quoting.volType;
  if (quotingOf(wanted).floor <= quoting.floor) return wanted;
  throw invalid('--vol-type', wanted, `does not exist in ${id}: ${title} allows negative forwards`);
}

/**
 * The power of ten by which limits and tolerances differ from those for Black vols. A normal vol
 * has the forward's unit: for rates, at 30 to 300 bp, it is a tenth.
 */
export function volScale({ model, ranges }: Regime, volType: VolType): number {
  const { unitPower } = quotingOf(volType);
  if (unitPower === 0) return 1;
  const middles = Object.entries(ranges).map(([name, range]) => {
    return [name, typeof range === 'number' ? range : valueAt(range, 0.5)];
  });
  const middle = applyShift(completeCase(model, Object.fromEntries(middles)));
  const { typicalVol, quoting } = getModel(model);
  const own = typicalVol(pickParams(model, middle), middle.forward, middle.expiry ?? 1);
  const vol = own * middle.forward ** (unitPower - quoting.unitPower);
  return 10 ** Math.ceil(Math.log10(vol / LARGEST_ALIKE_VOL));
}

/** Without the product's rounding, since these are printed. */
export const scaled = (value: number, scale: number): number =>
  Number((value * scale).toPrecision(12));
