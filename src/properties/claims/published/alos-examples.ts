/** Alòs, De Santiago and Vives (2012), sections 5 and 6: the three calibration examples. */
import {
  admissibleRoots,
  alosCalibrator,
  regressAlos,
  type AlosRegressions,
} from '../../../approximations/alos/calibrator.js';
import { printedLongMaturityLine } from '../../../approximations/alos/limits.js';
import { solveTermStructure } from '../../../approximations/alos/term-structure-system.js';
import { logMoneyness } from '../../../core/log-moneyness.js';
import type { Claim, JudgeContext } from '../../claim.js';
import type { Case, Regime } from '../../regime.js';
import { paperClaim, singleCase } from './evidence.js';
import { judgeDigits, judgeEstimates, paperQuotes } from './examples.js';
import { fordeExample } from './forde-examples.js';
import { slipClaims } from './slip.js';

const example = { v0: 0.04, kappa: 3, theta: 0.09, xi: 0.3 };

const uncorrelatedExample = singleCase(
  'heston',
  'alos-uncorrelated-example',
  "Alòs's uncorrelated example",
  { ...example, rho: 0 },
);

export const correlatedExample = singleCase(
  'heston',
  'alos-correlated-example',
  "Alòs's correlated example",
  { ...example, rho: -0.5 },
);

/** `width` narrows the strikes of the shortest smile. */
function regressions(point: Case, context: JudgeContext, width = 1): AlosRegressions {
  const grid = alosCalibrator
    .grid(1)
    .map((node) => ({ ...node, logMoneyness: node.logMoneyness * width }));
  const quotes = paperQuotes(alosCalibrator, point, context, grid);
  const result = regressAlos(
    quotes.map((quote) => ({ ...quote, k: logMoneyness(quote.forward, quote.strike) })),
  );
  if (typeof result === 'string') throw new Error(result);
  return result;
}

const regressionOutputs = paperClaim(
  {
    method: alosCalibrator,
    name: 'published-regressions',
    source: 'Sections 5.1 and 5.2',
    regime: correlatedExample,
    statement:
      'The regression outputs come out to every printed digit. The paper gives no usable grids, so ours were chosen to match, and its two skews need two widths of strikes.',
  },
  (point, context) => {
    const flat = regressions({ ...point, rho: 0 }, context);
    const skewed = regressions(point, context);
    const skewOf = ({ eta, v0 }: AlosRegressions): number => eta / (4 * Math.sqrt(v0));
    return judgeDigits('Regression outputs', [
      ['short vol, rho = 0', '0.2', Math.sqrt(flat.v0)],
      ['short slope, rho = 0', '0.1676', flat.shortSlope],
      ['curvature, rho = 0', '0.443', flat.curvature],
      ['long level, rho = 0', '0.2998', flat.long.level],
      ['long slope, rho = 0', '-0.0314', flat.long.slope],
      ['short vol', '0.2', Math.sqrt(skewed.v0)],
      ['short slope', '0.1647', skewed.shortSlope],
      ['skew behind its rho xi of -0.14624, |k| up to 0.02', '-0.1828', skewOf(skewed)],
      ['skew in its text, |k| up to 0.01', '-0.1831', skewOf(regressions(point, context, 0.5))],
      ['long level', '0.2961', skewed.long.level],
      ['long slope', '-0.0303', skewed.long.slope],
    ]);
  },
);

function estimatesClaim(name: string, section: string, regime: Regime, published: Case): Claim {
  const statement = "The paper's estimates are a root of its own system, given reference quotes.";
  return paperClaim(
    {
      method: alosCalibrator,
      name,
      source: `Section ${section}`,
      regime,
      statement,
      expected: 'fails',
    },
    (point, context) => {
      const observed = regressions(point, context);
      const ours = {
        'system as printed': admissibleRoots(solveTermStructure(observed, printedLongMaturityLine)),
        'with (14) corrected': admissibleRoots(solveTermStructure(observed)),
      };
      return judgeEstimates({ truth: point, published, ours });
    },
  );
}

const rightHandSide = slipClaims({
  method: alosCalibrator,
  name: 'system',
  source: 'Section 5.2',
  regime: correlatedExample,
  printed: 'The first equation of the system has 0.158112 on its right: 24 v0 times the slope.',
  corrected:
    'The first equation of the system has 0.79056 on its right: 24 sqrt(v0) times the slope.',
  quantity: '24 sqrt(v0) times the short slope',
  compare(point, context) {
    const scale = 24 * Math.sqrt(point.v0);
    // The paper works from the slope rounded to four decimals.
    const reference = {
      value: scale * regressions(point, context).shortSlope,
      noise: scale * 5e-5,
    };
    return { reference, printed: 0.158112, corrected: 0.79056 };
  },
});

export const alosExampleClaims: readonly Claim[] = [
  regressionOutputs,
  estimatesClaim('published-estimates-uncorrelated', '5.1', uncorrelatedExample, {
    kappa: 3.0439,
    theta: 0.0899,
    xi: 0.302,
  }),
  estimatesClaim('published-estimates-correlated', '5.2', correlatedExample, {
    kappa: 3.0023,
    theta: 0.08985,
    xi: 0.2997,
    rho: -0.488,
  }),
  estimatesClaim('published-estimates-against-forde', '6', fordeExample, {
    kappa: 1.1688,
    theta: 0.0399,
    xi: 0.1945,
    rho: -0.4072,
  }),
  ...rightHandSide,
];
