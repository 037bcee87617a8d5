/** What the tests of C++, R and Octave share. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { bestReference } from '../../src/reference/best-reference.js';
import { projectRoot, scratchFolder } from './cli.js';
import { presentValue, requestFor } from './python.js';

process.env.XDG_CACHE_HOME = scratchFolder();

export const has = (program) => spawnSync(program, ['--version']).status === 0;

/** A new folder, whose name needs quoting, with the fixtures and these files. */
export function deskWith(files = {}) {
  const folder = join(scratchFolder(), `the "desk's" $HOME é`);
  cpSync(join(projectRoot, 'test/fixtures/languages'), folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** A Black-Scholes pricer at `source` in the folder. */
export const pricerIn = (folder, source, more = {}) => ({
  ...{ as: 'black-scholes', source: join(folder, source), returns: 'price', ...more },
});

const SIGMA = { sigma: 0.3 };

export const valuesOf = (pricer, option = 'call', sigma = SIGMA.sigma) =>
  pricer.value({ sigma }, requestFor(pricer.coverage, option));

/** To rounding, or to four standard errors where it gives them. */
export function expectTruePrices(pricer) {
  for (const option of pricer.coverage.options) {
    const request = requestFor(pricer.coverage, option);
    const { prices } = bestReference('black-scholes').smile(SIGMA, request);
    pricer.value(SIGMA, request).forEach(({ value, standardError = 0, reason }, i) => {
      const truth = presentValue(request, request.strikes[i], prices[i]);
      expect(Math.abs(value - truth), reason).toBeLessThan(1e-10 + 4 * standardError);
    });
  }
}
