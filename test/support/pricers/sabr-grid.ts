/** A SABR pricer on a grid in the log of the vol, which spans so many deviations of it. */
import { byEngine } from './engines.js';

const adi = byEngine('sabr-adi', 2e-5);

/** With no vol of vol the unguarded grid has no width, and its differences divide by zero. */
export function byGrid({ guarded = true } = {}) {
  return (params, option) => {
    const width = 5 * params.nu * Math.sqrt(option.expiry);
    const step = guarded ? Math.max(width, 1e-3) : width;
    return (adi(params, option) * step) / step;
  };
}
