import { expect, it } from 'vitest';
import { HIDDEN_BUGS } from './support/hidden-bugs.js';
import { seed } from './support/seed.js';
import { judge, SEEDS } from './support/verdicts.js';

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
