import { expect, it } from 'vitest';
import { quotesOf } from '../../../test/support/quotes.js';
import { dayOfIso, isoDate } from '../table/dates.js';
import { analyseCycles } from './cycles.js';
import { realisedVol } from './history.js';
import { isUsHoliday } from './us-holidays.js';

/** vol = 0.2 - 0.05 k / T on each pair of quote date and expiry. */
function history(...pairs) {
  const rows = pairs.flatMap(([date, expiry]) => {
    const years = (dayOfIso(expiry) - dayOfIso(date)) / 365;
    return [90, 95, 100].map((strike) => [
      date,
      expiry,
      100,
      strike,
      0.2 - (0.05 * Math.log(strike / 100)) / years,
    ]);
  });
  return quotesOf(['date,expiry,spot,strike,vol', ...rows].join('\n'));
}

it('recovers an exact LMMR line, whose slope does not jump at a roll', () => {
  const { fits } = analyseCycles(
    history(
      ['2024-03-13', '2024-03-15'],
      ['2024-03-13', '2024-04-19'],
      ['2024-03-14', '2024-04-19'],
    ),
  );
  expect(fits.lmmr).toMatchObject({
    slope: { mean: expect.closeTo(-0.05, 12) },
    intercept: { mean: expect.closeTo(0.2, 12) },
    rolls: [{ date: '2024-03-14', ratio: expect.closeTo(1, 12) }],
    correlation: null,
  });
});

it('drops holidays and weekly expiries unless told not to', () => {
  const quotes = history(
    ['2024-07-03', '2024-07-19'],
    ['2024-07-03', '2024-07-12'],
    ['2024-07-04', '2024-07-19'],
  );
  const smilesWith = (options) => analyseCycles(quotes, options).smiles;
  expect(
    [{}, { holidays: 'none' }, { allExpiries: true }, { holidays: '2024-07-03' }].map(smilesWith),
  ).toEqual([1, 2, 2, 1]);
  expect(() => smilesWith({ holidays: '2024-02-30' })).toThrow('--holidays');
});

it('takes the Thursday before a holiday for the monthly expiry', () => {
  expect(analyseCycles(history(['2022-04-01', '2022-04-14'])).smiles).toBe(1);
});

it('gives plain JSON for a single day', () => {
  const result = analyseCycles(history(['2024-07-03', '2024-07-19']));
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(result.fits.etm.slope.std).toBeNull();
});

it('spreads a return over the trading days that it spans', () => {
  const days = [
    ['2024-07-03', 100],
    ['2024-07-08', 100 * Math.exp(0.02)],
  ].map(([date, spot]) => ({ day: dayOfIso(date), spot }));
  expect(realisedVol(days)).toBeCloseTo(0.02 * Math.sqrt(252 / 2), 12);
});

it("knows the exchange's holidays of 2022", () => {
  const year = Array.from({ length: 365 }, (_, i) => dayOfIso('2022-01-01') + i);
  const closed = year.filter(isUsHoliday).map((day) => isoDate(day).slice(5));
  expect(closed).toEqual([
    '01-17',
    '02-21',
    '04-15',
    '05-30',
    '06-20',
    '07-04',
    '09-05',
    '11-24',
    '12-26',
  ]);
});
