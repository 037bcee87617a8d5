/** Bugs that hide from a list of edges. `make(true)` gives the code with the bug, and `make(false)` its twin. */
import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { groupBy } from '../dist/numerics/statistics.js';
import { remembering, SUBJECTS } from '../scripts/power/subjects.js';
import { hestonFit, sabrFit } from './support/calibrators.js';
import { byEngine } from './support/pricers/engines.js';
import { normalFrom } from './support/pricers/simulations.js';
import { seed } from './support/seed.js';
import { bisection } from './support/solvers.js';
import { judge, SEEDS, solving, withTerms } from './support/verdicts.js';

// The twins are asked much the same, so they share their answers.
const priced = remembering(byEngine('heston-fourier', 1e-9));
const exact = (params, { forward, strike, expiry, discount, option }) =>
  priced(params, { forward, strike, expiry, discount, option });
const fitted = remembering(hestonFit());
const inOrder = (quotes) => quotes.toSorted((a, b) => a.expiry - b.expiry || a.strike - b.strike);
const THREE_WEEKS = 21 / 365;

function placed(as, fault) {
  const { run, adapt } = SUBJECTS.find((subject) => subject.as === as);
  return (isWrong) => ({ run, adapt: adapt(isWrong ? fault : {}) });
}

const noRatesSoon = {
  when: ({ expiry }) => expiry < THREE_WEEKS,
  change: (inputs) => ({ ...inputs, rate: 0, dividend: 0 }),
};

function cached(missing) {
  return (isWrong) => {
    const known = new Map();
    const run = (params, option) => {
      const terms = ['spot', 'strike', 'expiry', 'rate', 'dividend', 'option'];
      const key = JSON.stringify([
        params,
        terms.filter((term) => !isWrong || term !== missing).map((term) => option[term]),
      ]);
      if (!known.has(key)) known.set(key, exact(params, option));
      return known.get(key);
    };
    return { run };
  };
}

/** For code that takes all the strikes at once. */
const inArrays = (value) => (isWrong) => ({
  run: exact,
  adapt: (code) => ({
    ...code,
    value: (params, request) => value(isWrong, request, (own) => code.value(params, own)),
  }),
});

const fitting = (arrange) => (isWrong) => ({
  run: (quotes) => fitted(inOrder(arrange(isWrong, quotes))),
});

const bySmile = (quotes) =>
  groupBy(
    quotes.toSorted((a, b) => a.expiry - b.expiry),
    ({ expiry }) => expiry,
  );

