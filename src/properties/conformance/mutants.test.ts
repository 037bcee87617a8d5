/** The power of conformance: no formula with one thing wrong may pass for itself. */
import { describe, expect, it } from 'vitest';
import { haganFrom, TEXTBOOK_HAGAN } from '../../../test/support/formula-code.js';
import { seed } from '../../../test/support/seed.js';
import { approximations } from '../../approximations/index.js';
import { smileFrom } from '../../core/smile.js';
import { getMethod } from '../../methods.js';
import { getModel, models } from '../../models/index.js';
import { endsOf } from '../../core/ranges.js';
import { valueAt } from '../regime.js';
import { Comparer } from './comparer.js';
import { drawSmiles, rangeInUse } from './options.js';
import { Survey } from './survey.js';
import { versionsOf } from './versions.js';

const surveys = Object.fromEntries(
  models
    .filter(({ inUse }) => inUse)
    .map(({ id: model }) => [model, [rangeInUse(model), drawSmiles(rangeInUse(model), seed)]]),
);

function survives(formula, volType, vol) {
  const smile = (params, { forward, expiry, strikes }) =>
    smileFrom(strikes, (strike) => vol(params, { forward, strike, expiry }));
  const survey = new Survey(
    new Comparer({ ...formula, smile }, volType),
    ...surveys[formula.model],
  );
  return versionsOf(formula, volType).some((version) => survey.equals(version));
}

function exampleOf({ model }) {
  const { params, forward } = getModel(model).example;
  return [params, { forward, strike: 1.1 * forward, expiry: 0.05 }];
}

function termMutants({ formula, terms, at }) {
  // A term that is only ever squared has no sign to flip.
  const volWith = at(...exampleOf(formula));
  const isSquared = (term) => volWith(term, -1) === volWith(term, 1);
  const factors = {
    '0.1% up': () => 1.001,
    '0.1% down': () => 0.999,
    dropped: () => 0,
    flipped: () => -1,
    'times rho': ({ rho }) => rho,
  };
  return terms.flatMap((term) =>
    Object.entries(factors)
      .filter(([name]) => name !== 'flipped' || !isSquared(term))
      .map(([name, factor]) => [
        `${term}: ${name}`,
        (params, option) => at(params, option)(term, factor(params)),
      ]),
  );
}

function inputMutants({ formula, at }) {
  const { quoting, typicalVol, required } = getModel(formula.model);
  const vol = (params, option) => at(params, option)();
  const { ranges } = rangeInUse(formula.model);
  const [example, option] = exampleOf(formula);
  const reads = (name) =>
    vol({ ...example, [name]: 0.9 * example[name] + 1e-3 }, option) !== vol(example, option);
  const read = required.filter(reads);
  // These may trade places, as neither has an upper bound.
  const scales = read.filter((name) => ranges[name] === undefined || ranges[name].scale === 'log');
  return [
    ...read.map((name) => [
      `${name} 0.1% down`,
      (params, each) => vol({ ...params, [name]: 0.999 * params[name] }, each),
    ]),
    ...read
      .filter((name) => name in ranges)
      .map((name) => {
        const least = valueAt(endsOf(ranges[name]), 0.1);
        return [
          `${name} clamped`,
          (params, each) => vol({ ...params, [name]: Math.max(params[name], least) }, each),
        ];
      }),
    ...scales
      .slice(1)
      .map((name, i) => [
        `${scales[i]} and ${name} swapped`,
        (params, each) =>
          vol({ ...params, [name]: params[scales[i]], [scales[i]]: params[name] }, each),
      ]),
    [
      'forward and strike swapped',
      (params, each) => vol(params, { ...each, forward: each.strike, strike: each.forward }),
    ],
    ...[1e-2, 1e-4].map((width) => [
      `flat within ${width} of the money`,
      (params, each) => {
        const unit = typicalVol(params, each.forward, each.expiry) ** quoting.unitPower;
        const isNear = Math.abs(quoting.moneyness(each.forward, each.strike)) < width * unit;
        return vol(params, isNear ? { ...each, strike: each.forward } : each);
      },
    ]),
  ];
}

describe(`conformance (seed ${seed})`, () => {
  const versions = approximations.flatMap((formula) =>
    [...new Set(formula.forms.map(({ volType }) => volType))].flatMap((volType) =>
      versionsOf(formula, volType).slice(
        0,
        formula.forms.filter((form) => form.volType === volType).length,
      ),
    ),
  );

  it.each(versions.map((version) => [version.name, version]))(
    'catches every mutant of %s',
    (_, version) => {
      const mutants = [...termMutants(version), ...inputMutants(version)];
      const survivors = mutants.filter(([, vol]) =>
        survives(version.formula, version.volType, vol),
      );
      expect(survivors.map(([name]) => name)).toEqual([]);
    },
  );

  it('catches every one-token slip in the textbook source of Hagan', () => {
    const variables = ['alpha', 'beta', 'nu', 'rho', 'F', 'K', 'T'];
    const replacements = (token) => {
      if (/^\d/.test(token)) return [`${1.001 * token}`];
      if (variables.includes(token)) return ['1', ...variables.filter((other) => other !== token)];
      return { '+': ['-'], '-': ['+'], '*': ['/'], '/': ['*'] }[token] ?? [];
    };
    const tokens = TEXTBOOK_HAGAN.split(/(\*\*|===|[\w.]+|\S)/);
    const sources = tokens.flatMap((token, i) =>
      replacements(token).map((other) => tokens.with(i, other).join('')),
    );
    const hagan = getMethod('hagan');
    expect(survives(hagan, 'black', haganFrom(TEXTBOOK_HAGAN))).toBe(true);
    expect(sources.length).toBeGreaterThan(200);
    expect(sources.filter((source) => survives(hagan, 'black', haganFrom(source)))).toEqual([]);
  });
});
