import { expect, it } from 'vitest';
import { readTruth } from '../../../../test/support/truth.js';
import { figuresSchema } from '../../figures.js';
import { paulotFigures } from './paulot-figures.js';

const figures = paulotFigures.draw();
const panelAt = (expiry) => figures.panels.find((panel) => panel.expiry === expiry);
const curve = (expiry, method) => panelAt(expiry).curves.find((each) => each.method === method);

it('survives storage as JSON', () => {
  expect(figuresSchema.parse(JSON.parse(JSON.stringify(figures)))).toEqual(figures);
});

it("holds the table's vols within its error bars", () => {
  for (const row of readTruth('sabr').filter(({ regime }) => regime === 'paulot')) {
    const { vols, volErrors } = panelAt(row.expiry).reference;
    const i = figures.strikes.indexOf(row.strike);
    expect(Math.abs(vols[i] - row.vol)).toBeLessThan(volErrors[i] + row.volError);
  }
});

it('shows order 2 gaining at 2.5 years, and losing its value at low strikes at 30', () => {
  const money = figures.strikes.indexOf(figures.forward);
  const errorOf = (method) => curve(2.5, method).relativeErrors[money];
  expect(errorOf('paulot-1')).toBeGreaterThan(5 * Math.abs(errorOf('paulot-2')));
  expect(curve(30, 'paulot-2').vols[0]).toBeNull();
});
