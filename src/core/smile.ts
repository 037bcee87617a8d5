import type { Smile } from './method.js';

/**
 * A smile from a function of the strike, which returns a vol or the reason there is none.
 * A vol that is not positive and finite becomes a reason too: it is never clamped.
 */
export function smileFrom(
  strikes: ArrayLike<number>,
  volAt: (strike: number, index: number) => number | string,
): Smile {
  const vols = new Float64Array(strikes.length);
  const reasons = new Array<string | undefined>(strikes.length).fill(undefined);
  for (let i = 0; i < strikes.length; i++) {
    const vol = volAt(strikes[i], i);
    if (typeof vol === 'number' && vol > 0 && vol < Infinity) {
      vols[i] = vol;
    } else {
      vols[i] = NaN;
      reasons[i] = typeof vol === 'string' ? vol : unusableVolReason(vol);
    }
  }
  return { vols, reasons };
}

export function unusableVolReason(vol: number): string {
  return vol <= 0
    ? `the formula gives a vol that is not positive (${vol.toPrecision(4)})`
    : `the formula has no finite value here (${vol})`;
}
