/** What `--as FORMULA` says of wrong code that must fail, and of right code that must pass. */
import { describe, expect, it } from 'vitest';
import {
  codeAs,
  editedHagan,
  haganFrom,
  toldOf,
  volOf,
} from '../../../test/support/formula-code.js';
import { seed } from '../../../test/support/seed.js';
import { blackPrice } from '../../core/black.js';
import { getMethod } from '../../methods.js';
import { approximationOf } from '../../subjects/approximation-of.js';
import { measurePrecision } from '../../subjects/precision.js';
import { endedAsExpected } from '../claim-result.js';
import { volClaims } from '../claims/vols/index.js';
import { judgeClaim } from '../judge.js';
import { examine } from '../targets.js';

const judgeAll = (code, settings = {}) =>
  examine(code, volClaims, settings).claims.map((claim) =>
    judgeClaim(claim, { seed, method: code }),
  );

function conformanceOf(code, settings = {}, options = {}) {
  const [claim] = examine(code, volClaims, settings).claims;
  return judgeClaim(claim, { seed, method: code, ...options });
}

const hagan = (...edits) => codeAs('hagan', haganFrom(editedHagan(...edits)));
const returning = (text) => ['return vol', `return ${text}`];
const failures = (results) =>
  results.filter((result) => !endedAsExpected(result)).map(({ id }) => id);
const waived = (results) => results.filter(({ waiver }) => waiver).map(({ id }) => id);

/** Code that returns a normal vol or a price, as it arrives from a file or a command. */
function returningOther(id, returns, valueOf) {
  const value = (params, { strikes, ...request }) =>
    strikes.map((strike) => ({ value: valueOf(params, { ...request, strike }) }));
  const [params, forward] = [{ alpha: 0.31, beta: 0.7, nu: 0.41, rho: -0.53 }, 4.1];
  const sample = value(params, {
    forward,
    expiry: 1.3,
    strikes: [3.3, 4.2, 4.7, 5.1],
    option: 'call',
  });
  const precision = measurePrecision(sample.map((each) => each.value));
  const coverage = { options: ['call'], held: {} };
  return approximationOf({
    id,
    model: 'sabr',
    answers: [returns],
    returns,
    precision,
    coverage,
    value,
  });
}

