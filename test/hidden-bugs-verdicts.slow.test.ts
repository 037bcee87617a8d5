import { describe, expect, it } from 'vitest';
import { HIDDEN_BUGS } from './support/hidden-bugs.js';
import { seed } from './support/seed.js';
import { judge, SEEDS } from './support/verdicts.js';

describe.each(HIDDEN_BUGS)('%s, where %s', (as, _, make, cause) => {
  it('fails by default, and no other cause is named', () => {
    const { run, adapt } = make(true, seed);
    // Explaining takes hundreds of smiles, and SABR's are slow.
    const { grade, causes, text } = judge(as, run, {
      adapt,
      until: as === 'sabr' ? 'failure' : 'faults',
    });
    expect(grade, text).toMatch(/^wrong/);
    expect([...new Set(causes.map(({ id }) => id))], text).toEqual(cause ? [cause] : []);
  });

  it('has a right twin that passes on 20 seeds', () => {
    const summaries = SEEDS.flatMap((own) => {
      const { run, adapt } = make(false, own);
      return judge(as, run, { adapt, seed: own, until: 'failure' }).summaries;
    });
    expect(summaries).toEqual([]);
  });
});
