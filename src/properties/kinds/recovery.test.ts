import { describe, expect, it, vi } from 'vitest';
import { choiHestonCalibrator } from '../../approximations/choi/heston-calibrator.js';
import { calibrators } from '../../approximations/index.js';
import { recoveryClaims } from '../claims/recovery/index.js';
import { judgeClaim } from '../judge.js';
import { hestonMild, uncorrelated } from '../regimes/claim-regimes.js';
import { convergenceClaim, recoveryClaim } from './recovery.js';

const judge = (claim) => judgeClaim(claim, { seed: 1, runs: 2 });
const spec = { name: 'n', source: 's', regime: hestonMild, calibrator: choiHestonCalibrator };
const scales = [0.4, 0.28, 0.2, 0.14, 0.1];

/** Choi's calibrator with its answer changed. */
const altered = (change) => ({
  ...choiHestonCalibrator,
  calibrate: (quotes, options) => change(choiHestonCalibrator.calibrate(quotes, options)),
});

const cases = {
  heston: { v0: 0.05, kappa: 2, theta: 0.07, xi: 0.3, rho: -0.5 },
  sabr: { localVol: 0.3, beta: 0.5, nu: 0.4, rho: -0.5, forward: 1 },
};

/** Judges a built-in claim while its calibrator reports one value 1% too large. */
function verdictWithBias(calibrator, name) {
  const claim = recoveryClaims.find(({ id }) => id === `${calibrator.id}/convergence`);
  const { calibrate } = calibrator;
  const biased = (values) => (name in values ? { ...values, [name]: 1.01 * values[name] } : values);
  const spy = vi.spyOn(calibrator, 'calibrate').mockImplementation((quotes, options) => {
    const { solutions, identified } = calibrate(quotes, options);
    return { solutions: solutions.map(biased), identified: biased(identified) };
  });
  const { verdict } = judgeClaim(claim, { seed: 1, only: cases[calibrator.model] });
  spy.mockRestore();
  return verdict;
}

describe('the built-in convergence claims', () => {
  const recovered = {
    'choi-heston-calibrator': ['v0', 'kappa', 'theta', 'xi', 'rho'],
    'forde-calibrator': ['v0', 'kappa', 'theta', 'xi', 'rho'],
    'alos-calibrator': ['v0', 'rhoXi'],
    'choi-sabr-calibrator': ['alpha', 'nu', 'rho'],
  };

  it.each(calibrators)('catch a 1% bias in anything that $id recovers', (calibrator) => {
    expect(verdictWithBias(calibrator, 'nothing')).toBe('holds');
    for (const name of recovered[calibrator.id])
      expect(verdictWithBias(calibrator, name), name).toBe('fails');
  });
});

describe('recoveryClaim', () => {
  const tight = { ...spec, scale: 0.1, tolerance: 0.03 };

  it('fails a calibrator that is off by more than the tolerance, and names the parameter', () => {
    expect(judge(recoveryClaim(tight)).verdict).toBe('holds');
    const calibrator = altered((fit) => ({
      ...fit,
      solutions: fit.solutions.map((p) => ({ ...p, xi: 1.1 * p.xi })),
    }));
    expect(judge(recoveryClaim({ ...tight, calibrator })).summary).toMatch(
      /cases fail; error in xi/,
    );
  });

  it('fails one that gives no solution, with its reason', () => {
    const calibrator = altered(() => ({ solutions: [], identified: {}, reason: 'gave up' }));
    expect(judge(recoveryClaim({ ...tight, calibrator }))).toMatchObject({
      verdict: 'fails',
      summary: expect.stringMatching(/gave up/),
    });
  });

  it('judges the first root, unless any will do', () => {
    const calibrator = altered((fit) => ({
      ...fit,
      solutions: [{ ...fit.solutions[0], kappa: 50 }, ...fit.solutions],
    }));
    expect(judge(recoveryClaim({ ...tight, calibrator })).verdict).toBe('fails');
    expect(judge(recoveryClaim({ ...tight, calibrator, anyRoot: true })).verdict).toBe('holds');
  });

  it("is inconclusive when the reference's error bars exceed the tolerance", () => {
    const claim = recoveryClaim({ ...spec, scale: 2e-4, tolerance: 1e-3 });
    expect(judge(claim).verdict).toBe('inconclusive');
  });

  it('refuses to hold what the calibrator cannot', () => {
    expect(() => recoveryClaim({ ...tight, hold: ['xi'] })).toThrow('hold = "xi"');
  });
});

describe('a singular claim', () => {
  it('fails a calibrator that makes up a full solution', () => {
    const calibrator = altered((fit) => ({
      ...fit,
      solutions: [{ ...fit.identified, kappa: 1, theta: 0.05 }],
    }));
    const singular = {
      ...spec,
      regime: uncorrelated(hestonMild),
      singular: true,
      recovers: ['v0'],
      order: 2,
      spacing: 2,
      scales,
    };
    expect(judge(convergenceClaim(singular)).verdict).toBe('holds');
    expect(judge(convergenceClaim({ ...singular, calibrator })).summary).toMatch(
      /expected no solution/,
    );
  });
});
