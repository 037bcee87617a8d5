import type { Results } from '../results/results.js';

/** The flags that decide which cases a check draws, and what it allows them. */
export function runSettings({ seed, check }: Results): Record<string, unknown> {
  return {
    '--seed': seed,
    '--runs': check?.runs,
    '--thorough': check?.thorough,
    '--first': check?.first,
    '--vary': check?.vary,
    '--case': check?.case,
    '--regime': check?.target?.regime,
    '--range': check?.target?.range,
    '--bp': check?.target?.bp,
    '--price-tolerance': check?.target?.priceTolerance,
    '--no-rates': check?.subject?.noRates,
  };
}