describe(`wrong code (seed ${seed})`, () => {
  it.each([
    [
      'the forward for the mean in one term',
      [['(4 * A)', '(4 * F ** b)']],
      [
        /cause the rho beta nu term.*multiplied by \(K\/F\)\^\(0.5 \(1 - beta\)\)/,
        /vanishes at beta = 0, at beta = 1, at rho = 0, at the money and as the expiry goes to 0/,
        /bp at 10 years/,
      ],
    ],
    [
      'a value that is doubled past three limits',
      [returning('T > 2.5 || nu > 1 || Math.abs(rho) > 0.8 ? 2 * vol : vol')],
      [
        /as if the whole vol is multiplied by 2\b/,
        /nu above 1, rho below -0.8, rho above 0.8 or expiry above 2.5/,
      ],
    ],
    [
      'a variable that is overwritten',
      [['(b * L)', '(skew * L)']],
      [
        /ln\(F\/K\) of the denominator is multiplied by 0.25 × localVol × beta/,
        /overwritten/,
        /leading term/,
        /ln\(K\/F\)\^2/,
      ],
    ],
    [
      'the first of those, rounded',
      [['(4 * A)', '(4 * F ** b)'], returning('Number(vol.toFixed(6))')],
      [/rho beta nu term/],
    ],
    ['a lost square', [['rho * rho', 'rho']], [/3 rho\^2 in.*multiplied by rho\^-1/]],
    [
      'a lost term',
      [[' + (b * L) ** 4 / 1920', '']],
      [/1\/1920 term of the denominator is left out/],
    ],
    ['another day count', [[') * T', ') * T * 365 / 360']], [/expiry is multiplied by 1.01389/]],
    [
      'a clamp',
      [['const b =', 'rho = Math.max(rho, -0.95); const b =']],
      [/rho is floored at -0.95/],
    ],
    ['a wide patch', [['F === K', 'Math.abs(L) < 1e-3']], [/ln\(K\/F\) between -0.001 and 0.001/]],
    ['no patch', [['F === K ? 1 : ', '']], [/Wrong for strikes at the money/, /no value/]],
  ])('fails as hagan with %s, and is told where to look', (_, edits, signs) => {
    const code = hagan(...edits);
    const result = conformanceOf(code);
    const { verdict, kind, counterexample } = result;
    expect([verdict, kind]).toEqual(['fails', 'conformance']);
    for (const sign of signs) expect(toldOf(result.findings)).toMatch(sign);
    expect(conformanceOf(code, {}, { only: counterexample.case }).verdict).toBe('fails');
  });

  it('has one fault for one slip, also where the slip leaves it no value', () => {
    const { faults } = conformanceOf(hagan(['rho * rho', 'rho'])).findings;
    expect(faults.map(({ cause }) => cause)).toEqual([
      { id: 'scaled', inputs: ['the 3 rho^2 in (2 - 3 rho^2)'], values: { factor: 1, rho: -1 } },
    ]);
  });

  it('gets no cause from a change that gives its numbers only where it differs', () => {
    const { faults } = conformanceOf(hagan(returning('nu > 1 ? 2 * vol : vol'))).findings;
    expect(faults.map(({ cause }) => cause)).toEqual([null]);
    expect(faults[0].departure.asIf[0]).toMatchObject({
      inputs: ['the whole vol'],
      values: { factor: 2 },
    });
  });

  it('fails as lpp-3 with a closed form that cancels, and one that overflows', () => {
    const [form] = getMethod('lpp-3').forms;
    const withA3 = (factorAt) =>
      codeAs('lpp-3', (params, option) =>
        form.at(params, option)(
          'the rho^3 xi^3 term in A3',
          factorAt(params.kappa * option.expiry),
        ),
      );
    const series = (y) =>
      ([0, 1, 2, 3, 4, 5, 6, 7].reduceRight((sum, n) => 1 + (sum * y) / (n + 5), 1) * y ** 4) / 24;
    const cancelling = (y) =>
      y > 0.1 ? 1 : (Math.exp(y) - 1 - y - y ** 2 / 2 - y ** 3 / 6) / series(y);
    const overflowing = (y) => Math.exp(3 * y) / Math.exp(y) ** 3;
    const [small, large] = [cancelling, overflowing].map((factorAt) =>
      conformanceOf(withA3(factorAt)),
    );
    expect([small.verdict, large.verdict]).toEqual(['fails', 'fails']);
    expect(toldOf(small.findings)).toMatch(
      /loses digits, mostly where kappa × expiry is [\d.]+ or less/,
    );
    expect(toldOf(large.findings)).toMatch(/^Wrong .*kappa.*\n.*no value/);
  });

  it('fails with noise, however small, that is everywhere', () => {
    expect(conformanceOf(hagan(returning('vol + 1e-5 * Math.sin(1e9 * vol)'))).verdict).toBe(
      'fails',
    );
  });

  it('fails when it is a worse formula, even one rounded too far for the orders to show it', () => {
    const code = codeAs('paulot-2', (...input) => Number(volOf('paulot-1')(...input).toFixed(6)));
    expect(conformanceOf(code)).toMatchObject({
      verdict: 'fails',
      summary: expect.stringMatching(/is paulot-1, not paulot-2/),
    });
  });

  it('is told when it returns the other kind of vol', () => {
    const { remarks } = conformanceOf(codeAs('hagan', volOf('hagan', { volType: 'normal' })));
    expect(remarks).toEqual([expect.stringMatching(/add --returns normal-vol/)]);
  });

  it('gets no waiver for a fault that lies outside the range of conformance', () => {
    const results = judgeAll(hagan(returning('nu < 1e-3 ? 1.01 * vol : vol')));
    expect(failures(results)).toEqual(['hagan/backbone-at-tiny-nu']);
  });

  it('is inconclusive when it has too few digits to be told from a slip', () => {
    expect(conformanceOf(hagan(returning('Number(vol.toFixed(2))'))).verdict).toBe('inconclusive');
  });
});

