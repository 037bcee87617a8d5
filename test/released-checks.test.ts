/** What version 0.2.0 offered and stored is still understood. It made the fixtures. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { bachelierPrice, blackPrice, getMethod, impliedBachelierVol } from '../src/index.js';
import { intrinsicValue } from '../src/core/pricer.js';
import { getModel } from '../src/models/index.js';
import { examine } from '../src/properties/targets.js';
import { renderJunit } from '../src/reports/junit.js';
import { renderMarkdown } from '../src/reports/markdown.js';
import { renderReport } from '../src/reports/report.js';
import { entryOf } from '../src/subjects/entry.js';
import { implementationOf } from '../src/subjects/implementations.js';
import { findTarget } from '../src/subjects/target.js';
import { builtInCatalog } from '../src/suites/catalog.js';
import { readResults } from '../src/suites/results/results.js';
import { blackVol } from './fixtures/desk.mjs';
import { projectRoot } from './support/cli.js';

const fixtures = join(projectRoot, 'test/fixtures/release-0.2');
const stored = (name) => JSON.parse(readFileSync(join(fixtures, name), 'utf8'));
const { methods, claims } = builtInCatalog;

const SMILES = {
  heston: 'heston-fourier',
  sabr: 'hagan',
  'normal-sabr': 'hagan-normal',
  ou: 'ou-fourier',
};
const intrinsic = ({ forward, strike, option }) => intrinsicValue(forward, strike, option);

/** Which claims a pricer is offered depends on what it returns. */
function pricerFunctions(model, kind) {
  const vol = (params, { forward, expiry, strike }) =>
    getMethod(SMILES[model]).smile(params, { forward, expiry, strikes: [strike] }).vols[0];
  const timeValue = model === 'normal-sabr' ? bachelierPrice : blackPrice;
  const price = (params, option) =>
    option.discount * (intrinsic(option) + timeValue({ ...option, vol: vol(params, option) }));
  let calls = 0;
  const withNoise = (exact) => ({
    price: exact * (1 + 4e-4 * Math.sin(++calls)),
    standardError: 3e-4 * exact,
  });
  return {
    vol: { vol },
    price: { price },
    greeks: {
      price: (...args) => ({ price: price(...args), delta: 0.5, gamma: 0.1, dExpiry: 1, dRho: 1 }),
    },
    sim: { price: (...args) => withNoise(price(...args)) },
  }[kind];
}

function functionsFor({ role, model, volType }, kind) {
  if (role === 'pricer') return pricerFunctions(model, kind);
  if (role === 'calibrator')
    return { calibrate: (_, held) => ({ ...getModel(model).ordinary, alpha: 0.2, ...held }) };
  const normalVol = (_, option) =>
    impliedBachelierVol({ ...option, price: option.price / option.discount - intrinsic(option) });
  return { vol: volType === 'black' ? blackVol : normalVol };
}

function codeFor(as, kind) {
  const target = findTarget(methods, as);
  if (target.role === 'formula') {
    const method = getMethod(as);
    return method.kind === 'approximation'
      ? method
      : { ...method, kind: 'approximation', answers: ['black-vol'] };
  }
  const functions = functionsFor(target, kind);
  const source = { ...functions, returns: functions.price && 'price' };
  return implementationOf(entryOf(as, target, source, functions, { methods, place: as }).reach());
}

it.each(Object.entries(stored('claim-ids.json')))(
  '--as %s has all its released claims',
  (key, names) => {
    const [as, kind = 'price'] = key.split(' ');
    const offered = examine(codeFor(as, kind), claims, {}).claims.map(({ id }) => id);
    expect(names.filter((name) => !offered.includes(`${as}/${name}`))).toEqual([]);
  },
);

describe.each(['pricer', 'solver', 'calibrator', 'table'])("a %s's stored verdict", (name) => {
  const path = `results/${name}.json`;
  const results = readResults(join(fixtures, path));

  it('is read whole', () => expect(results).toEqual(stored(path)));

  it('is told in every report, with its example and its replay', () => {
    const { finding } = results.claims.find(({ verdict }) => verdict === 'fails');
    const [page, markdown] = [renderReport(results), renderMarkdown(results)];
    for (const text of [page, markdown])
      expect(text).toContain(`fails as ${results.check.scope.role}`);
    for (const text of [page, markdown, renderJunit(results)]) {
      expect(text).toContain(finding.example.result);
      expect(text).toContain('--case');
      expect(text.replace(/<script>.*/s, '')).not.toMatch(/undefined|NaN/);
    }
  });
});