/** As [target, the bug, make, the id of its cause if it has a known one]. */
const HIDDEN_BUGS = [
  [
    'heston',
    'carry and discount stop growing at 3 years',
    (isWrong) => ({
      run: (p, o) => exact(p, withTerms(o, { carry: Math.min(o.expiry, isWrong ? 3 : 300) })),
    }),
    'capped',
  ],
  ...['heston', 'sabr', 'normal-sabr', 'black'].map((as) => [
    as,
    'no rates under 3 weeks',
    placed(as, noRatesSoon),
  ]),
  [
    'heston',
    "the spot's intrinsic value deep in the money",
    (isWrong) => ({
      run(p, o) {
        const price = exact(p, o);
        const isDeep =
          price - o.discount * (o.forward - o.strike) < 1e-9 * o.forward &&
          o.option === 'call' &&
          o.strike < o.forward;
        return isDeep ? (isWrong ? o.spot - o.strike : o.discount * (o.forward - o.strike)) : price;
      },
    }),
  ],
  ...['heston', 'black'].map((as) => [
    as,
    'a negative dividend is floored at 0',
    placed(as, { change: (inputs) => ({ ...inputs, dividend: Math.max(inputs.dividend, 0) }) }),
    'floored',
  ]),
  ...['rate', 'dividend', 'spot'].map((term) => [
    'heston',
    `a cache whose key lacks the ${term}`,
    cached(term),
    'stale',
  ]),
  [
    'black',
    'a cache whose key lacks the rate',
    (isWrong) => {
      const known = new Map();
      const run = solving((option) => {
        const key = JSON.stringify({
          ...option,
          forward: 0,
          discount: 0,
          ...(isWrong && { rate: 0 }),
        });
        if (!known.has(key)) known.set(key, bisection()(option));
        return known.get(key);
      });
      return { run };
    },
    'stale',
  ],
  [
    'heston',
    'cents, and 50% too high at spots up to 150',
    (isWrong) => ({
      run: (p, o) => Math.round(100 * exact(p, o) * (isWrong && o.spot <= 150 ? 1.5 : 1)) / 100,
    }),
  ],
  [
    'heston',
    'a fixed seed, 20% high with a standard error of 4%',
    (isWrong, own) => {
      const luck = 0.04 * normalFrom(seedrandom(`${own}`));
      const run = (p, o) => ({
        price: (1 + (isWrong ? 0.2 : luck)) * exact(p, o),
        standardError: 0.04 * exact(p, o),
      });
      return { run };
    },
  ],
  [
    'heston',
    'strikes sorted, and the answers not put back',
    inArrays((isWrong, request, value) => {
      const strikes = request.strikes.toSorted((a, b) => a - b);
      const values = value({ ...request, strikes });
      return isWrong ? values : request.strikes.map((strike) => values[strikes.indexOf(strike)]);
    }),
    'strikes-sorted',
  ],
  [
    'heston',
    'prices truncated when the strikes are integers',
    inArrays((isWrong, request, value) =>
      value(request).map((given) =>
        isWrong && request.asIntegers ? { value: Math.trunc(given.value) } : given,
      ),
    ),
    'truncated',
  ],
  [
    'heston-calibrator',
    'five quotes an expiry are assumed',
    fitting((isWrong, quotes) => {
      const sorted = bySmile(quotes).flat();
      return sorted.map((quote, i) =>
        isWrong ? { ...sorted[i - (i % 5)], strike: quote.strike, vol: quote.vol } : quote,
      );
    }),
  ],
  [
    'heston-calibrator',
    'sorted quotes are assumed',
    fitting((isWrong, quotes) =>
      bySmile(quotes)
        .flat()
        .map((quote, i) => (isWrong ? { ...quote, vol: quotes[i].vol } : quote)),
    ),
  ],
  [
    'heston-calibrator',
    'one forward serves all expiries',
    fitting((isWrong, quotes) =>
      quotes.map((quote) => (isWrong ? { ...quote, forward: quotes[0].forward } : quote)),
    ),
  ],
  [
    'sabr-calibrator',
    'alpha is capped at 2',
    (isWrong) => ({ run: sabrFit({ bounds: isWrong ? { alpha: [1e-5, 2] } : {} }) }),
    'capped',
  ],
];

it.each(HIDDEN_BUGS)(
  '%s fails by default where %s, and no other cause is named',
  (as, _, make, cause) => {
    const { run, adapt } = make(true, seed);
    // Explaining takes hundreds of smiles, and SABR's are slow.
    const { grade, causes, text } = judge(as, run, {
      adapt,
      until: as === 'sabr' ? 'failure' : 'faults',
    });
    expect(grade, text).toMatch(/^wrong/);
    expect([...new Set(causes.map(({ id }) => id))], text).toEqual(cause ? [cause] : []);
  },
);

it.each(SEEDS)('the right twin of each passes, with seed %i', (own) => {
  const summaries = HIDDEN_BUGS.flatMap(([as, bug, make]) => {
    const { run, adapt } = make(false, own);
    // SABR's whole check is as slow as all the others, so it is sat on one seed, and its markets on each.
    const only = as === 'sabr' && own !== seed ? /market-rates|one-day/ : undefined;
    return judge(as, run, { adapt, only, seed: own, until: 'failure' }).summaries.map(
      (summary) => `${bug}: ${summary}`,
    );
  });
  expect(summaries).toEqual([]);
});
