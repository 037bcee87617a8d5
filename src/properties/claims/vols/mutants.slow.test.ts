/** The claims' power: each formula with one thing slightly wrong must fail one of its orders. */
import { describe, expect, it } from 'vitest';
import { seed } from '../../../../test/support/seed.js';
import { alosTerms, assembleAlos } from '../../../approximations/alos/alos.js';
import {
  assembleChoiHeston,
  choiHestonCoefficients,
} from '../../../approximations/choi/choi-heston.js';
import {
  assembleSeries,
  hestonVolEquation,
  sabrVolEquation,
} from '../../../approximations/choi/choi-series.js';
import { solveVolSeries } from '../../../approximations/choi/vol-series.js';
import {
  assembleForde,
  assembleFordePolynomial,
  fordePolynomial,
  fordeTerms,
} from '../../../approximations/forde/forde.js';
import {
  assembleFouque,
  hestonGroupParameters,
  ouGroupParameters,
} from '../../../approximations/fouque/fouque.js';
import { assemblePaulot, paulot2, paulotTerms } from '../../../approximations/paulot/paulot.js';
import { smileFrom } from '../../../core/smile.js';
import { logMoneyness } from '../../../core/log-moneyness.js';
import { judgeClaim } from '../../judge.js';
import { DOUBLE_PRECISION } from '../../../core/implementation.js';
import { volClaims } from './index.js';
import { volsWithPrintedPotential } from './paulot.js';
import { getMethod } from '../../../methods.js';
import { versionsOf } from '../../conformance/versions.js';

/** Budgets and symmetries are left out, and a missing vol is no catch: a limit must show the term. */
function caught(id, smile, isChosen = (claim) => claim.needs?.includes('black-vol')) {
  return volClaims
    .filter((claim) => claim.method === id && claim.kind === 'order' && claim.expected === 'holds')
    .filter(isChosen)
    .some((claim) => {
      // An expected failure is not shrunk, which saves reference prices.
      const result = judgeClaim(
        { ...claim, expected: 'fails' },
        { seed, method: { smile, precision: DOUBLE_PRECISION } },
      );
      expect(result.fault).toBeUndefined();
      return result.verdict === 'fails';
    });
}

const byStrike =
  (volAt) =>
  (params, { forward, expiry, strikes }) =>
    smileFrom(strikes, (strike) => volAt(params, logMoneyness(forward, strike), expiry, forward));

const times = (terms, name, factor) =>
  Object.assign(Array.isArray(terms) ? [...terms] : { ...terms }, { [name]: terms[name] * factor });

/** The tests for one formula: `build(term, factor)` is the formula with that term scaled. */
function describeMutants(id, terms, build, error = 0.01) {
  describe(`${id} (seed ${seed})`, () => {
    it('passes unchanged', () => expect(caught(id, build(terms[0], 1))).toBe(false));
    it.each(terms)(`is caught with %s off by ${100 * error}% either way`, (term) => {
      expect(caught(id, build(term, 1 + error))).toBe(true);
      expect(caught(id, build(term, 1 - error))).toBe(true);
    });
  });
}

describeMutants('choi-heston', ['c00', 'c10', 'c20', 'c01', 'c11'], (term, factor) =>
  byStrike((params, k, expiry) =>
    assembleChoiHeston(times(choiHestonCoefficients(params), term, factor), k, expiry),
  ),
);

describeMutants('forde-1', ['sigma0', 'a'], (term, factor) =>
  byStrike((params, k, expiry) =>
    assembleForde(times(fordeTerms(params, k), term, factor), expiry),
  ),
);

describeMutants(
  'forde-atm',
  ['variance 0', 'variance 1', 'variance 2', 'a 0', 'a 1', 'a 2'],
  (term, factor) =>
    byStrike((params, k, expiry) => {
      const [part, power] = term.split(' ');
      const polynomial = fordePolynomial(params);
      return assembleFordePolynomial(
        { ...polynomial, [part]: times(polynomial[part], power, factor) },
        k,
        expiry,
      );
    }),
);

describeMutants('alos', ['vb', 'i1', 'i2'], (term, factor) =>
  byStrike((params, k, expiry) => assembleAlos(times(alosTerms(params, expiry)(k), term, factor))),
);

describeMutants('fouque-heston', ['sigmaBar', 'v2', 'v3'], (term, factor) =>
  byStrike((params, k, expiry) =>
    assembleFouque(times(hestonGroupParameters(params), term, factor), k, expiry),
  ),
);

describeMutants('fouque-ou', ['sigmaBar', 'v2', 'v3'], (term, factor) =>
  byStrike((params, k, expiry) =>
    assembleFouque(times(ouGroupParameters(params, expiry), term, factor), k, expiry),
  ),
);

