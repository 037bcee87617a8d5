/**
 * Gatheral and Jacquier (2011): Heston's smile as the expiry grows at fixed k / T, which is an SVI
 * smile. It ignores v0, so it is of no use unless kappa T is large.
 */
import { defineForm } from '../../core/form.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { OptionInput } from '../../core/method.js';
import { defineApproximation } from '../../models/define-method.js';
import type { HestonParams } from '../../models/heston.js';
import { smileOfOptions } from '../smile-of-options.js';
import { volFromVariance } from '../vol-from-variance.js';

type Terms = Readonly<Record<'level' | 'x' | 'rho', number>>;

function termsAt(params: HestonParams, { forward, strike, expiry }: OptionInput): Terms | string {
  const { kappa, theta, xi, rho } = params;
  if (!(kappa > 0 && theta > 0 && kappa > rho * xi)) {
    return 'the long-expiry smile needs kappa and theta above 0, and kappa above rho xi';
  }
  const m = 2 * kappa - rho * xi;
  return {
    level: (2 * kappa * theta) / (m + Math.sqrt(m * m + xi * xi * (1 - rho) * (1 + rho))),
    x: (xi * logMoneyness(forward, strike)) / (kappa * theta * expiry),
    rho,
  };
}

function assemble({ level, x, rho }: Terms): number | string {
  const uncorrelated = (1 - rho) * (1 + rho);
  const root = Math.sqrt((x + rho) ** 2 + uncorrelated);
  const line = 1 + rho * x;
  // line + root cancels in the wing where the line is negative.
  return volFromVariance(
    level * (line >= 0 ? line + root : (uncorrelated * x * x) / (root - line)),
  );
}

const terms = {
  'the level of the variance': 'level',
  'the scaled strike xi k / (kappa theta T)': 'x',
  'rho in the shape of the smile': 'rho',
} as const;

export const gatheralJacquier = defineApproximation(
  {
    id: 'gatheral-jacquier',
    model: 'heston',
    title: 'Gatheral-Jacquier long-expiry SVI smile',
    paper: {
      id: 'gatheral-jacquier',
      shortName: 'Gatheral and Jacquier',
      authors: 'J. Gatheral and A. Jacquier',
      title: 'Convergence of Heston to SVI',
      year: 2011,
      secondHand: true,
    },
    tex: [
      String.raw`\sigma^2 = \frac{2\kappa\theta\left(1 + \rho X + \sqrt{(X + \rho)^2 + 1 - \rho^2}\right)}{m + \sqrt{m^2 + \xi^2(1 - \rho^2)}},\quad X = \frac{\xi k}{\kappa\theta T},\quad m = 2\kappa - \rho\xi`,
    ],
    forms: [defineForm({ volType: 'black', terms, termsAt, assemble })],
  },
  (params, request) =>
    smileOfOptions(request, (option) => {
      const found = termsAt(params, option);
      return typeof found === 'string' ? found : assemble(found);
    }),
);
