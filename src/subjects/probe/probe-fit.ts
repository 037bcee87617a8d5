/** Tries a calibrator on one ordinary surface. */
import type { VolQuote } from '../../core/calibrator.js';
import { showValue } from '../../core/errors.js';
import type { Method, Reference } from '../../core/method.js';
import { getModel, type AnyParams, type ModelName } from '../../models/index.js';
import type { Code } from '../code.js';
import type { Declaration } from '../declaration.js';
import { ordinaryGrid } from '../implementations.js';
import { measurePrecision } from '../precision.js';
import { isRecord } from '../read-value.js';
import { timed } from './probe-options.js';
import { sampleOf } from './samples.js';
import { Unusable } from './unusable.js';

/** Nothing is judged on these quotes, so they need only be close. */
const QUOTE_TOLERANCE = 1e-5;

export function ordinaryQuotes(
  model: ModelName,
  params: AnyParams,
  methods: readonly Method[],
): VolQuote[] {
  const { example, quoting } = getModel(model);
  const { forward } = example;
  const [reference] = methods
    .filter((method): method is Reference => method.kind === 'reference' && method.model === model)
    .sort((a, b) => a.rank - b.rank);
  const grid = ordinaryGrid(model, 1);
  return [...new Set(grid.map(({ expiry }) => expiry))].flatMap((expiry) => {
    const strikes = grid
      .filter((point) => point.expiry === expiry)
      .map(({ logMoneyness }) => quoting.strikeAt(forward, logMoneyness));
    const request = { forward, expiry, strikes };
    const { vols } = reference.smile(params, request, { tolerance: QUOTE_TOLERANCE });
    return strikes.map((strike, i) => ({ forward, strike, expiry, vol: vols[i] }));
  });
}

export function probeFit(
  code: Code,
  stated: Declaration,
  model: ModelName,
  methods: readonly Method[],
): Declaration {
  const { required } = getModel(model);
  const { params } = sampleOf(stated, { deviations: [] });
  const quotes = ordinaryQuotes(model, params, methods);
  const fitHolding = (names: readonly string[]): ReturnType<Code['fit']> =>
    code.fit(quotes, Object.fromEntries(names.map((name) => [name, params[name]])));
  const held = stated.mustHold;
  const [returned, secondsPerCall] = timed(() => fitHolding(held));
  if ('reason' in returned)
    throw new Unusable(`has no fit for ordinary quotes: ${returned.reason}`);
  const [fitted] = [returned.value].flat();
  // Finding no solution is a verdict on the calibrator, not a misunderstanding.
  if (Array.isArray(returned.value) && fitted === undefined) return { ...stated, secondsPerCall };
  const free = required.filter((name) => !held.includes(name));
  const missing = free.filter((name) => !(isRecord(fitted) && typeof fitted[name] === 'number'));
  if (missing.length > 0) {
    throw new Unusable(
      `it returned ${showValue(returned.value)}, which lacks ${missing.join(', ')}`,
    );
  }
  const precision = measurePrecision(free.map((name) => (fitted as AnyParams)[name] ?? NaN));
  // A fit that stays at its round first guess would pass for a rounded one.
  const isCredible = precision.absolute + precision.relative < 1e-3;
  return { ...stated, secondsPerCall, precision: isCredible ? precision : stated.precision };
}
