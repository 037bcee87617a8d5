// Writes examples/quotes/: model prices dressed as market files. Run after `npm run build`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { thirdFriday } from '../dist/approximations/fouque/maturity-cycle.js';
import { blackPrice } from '../dist/core/black.js';
import { csvLine } from '../dist/core/csv.js';
import { isWeekend, isoDate } from '../dist/market/table/dates.js';
import { getMethod } from '../dist/methods.js';

const FOLDER = new URL('../examples/quotes/', import.meta.url);
const LABEL = 'Generated sample; not market data';
const HESTON = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };
const [RATE, DIVIDEND] = [0.04, 0.015];
const FIRST_DAY = Date.UTC(2024, 0, 22) / 86_400_000;

const range = (from, to, step) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);
const forwardOf = (spot, expiry) => spot * Math.exp((RATE - DIVIDEND) * expiry);
const hestonVols = (forward, expiry, strikes) =>
  getMethod('heston-fourier').smile(HESTON, { forward, expiry, strikes }).vols;

function write(name, rows) {
  writeFileSync(new URL(name, FOLDER), rows.map(csvLine).join(''));
}

/** The call's and the put's bid and ask, on a tick of 0.05. */
function market(forward, strike, expiry, vol) {
  const timeValue = blackPrice(forward, strike, expiry, vol);
  return [forward - strike, strike - forward].map((payoff) => {
    const price = Math.exp(-RATE * expiry) * (timeValue + Math.max(payoff, 0));
    const halfSpread = 0.05 + 0.002 * price;
    const onTick = (side) => (Math.max(Math.round(side * 20), 0) / 20).toFixed(2);
    return [onTick(price - halfSpread), onTick(price + halfSpread)];
  });
}

function chain() {
  const [spot, strikes] = [5000, range(4000, 5800, 100)];
  const rows = [1, 3, 6, 11].flatMap((month) => {
    const day = thirdFriday(2024, month);
    const expiry = (day - FIRST_DAY) / 365;
    const forward = forwardOf(spot, expiry);
    const vols = hestonVols(forward, expiry, strikes);
    return strikes.map((strike, i) => {
      const [call, put] = market(forward, strike, expiry, vols[i]);
      return [isoDate(day), ...call, strike, ...put];
    });
  });
  return [
    [LABEL],
    [`Date: ${isoDate(FIRST_DAY)}`, `Spot: ${spot}`],
    ['Expiry', 'Call Bid', 'Call Ask', 'Strike', 'Put Bid', 'Put Ask'],
    ...rows,
  ];
}

function matrix() {
  const [months, moneyness] = [[1, 3, 6, 12, 24], range(80, 120, 5)];
  const strikes = moneyness.map((percent) => percent / 100);
  const smiles = months.map((count) => hestonVols(1, count / 12, strikes));
  return [
    [LABEL],
    ['Moneyness', ...months.map((count) => `${count}M`)],
    ...moneyness.map((percent, i) => [
      `${percent}%`,
      ...smiles.map((vols) => (100 * vols[i]).toFixed(3)),
    ]),
  ];
}

function swaptions() {
  const offsets = [-150, -100, -50, -25, 0, 25, 50, 100, 150];
  const params = { alpha: 0.05, beta: 0.5, nu: 0.4, rho: -0.2 };
  const rows = [
    [1, 5, 0.031],
    [1, 10, 0.033],
    [5, 5, 0.035],
    [5, 10, 0.036],
  ].map(([expiry, tenor, forward]) => {
    const request = { forward, expiry, strikes: offsets.map((offset) => forward + offset / 1e4) };
    const { vols } = getMethod('hagan').smile(params, request, { volType: 'normal' });
    return [
      `${expiry}Y`,
      `${tenor}Y`,
      forward,
      ...Array.from(vols, (vol) => (1e4 * vol).toFixed(2)),
    ];
  });
  const labels = offsets.map((offset) => (offset === 0 ? 'ATM' : `${offset}`));
  return [
    [LABEL],
    ['Normal vols in basis points'],
    ['Expiry', 'Tenor', 'Forward', ...labels],
    ...rows,
  ];
}

/** A square-root skew whose level and spot wander smoothly: it knows nothing of the calendar. */
function history() {
  const expiries = range(1, 6, 1).map((month) => thirdFriday(2024, month));
  const days = range(FIRST_DAY, FIRST_DAY + 66, 1).filter((day) => !isWeekend(day));
  const rows = days.flatMap((day, n) => {
    const spot = Math.round(5000 * (1 + 0.02 * Math.sin(n / 7) + 0.008 * Math.sin(2.3 * n)));
    const [level, skew] = [0.15 - 0.015 * Math.sin(n / 7), -0.24 + 0.012 * Math.cos(n / 3)];
    return expiries
      .filter((expiryDay) => expiryDay > day && expiryDay - day <= 93)
      .flatMap((expiryDay) => {
        const expiry = (expiryDay - day) / 365;
        return range(4000, 5000, 200).map((strike) => {
          const vol = level + (skew * Math.log(strike / spot)) / Math.sqrt(expiry);
          const forward = forwardOf(spot, expiry).toFixed(1);
          return [isoDate(day), isoDate(expiryDay), spot, forward, strike, vol.toFixed(4)];
        });
      });
  });
  return [[LABEL], ['date', 'expiry', 'spot', 'forward', 'strike', 'vol'], ...rows];
}

function optionsToPrice() {
  const rows = [0.25, 1].flatMap((expiry) =>
    [90, 100, 110].map((strike) => [
      ...Object.values(HESTON),
      100,
      RATE,
      DIVIDEND,
      strike,
      expiry,
      strike < 100 ? 'put' : 'call',
    ]),
  );
  return [
    [LABEL],
    [...Object.keys(HESTON), 'spot', 'rate', 'dividend', 'strike', 'expiry', 'option'],
    ...rows,
  ];
}

mkdirSync(FOLDER, { recursive: true });
write('chain.csv', chain());
write('vol-matrix.csv', matrix());
write('swaptions.csv', swaptions());
write('history.csv', history());
write('heston-options.csv', optionsToPrice());
