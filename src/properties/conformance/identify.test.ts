import { describe, expect, it } from 'vitest';
import {
  codeAs,
  editedHagan,
  haganFrom,
  toldOf,
  volOf,
} from '../../../test/support/formula-code.js';
import { seed } from '../../../test/support/seed.js';
import { approximations } from '../../approximations/index.js';
import { smileFrom } from '../../core/smile.js';
import { getModel } from '../../models/index.js';
import { volClaims } from '../claims/vols/index.js';
import { Comparer } from './comparer.js';
import { identify, recognise } from './identify.js';
import { drawSmiles, rangeInUse } from './options.js';
import { Survey } from './survey.js';

/** Fewer than `identify` draws, which only makes formulas harder to tell apart. */
const SMILES = 30;

describe(`identify (seed ${seed})`, () => {
  it.each(approximations.map((formula) => [formula.id, formula]))(
    'names %s and nothing else, also from six decimals',
    (id, formula) => {
      for (const round of [Number, (vol) => Number(vol.toFixed(6))]) {
        const { precision } = codeAs(id, (...input) => round(volOf(id)(...input)));
        const smile = (params, request) => {
          const { vols } = formula.smile(params, request);
          return smileFrom(request.strikes, (_, i) => round(vols[i]));
        };
        const { model } = formula;
        const comparer = new Comparer({ model, precision, smile }, getModel(model).quoting.volType);
        const { matched, conforms } = recognise(
          new Survey(comparer, rangeInUse(model), drawSmiles(rangeInUse(model), seed, SMILES)),
        );
        expect([conforms, ...matched.map((version) => version.formula.id)]).toEqual([true, id]);
      }
    },
  );

  it('gives the nearest formula to a slip, with its orders and symmetries', () => {
    const code = codeAs('hagan', haganFrom(editedHagan(['(b * L)', '(skew * L)'])));
    const { matches, nearest, orders, symmetries, faults } = identify(code, volClaims, seed);
    expect([matches, nearest.id]).toEqual([[], 'hagan']);
    expect(nearest.basisPoints).toBeGreaterThan(38);
    expect(faults[0].cause.inputs[0]).toContain('denominator');
    const orderOf = (text) => orders.find(({ of }) => of === text).order;
    expect(orderOf('vol error at the money in expiry')).toBe(2);
    expect(orderOf('vol error in expiry along k ~ sqrt(T)')).toBe(1);
    expect(orderOf('vol error in expiry at a fixed strike')).toBe(0);
    const kept = Object.fromEntries(symmetries.map(({ name, kept }) => [name, kept]));
    expect(kept).toMatchObject({ 'scale-invariance': true, 'mirror-with-rho-at-beta-one': false });
  });

  it('names a formula that has no value in a corner, and says where', () => {
    const vol = (params, option) => (params.beta === 1 ? NaN : volOf('obloj')(params, option));
    const { matches, nearest, faults } = identify(codeAs('hagan', vol), [], seed);
    expect([matches, nearest.conforms]).toEqual([['obloj'], false]);
    expect(toldOf({ faults })).toMatch(/^Wrong for beta of (1|0.99\d) or more.*\n.*no value/);
  });

  it('recognises a normal vol that was not declared', () => {
    const found = identify(codeAs('hagan', volOf('hagan-2014', { volType: 'normal' })), [], seed);
    expect([found.matches, found.nearest.volType]).toEqual([['hagan-2014'], 'normal']);
  });

  it('refuses code with no values', () => {
    expect(() =>
      identify(
        codeAs('hagan', () => NaN),
        [],
        seed,
      ),
    ).toThrow('gave no Black vol at any option');
  });
});
