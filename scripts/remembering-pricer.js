// A right pricer that costs next to nothing, to time a check by itself: it keeps its answers in the
// file that PRICES names, and so works only on its first run.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { getMethod } from '../dist/index.js';

const file = process.env.PRICES;
const lines = existsSync(file) ? readFileSync(file, 'utf8').trim().split('\n') : [];
const known = new Map(lines.map((line) => JSON.parse(line)));

export default function price(params, { forward, strike, expiry, discount, option }) {
  const key = JSON.stringify([params, forward, strike, expiry]);
  if (!known.has(key)) {
    const request = { forward, expiry, strikes: [strike] };
    const at = (tolerance) => getMethod(process.env.ENGINE).smile(params, request, { tolerance });
    // Where the price is too small for a vol, the tolerance in vol does not bound its error.
    const rough = at(1e-5);
    const { prices } = rough.toleranceMet ? rough : at(1e-7);
    known.set(key, prices[0]);
    appendFileSync(file, `${JSON.stringify([key, prices[0]])}\n`);
  }
  return (
    discount *
    (known.get(key) + Math.max(option === 'call' ? forward - strike : strike - forward, 0))
  );
}
