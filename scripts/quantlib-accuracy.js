// How many rows of the quadruple-precision Heston table QuantLib's engines and ours get to 1e-8 in vol.
// It needs a built dist/, a C++ compiler and QuantLib's headers.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { impliedBlackVol } from '../dist/core/black.js';
import { hestonFourier } from '../dist/index.js';
import { table } from '../dist/reports/markdown.js';
import { findQuantLib, PeerUnavailable } from '../dist/suites/bench/peer/quantlib.js';

const VOL_ERROR = 1e-8;
/** As a share of the forward. Below it, an error that no trade could feel is still large in vol. */
const TRADEABLE_PRICE = 1e-8;

const path = new URL('../test/fixtures/truth/heston.csv', import.meta.url);
const rows = parse(readFileSync(path), { columns: true, cast: true });

/** Each engine's vol, by name. The peer takes dates, so time is rescaled, exactly, to one year. */
function volsOf(peer, { v0, kappa, theta, xi, rho, forward, strike, expiry }) {
  const params = [...[v0, kappa, theta, xi].map((rate) => rate * expiry), rho];
  const options = [{ days: 365, strike, vol: 0, price: 0 }];
  const readings = peer.measure({
    task: 'heston-accuracy',
    forward,
    params,
    options,
    untimed: true,
  });
  const ours = hestonFourier.smile(
    { v0, kappa, theta, xi, rho },
    { forward, expiry, strikes: [strike] },
  );
  return new Map([
    ...readings.map(({ name, values }) => [
      name,
      impliedBlackVol(forward, strike, expiry, values[0]),
    ]),
    [hestonFourier.id, ours.vols[0]],
  ]);
}

function report(peer) {
  const vols = rows.map((row) => volsOf(peer, row));
  const tradeable = rows.filter(({ price, forward }) => price > TRADEABLE_PRICE * forward);
  const lines = [...new Set(vols.flatMap((byName) => [...byName.keys()]))].map((name) => {
    const close = rows.filter(({ vol }, i) => Math.abs(vols[i].get(name) - vol) <= VOL_ERROR);
    const share = (among) => {
      const { length } = among.filter((row) => close.includes(row));
      return `${length} (${Math.round((100 * length) / among.length)}%)`;
    };
    return [name, share(rows), share(tradeable)];
  });
  const header = [
    `Within ${VOL_ERROR} in vol, with ${peer.name}`,
    `Of all ${rows.length} rows`,
    `Of the ${tradeable.length} priced above ${TRADEABLE_PRICE} of the forward`,
  ];
  return table(header, lines);
}

try {
  console.log(report(findQuantLib()));
} catch (error) {
  if (!(error instanceof PeerUnavailable)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