const seriesWith = (equationOf) => (term, factor) => (params, request) => {
  const [m, n] = term.match(/\d/g);
  const series = [...solveVolSeries(equationOf(params, request.forward), 6)];
  series[n] = times(series[n], m, factor);
  return assembleSeries(series, request);
};
const topWeight = ['k^6 T^0', 'k^4 T^1', 'k^2 T^2', 'k^0 T^3'];
describeMutants(
  'choi-heston-series',
  ['k^5 T^0', 'k^1 T^2', ...topWeight],
  seriesWith(hestonVolEquation),
);
describeMutants(
  'choi-sabr-series',
  ['k^3 T^0', 'k^1 T^1', 'k^0 T^2'],
  seriesWith(sabrVolEquation),
  0.05,
);

// Proposition 3.2 monomial by monomial, so that each printed number can be changed alone.
const choiSabrMonomials = {
  y: ({ y }) => y,
  'y b k / 2': ({ y, b, k }) => (y * b * k) / 2,
  'y b^2 k^2 / 12': ({ y, b, k }) => (y * (b * k) ** 2) / 12,
  'y^3 b^2 T / 24': ({ y, b, T }) => (y ** 3 * b * b * T) / 24,
  'nu^2 k^2 / 6y': ({ y, nu, k }) => (nu * k) ** 2 / (6 * y),
  'nu^2 y T / 12': ({ y, nu, T }) => (nu * nu * y * T) / 12,
  'rho nu k / 2': ({ rho, nu, k }) => (rho * nu * k) / 2,
  'rho nu beta y^2 T / 4': ({ y, rho, nu, beta, T }) => (rho * nu * beta * y * y * T) / 4,
  '(rho nu k)^2 / 4y': ({ y, rho, nu, k }) => -((rho * nu * k) ** 2) / (4 * y),
  '(rho nu)^2 y T / 8': ({ y, rho, nu, T }) => -((rho * nu) ** 2 * y * T) / 8,
};

describeMutants('choi-sabr', Object.keys(choiSabrMonomials), (term, factor) =>
  byStrike((params, k, T, forward) => {
    const b = 1 - params.beta;
    const inputs = { ...params, b, k, T, y: params.alpha * (forward * Math.exp(k)) ** -b };
    return Object.entries(choiSabrMonomials).reduce(
      (sum, [name, monomial]) => sum + monomial(inputs) * (name === term ? factor : 1),
      0,
    );
  }),
);

// The textbook form, as a user would type it.
const haganNumbers = {
  k2: 1 / 24,
  k4: 1 / 1920,
  y2: 1 / 24,
  rhoY: 1 / 4,
  nu2: 1 / 12,
  rho2: 1 / 8,
  z: 1,
};

describeMutants('hagan', Object.keys(haganNumbers), (term, factor) =>
  byStrike(({ alpha, beta, nu, rho }, k, expiry, forward) => {
    const c = times(haganNumbers, term, factor);
    const b = 1 - beta;
    const y = alpha * (forward * forward * Math.exp(k)) ** (-b / 2);
    const z = (-c.z * nu * k) / y;
    const x = Math.log((Math.sqrt(1 - 2 * rho * z + z * z) + z - rho) / (1 - rho));
    const inTime =
      c.y2 * (b * y) ** 2 + c.rhoY * rho * beta * nu * y + (c.nu2 - c.rho2 * rho * rho) * nu * nu;
    const backbone = 1 + c.k2 * (b * k) ** 2 + c.k4 * (b * k) ** 4;
    return (y * (k === 0 ? 1 : z / x) * (1 + inTime * expiry)) / backbone;
  }),
);

const paulotWith = (order) => (term, factor) =>
  byStrike((params, k, expiry, forward) =>
    assemblePaulot(times(paulotTerms(params, forward, { order })(k), term, factor), expiry),
  );
describeMutants('paulot-1', ['sigma0', 's1'], paulotWith(1));
describeMutants('paulot-2', ['s1', 's2'], paulotWith(2));

describe(`paulot-2 (seed ${seed})`, () => {
  it('is caught with the printed sign of (45)', () => {
    const smile = (params, request) => ({
      vols: volsWithPrintedPotential(params, request),
      reasons: [],
    });
    expect(caught('paulot-2', smile)).toBe(true);
  });

  it('is caught when s2 ignores mean reversion', () => {
    const smile = byStrike((params, k, expiry, forward) => {
      const { s2 } = paulotTerms({ ...params, kappa: 0 }, forward)(k);
      return assemblePaulot({ ...paulotTerms(params, forward)(k), s2 }, expiry);
    });
    const withDrift = (claim) => claim.id.endsWith('mean-reversion');
    expect(caught('paulot-2', paulot2.smile, withDrift)).toBe(false);
    expect(caught('paulot-2', smile, withDrift)).toBe(true);
  });
});

describe.each([
  'obloj',
  'hagan-2014',
  'le-floch-kennedy',
  'choi-wu',
  'antonov',
  'lpp-2',
  'lpp-3',
  'lewis',
  'gatheral-jacquier',
])('the named terms', (id) => {
  const [version] = versionsOf(getMethod(id), 'black');
  describeMutants(
    id,
    version.terms,
    (term, factor) =>
      (params, { forward, expiry, strikes }) =>
        smileFrom(strikes, (strike) =>
          version.at(params, { forward, strike, expiry })(term, factor),
        ),
  );
});