describe(`right code (seed ${seed})`, () => {
  it.each([
    ['as people type it', []],
    ['with a tiny cut-off in the strike', [['F === K', 'Math.abs(F - K) < 1e-7']]],
    ['with a tiny cut-off in z', [['F === K', 'Math.abs(z) < 1e-7']]],
    ['in single precision', [returning('Math.fround(vol)')]],
    ['rounded to six decimals', [returning('Number(vol.toFixed(6))')]],
  ])('passes as hagan %s', (_, edits) => {
    const results = judgeAll(hagan(...edits));
    expect(failures(results)).toEqual([]);
    expect(results[0].summary).toMatch(/^Your code is hagan, to 0.01 bp/);
  });

  it.each(['obloj', 'le-floch-kennedy'])('passes as hagan when it is %s, and is named', (id) => {
    const results = judgeAll(codeAs('hagan', volOf(id)));
    expect(failures(results)).toEqual([]);
    expect(results[0].summary).toContain(`Your code is ${id},`);
    expect(waived(results)).toEqual(['hagan/converges-off-the-money']);
  });

  it("passes as hagan's normal vol in either form, without the symmetries that one of them lacks", () => {
    const [unexpanded, expanded] = getMethod('hagan')
      .forms.slice(1)
      .map((form) =>
        judgeAll(
          returningOther('hagan', 'normal-vol', (params, option) => form.at(params, option)()),
        ),
      );
    expect([...failures(unexpanded), ...waived(unexpanded), ...failures(expanded)]).toEqual([]);
    expect(expanded[0].summary).toContain('expanded in ln(F/K)');
    expect(waived(expanded)).toEqual([
      'hagan/normal-mirror-at-beta-zero',
      'hagan/normal-even-at-beta-zero',
    ]);
  });

  it('is judged by its prices, to their own precision', () => {
    const verdictOf = (factor, round) => {
      const call = (params, { forward, strike, expiry }) => {
        const vol = factor * volOf('hagan')(params, { forward, strike, expiry });
        return round(blackPrice(forward, strike, expiry, vol) + Math.max(forward - strike, 0));
      };
      return conformanceOf(returningOther('hagan', 'price', call)).verdict;
    };
    const sixDecimals = (price) => Number(price.toFixed(6));
    expect([
      verdictOf(1, Number),
      verdictOf(1, sixDecimals),
      verdictOf(1.0001, sixDecimals),
    ]).toEqual(['holds', 'holds', 'fails']);
  });

  it('is judged only in the box that it is confined to', () => {
    const code = hagan(returning('T > 5 || Math.abs(L) > 2 ? NaN : vol'));
    const ranges = { expiry: { min: 0.1, max: 5 }, localVol: 0.2, deviations: { min: -2, max: 2 } };
    expect(conformanceOf(code, { ranges }).verdict).toBe('holds');
    expect(conformanceOf(code).verdict).toBe('fails');
  });
});

describe(`a variant (seed ${seed})`, () => {
  it('is held to the claims alone', () => {
    const results = judgeAll(hagan(['(4 * A)', '(4 * F ** b)']), { variant: true });
    expect(results.map(({ kind }) => kind)).not.toContain('conformance');
    expect(failures(results)).toEqual([]);
  });

  it('stays inconclusive where its precision resolves nothing', () => {
    const results = judgeAll(hagan(returning('Number(vol.toFixed(6))')), { variant: true });
    const unexpected = results.filter((result) => !endedAsExpected(result));
    expect(new Set(unexpected.map(({ verdict }) => verdict))).toEqual(new Set(['inconclusive']));
  });

  it('is not failed for a term that only its rounding shows', () => {
    const code = codeAs('forde-1', (...input) => Number(volOf('forde-1')(...input).toFixed(6)));
    const claim = volClaims.find(({ id }) => id === 'forde-1/order-near-the-money');
    // On this seed the estimate of one term is 1.3 times its own uncertainty.
    expect(judgeClaim(claim, { seed: 3, method: code }).verdict).toBe('inconclusive');
  });

  it('is told the size of a wrong order in basis points, and the order that decides', () => {
    const results = judgeAll(hagan(['(4 * A)', '(3 * A)']), { variant: true });
    const named = (name) => results.find(({ id }) => id === `hagan/${name}`);
    expect(named('order-at-the-money').summary).toMatch(
      /a term of order 1, worth [\d.]+ bp at expiry/,
    );
    expect(named('converges-off-the-money')).toMatchObject({ verdict: 'fails', observedOrder: 0 });
  });
});
