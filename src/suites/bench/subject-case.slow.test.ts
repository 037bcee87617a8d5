import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectRoot, scratchFolder } from '../../../test/support/cli.js';
import { methods } from '../../methods.js';
import { startSubject } from '../../subjects/subject.js';
import { subjectCase } from './subject-case.js';

function moduleOf(text) {
  const path = join(scratchFolder(), 'mine.mjs');
  writeFileSync(path, text);
  return path;
}

/** The benchmark's facts, and what one timed call returns. */
async function benchmarkOf(spec) {
  const full = { kind: 'module', ...spec };
  const subject = startSubject(full, methods, { onBinding() {} });
  try {
    const { facts, task } = await subjectCase(subject, full);
    return { ...facts, external: task.external ?? false, consumed: await task.run(1) };
  } finally {
    await subject.close();
  }
}

describe("the benchmark of a user's code", () => {
  it('gives a Python pricer of a model its error in vol', async () => {
    const source = join(projectRoot, 'examples/python/heston.py:heston_call');
    const found = await benchmarkOf({ as: 'heston', source, returns: 'call' });
    expect(found).toMatchObject({ id: 'module-as-heston', model: 'heston', external: true });
    expect(found.error).toBeLessThan(1e-6);
  });

  it('calls a solver directly, with the prices of a smile', async () => {
    const source =
      moduleOf(`import { impliedBlackVol } from '${join(projectRoot, 'dist/core/black.js')}';
      export default (_, { forward, strike, expiry, discount, option, price }) => {
        const intrinsic = Math.max(option === 'call' ? forward - strike : strike - forward, 0);
        return 1e-5 + impliedBlackVol(forward, strike, expiry, price / discount - intrinsic);
      };`);
    const { error, external, consumed } = await benchmarkOf({ as: 'black', source });
    expect([error, external]).toEqual([expect.closeTo(1e-5, 9), false]);
    expect(consumed / 12).toBeCloseTo(0.2, 1);
  });

  it('times a calibrator by the fit', async () => {
    const source = moduleOf(
      'export default ([{ vol }], held) => ({ v0: vol * vol, kappa: 1, theta: 0.04, xi: 0.3, rho: 0, ...held });',
    );
    expect(await benchmarkOf({ as: 'heston-calibrator', source })).toMatchObject({
      id: 'module-as-heston-calibrator',
      per: 'fit',
      consumed: 1,
    });
  });
});
