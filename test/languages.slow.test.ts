/** What C++, R and MATLAB-style code have in common. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { builtInCatalog } from '../dist/suites/catalog.js';
import { runCheck } from '../dist/suites/check/check.js';
import { deskWith, expectTruePrices, has, pricerIn, valuesOf } from './support/languages.js';
import { refusalOf, using } from './support/python.js';
import { seed } from './support/seed.js';

// Unoptimised, to save time.
process.env.CXXFLAGS = '-O0';

/** `slips` make the pricer drop its dividend, the solver its discount, and the formula a factor. */
const LANGUAGES = [
  {
    ...{ tool: 'c++', file: 'desk.cpp', broken: 'double f(double x) { return x +; }' },
    complaint: /does not compile:\n\n.*broken.cpp:1:\d+: error: expected/s,
    slips: ['Kind::Put, q)', 'Kind::Put, 0)', '(df * price', '(price'],
    odd: `#include <cstdlib>
      #include <iostream>
      #include <stdexcept>
      double odd(double S, double K, double T, double r, double q, double sigma) {
        std::cout << "{\\"id\\":1,\\"results\\":[]} and no line break";
        if (sigma == 1) throw std::domain_error("too \\"wild\\"");
        if (sigma == 2) std::exit(7);
        for (volatile double x = sigma; x == 3;) {}
        return desk::price(S, K, T, r, q, sigma, 'C') * (1 + 1e-4 * std::rand() / RAND_MAX);
      }`,
  },
  {
    ...{ tool: 'Rscript', file: 'desk.R', broken: 'f <- function(x) x + )' },
    complaint: /R cannot read it:\n\n.*broken.R:1:22: unexpected '\)'/s,
    slips: ['or P")), q)', 'or P")), 0)', '(df * w', '(w'],
    odd: `odd <- function(S, K, T, r, q, sigma) {
        cat("no line break"); warning("NaNs produced")
        if (sigma == 1) stop('too "wild"')
        if (sigma == 2) quit(status = 7)
        while (sigma == 3) Sys.sleep(1)
        price(S, K, T, r, q, sigma, "C") * (1 + 1e-4 * runif(1))
      }`,
  },
  {
    ...{ tool: 'octave-cli', file: 'desk.m', broken: 'function y = f(x)\n  y = x +* 1;\nend' },
    complaint: /Octave cannot read it:\n\n.*parse error near line 2 of file .*broken.m/s,
    slips: ['black(S * exp(-q * T),', 'black(S,', 'df * black', 'black'],
    odd: `function value = odd(S, K, T, r, q, sigma)
        shown = 1, figure; plot(1:3); fclose('all'); printf('no line break');
        if sigma == 1, error('too "wild"'); end
        if sigma == 2, exit(7); end
        while sigma == 3, system('sleep 1'); end
        value = price(S, K, T, r, q, sigma, 'C') * (1 + 1e-4 * rand() * rande());
      end`,
  },
];

describe.each(LANGUAGES)('$file', ({ tool, file, broken, complaint, slips, odd }) => {
  const ending = file.slice('desk'.length);
  const folder = deskWith({ [`broken${ending}`]: broken });
  const text = readFileSync(join(folder, file), 'utf8');
  const wrong = text.replace(slips[0], slips[1]).replace(slips[2], slips[3]);
  writeFileSync(join(folder, `wrong${ending}`), wrong.replace('nu * nu / 24', 'nu * nu / 12'));
  writeFileSync(join(folder, `odd${ending}`), `${text}\n${odd}\n`);
  const before = readdirSync(folder);

  function check(source, as, options) {
    return runCheck(builtInCatalog, {
      ...{ seed, workers: 1, timeLimit: 100, onBinding() {}, onChatter() {}, ...options },
      subject: { as, kind: 'module', source: join(folder, source), ...options.subject },
    });
  }

  describe.skipIf(!has(tool))(`(needs ${tool})`, () => {
    it.each([
      ['price', 'black-scholes', { first: 40, subject: { returns: 'price' } }, /dividend/],
      ['implied', 'black', { first: 30 }, /rate|discount/],
    ])('passes a right %s, and fails a wrong one', async (name, as, options, cause) => {
      const [right] = (await check(`${file}:${name}`, as, options)).assessments;
      const [{ grade, faults }] = (await check(`wrong${ending}:${name}`, as, options)).assessments;
      expect([right.grade, grade]).toEqual(['right', 'wrong-in-markets']);
      expect(JSON.stringify(faults[0].cause)).toMatch(cause);
    });

    it.each([
      [file, 'holds'],
      [`wrong${ending}`, 'fails'],
    ])("finds that the formula's order in %s %s", async (source, verdict) => {
      const options = { claims: ['hagan/order-at-the-money'], runs: 2 };
      expect((await check(`${source}:hagan`, 'hagan', options)).claims).toMatchObject([
        { verdict },
      ]);
    });

    it('reads Greeks by their names', () =>
      using(pricerIn(folder, `${file}:risk`), (pricer, { greeks, argumentNames }) => {
        expect(argumentNames).toMatchObject({ spot: 'S', sigma: 'sigma' });
        expectTruePrices(pricer);
        expect(greeks).toEqual(['delta', 'gamma', 'vega', 'theta', 'rho']);
      }));

    it('seeds each option, and outlives printing, an error, an exit and a hang', async () => {
      const spec = pricerIn(folder, `odd${ending}:odd`, { returns: 'call', timeLimit: 2 });
      const first = await using(spec, (pricer, { isRandom }) => {
        expect(isRandom).toBe(true);
        return valuesOf(pricer);
      });
      await using(spec, (pricer) => {
        expect(valuesOf(pricer, 'call', 1)[0]).toMatch(/too "wild"/);
        expect(() => valuesOf(pricer, 'call', 3)).toThrow(/gave no answer within 2 s/);
        expect(() => valuesOf(pricer, 'call', 2)).toThrow(/exited with code 7/);
        expect(valuesOf(pricer)).toEqual(first);
        expect(valuesOf(pricer)).not.toEqual(first);
      });
    });

    it("gives the tool's own message for a file that it cannot read", async () => {
      expect(await refusalOf(pricerIn(folder, `broken${ending}`))).toMatch(complaint);
    });

    it("writes nothing in the user's folder", () => {
      expect(readdirSync(folder)).toEqual(before);
    });
  });

  it('says which tool is missing', async () => {
    vi.stubEnv('PATH', folder);
    const refusal = await refusalOf(pricerIn(folder, file)).finally(vi.unstubAllEnvs);
    expect(refusal).toContain(`${tool}: command not found; install`);
  });
});
