import { unusableVolReason } from '../../core/smile.js';
import type { Smile } from '../../core/method.js';

/** Takes over `vols`, turning each that is not positive and finite into NaN and a reason. */
export function smileFromVols(vols: Float64Array): Smile {
  const reasons = new Array<string | undefined>(vols.length);
  for (let i = 0; i < vols.length; i++) {
    const isUsable = vols[i] > 0 && vols[i] < Infinity;
    reasons[i] = isUsable ? undefined : unusableVolReason(vols[i]);
    if (!isUsable) vols[i] = NaN;
  }
  return { vols, reasons };
}
